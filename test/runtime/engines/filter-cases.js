import { describe, expect, it } from "vitest";
import {
  InvalidValueError,
  RequiredFieldError,
} from "../../../templates/query/errors.js";
import { jsonapiStyle } from "../../../templates/url/styles/jsonapi/style.js";
import { nodebrickStyle } from "../../../templates/url/styles/nodebrick/style.js";
import { orderyStyle } from "../../../templates/url/styles/ordery/style.js";
import { defineResource } from "../../../templates/url/resource.js";
import { fixture, throughUrl } from "./fixture.js";
import { MONGO_STORES } from "./mongo-stores.js";
import { idsOf, rowsOf, walk } from "./walk.js";

const id = { type: "integer" };
const text = { type: "string", nullable: true };

export function filterCases(name, engine) {
  async function open(v, values) {
    const item = fixture("Item", { "/id": id, "/v": v });
    const list = await engine().load(item, rowsOf(values));
    const ids = async (query, options) =>
      idsOf((await list(throughUrl(item, query), options)).data);
    const where = (condition) => ids({ filter: { "/v": condition } });
    return { item, list, ids, where };
  }

  describe("filters", () => {
    it("keeps commas and colons in a value, in every style", async () => {
      const { item, list } = await open(text, ["a", "b", "a,b", "a:b"]);
      for (const style of [orderyStyle, jsonapiStyle, nodebrickStyle]) {
        const resource = defineResource(style, item.storage.contract.spec);
        const where = async (condition) => {
          const filter = { "/v": condition };
          return idsOf((await list(throughUrl({ resource }, { filter }))).data);
        };
        expect(await where({ in: ["a,b"] })).toEqual([3]);
        expect(await where({ eq: "a:b" })).toEqual([4]);
      }
    });

    it("takes wildcards in `contains` as text", async () => {
      const marks = [..."_%\\*[.(?!]^'"];
      const { where } = await open(
        text,
        [...marks, "x"].map((mark) => `a${mark}b`),
      );
      for (const [at, mark] of marks.entries()) {
        expect(await where({ contains: `a${mark}b` })).toEqual([at + 1]);
        expect(await where({ icontains: `A${mark}B` })).toEqual([at + 1]);
      }
    });

    it("minds case in `like` and accents in `ilike`, whatever the collation", async () => {
      const { where } = await open({ ...text, as: "caseBlind" }, [
        "a",
        "A",
        "á",
        "Á",
        "a ",
        "😀",
      ]);
      expect(await where({ like: "a" })).toEqual([1]);
      expect(await where({ ilike: "A" })).toEqual([1, 2]);
      expect(await where({ ilike: "Á" })).toEqual([3, 4]);
      expect(await where({ like: "_" })).toEqual([1, 2, 3, 4, 6]);
    });

    it("includes nil in `neq`", async () => {
      const { where } = await open(text, ["a", "b", null]);
      expect(await where({ neq: "a" })).toEqual([2, 3]);
    });

    it("tells nil from the texts null and nil", async () => {
      const { where } = await open(text, [null, "null", "nil"]);
      expect(await where({ eq: null })).toEqual([1]);
      expect(await where({ eq: "null" })).toEqual([2]);
      expect(await where({ eq: "nil" })).toEqual([3]);
    });

    it("compares a number in JSON as a number, and JSON's null as nil", async () => {
      const item = fixture(
        "Item",
        { "/id": id, "/v/n": { ...id, nullable: true } },
        { objects: { "/v": {} } },
      );
      const list = await engine().load(item, rowsOf([{ n: 88 }, { n: null }]));
      const where = async (condition) =>
        idsOf(
          (await list(throughUrl(item, { filter: { "/v/n": condition } })))
            .data,
        );
      expect(await where({ lt: 9 })).toEqual([]);
      expect(await where({ eq: null })).toEqual([2]);
    });

    it("matches nothing with `in []`", async () => {
      const { where } = await open(text, ["a", null]);
      expect(await where({ in: [] })).toEqual([]);
      expect(await where({ nin: [] })).toEqual([1, 2]);
    });

    it("takes a value that the column's type cannot hold", async () => {
      const { where } = await open({ ...id, as: "int4" }, [1]);
      expect(await where({ gt: 3_000_000_000 })).toEqual([]);
      expect(await where({ in: [1, 3_000_000_000] })).toEqual([1]);
    });

    // mingo does not compare a bigint with a number.
    it.skipIf(name === "mingo")(
      "rounds no large operand that stands beside a small one",
      async () => {
        const large = 2n ** 53n;
        const { where } = await open({ ...id, as: "int8" }, [
          1,
          large,
          large + 1n,
        ]);
        expect(await where({ between: [0, large] })).toEqual([1, 2]);
        expect(await where({ in: [1, large + 1n] })).toEqual([1, 3]);
      },
    );

    it("refuses a misspelt field, also from plain JavaScript", async () => {
      const { list } = await open(text, ["a"]);
      await expect(list({ filter: { "/idd": { eq: 1 } } })).rejects.toThrow(
        /"\/idd".*Did you mean "\/id"/,
      );
    });

    it.each([
      ["string", "a\0"],
      ["string", "\ud800"],
      ["date", "2026-02-30"],
      ["integer", "12abc"],
      ["uuid", "0a1b2c3d"],
    ])("refuses as a %s %j", async (type, value) => {
      const { item, list } = await open({ type }, []);
      const filter = `/v eq "${value}"`;
      expect(item.resource.parse({ filter }).error).toBeInstanceOf(
        InvalidValueError,
      );
      await expect(list({ filter: { "/v": { eq: value } } })).rejects.toThrow(
        InvalidValueError,
      );
    });

    it("lets no `or` escape a required field", async () => {
      const item = fixture(
        "Item",
        { "/id": id, "/v": id },
        { require: ["/v"] },
      );
      const list = await engine().load(item, rowsOf([1, 2]));
      const filter = { or: [{ "/v": { eq: 1 } }, { "/id": { gt: 0 } }] };
      await expect(list({ filter })).rejects.toThrow(RequiredFieldError);
    });

    it("lets no `or` escape a scope, and returns no hidden field", async () => {
      const { list } = await open({ ...id, hidden: true }, [1, 2, 1]);
      const filter = { or: [{ "/id": { eq: 1 } }, { "/id": { eq: 2 } }] };
      const page = await list(
        { filter, count: true },
        { scope: { "/v": { eq: 1 } } },
      );
      expect(page).toEqual({
        data: [{ id: 1 }],
        next: null,
        prev: null,
        total: 1,
      });
    });

    it("runs a query at every limit at once", async () => {
      const pointers = Array.from({ length: 32 }, (_, at) => `/f${at}`);
      const item = fixture("Item", {
        "/id": id,
        ...Object.fromEntries(
          pointers.map((pointer) => [pointer, { ...id, nullable: true }]),
        ),
      });
      const row = Object.fromEntries(
        pointers.map((pointer) => [pointer.slice(1), 1]),
      );
      const list = await engine().load(item, [
        { id: 1, ...row },
        { id: 2, ...row },
      ]);
      const nin = Array.from({ length: 1000 }, (_, at) => at + 3);
      let filter = {
        and: Array.from({ length: 10 }, () => ({ "/id": { nin } })),
      };
      for (let depth = 0; depth < 29; depth++)
        filter = { [depth % 2 ? "and" : "or"]: [{ "/id": { gt: 0 } }, filter] };
      const clauses = pointers.map(
        (pointer, at) => pointer + (at % 2 ? ":desc" : ""),
      );
      // MongoDB sorts by at most 32 keys, the resource's own included.
      const most = name in MONGO_STORES ? 30 : 32;
      for (const sort of [clauses.slice(0, most), clauses.slice(0, 4)]) {
        const { next } = await list({ filter, sort, limit: 1 });
        expect(idsOf((await list({ filter, sort, after: next })).data)).toEqual(
          [1],
        );
      }
    });
  });

  // prettier-ignore
  const NAMES = [
    "+1", "-1", "a/b", "xdm:id", "a.b", "a b", "it's", "2fa", "and", "名前", 'a"b', "a`b", "a\\b", "$1", "$a", "a*",
    "a[0]", "0", "true", "value", "count", "cursor_0", " a", "__proto__", "constructor", "n".repeat(63),
  ];
  const IN_JSON_ONLY = ["a?", "😀", "a ", "a\nb", "n".repeat(100)];

  describe.each(["columns", "JSON keys"])("odd names as %s", (place) => {
    it("filters, sorts, pages and returns each", async () => {
      const nested = place !== "columns";
      const names = (nested ? [...NAMES, ...IN_JSON_ONLY] : NAMES).filter(
        // mingo reads these through the prototype, or refuses them.
        (one) => name !== "mingo" || !(one in Object.prototype),
      );
      const pointers = names.map(
        (one) => (nested ? "/v/" : "/") + one.replace("/", "~1"),
      );
      const item = fixture(
        "Item",
        {
          "/id": id,
          ...Object.fromEntries(pointers.map((pointer) => [pointer, id])),
        },
        { objects: nested ? { "/v": {} } : {} },
      );
      const rows = [10, 9].map((base, at) => {
        const members = Object.fromEntries(
          names.map((one, place) => [one, base * (place + 1)]),
        );
        return { id: at + 1, ...(nested ? { v: members } : members) };
      });
      const list = await engine().load(item, rows);
      for (const [at, pointer] of pointers.entries()) {
        const filter = { [pointer]: { eq: 9 * (at + 1) } };
        const { data } = await list(throughUrl(item, { filter }));
        expect(data, pointer).toEqual([rows[1]]);
        const query = { sort: [pointer], fields: ["/id"] };
        expect(idsOf(await walk(item, list, query)), pointer).toEqual([2, 1]);
      }
    });
  });
}
