import { PGlite } from "@electric-sql/pglite";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { postgres } from "../../../templates/db/postgres.ts";
import { parsed, resourceIn, storageOf, STYLES } from "./resources.js";

const database = new PGlite();
await database.exec("CREATE TABLE book (id bigint, title text)");
afterAll(() => database.close());

const run = async (text, values) => (await database.query(text, values)).rows;
const FIELDS = {
  "/id": { type: "integer" },
  "/title": { type: "string", nullable: true },
};

async function fill(titles) {
  await run("DELETE FROM book");
  await run(
    "INSERT INTO book SELECT id, title FROM unnest($1::text[]) WITH ORDINALITY AS t(title, id)",
    [titles],
  );
}

function shopIn(style) {
  const book = resourceIn(style, { fields: FIELDS, parts: [] });
  const backend = postgres(storageOf(book));
  async function titlesAt(search) {
    const query = parsed(book, new URL(`http://localhost/?${search}`));
    return (await backend.list(query, run)).data.map(
      (row) => row.title ?? null,
    );
  }
  return { book, titlesAt };
}

describe.each(Object.keys(STYLES))("%s", (style) => {
  const { book, titlesAt } = shopIn(style);
  async function titlesWhere(condition, titles) {
    await fill(titles);
    return titlesAt(book.stringify({ filter: { "/title": condition } }));
  }

  test("a delimiter in a value is part of the value", async () => {
    const titles = ["a", "b", "a,b", "a:b", "a_b"];
    expect(await titlesWhere({ in: ["a,b"] }, titles)).toEqual(["a,b"]);
    expect(await titlesWhere({ in: ["a_b"] }, titles)).toEqual(["a_b"]);
    expect(await titlesWhere({ eq: "a:b" }, titles)).toEqual(["a:b"]);
  });

  test.each([..."_%\\*[.("])(
    "contains takes %s literally",
    async (character) => {
      const title = `a${character}b`;
      expect(await titlesWhere({ contains: title }, [title, "axb"])).toEqual([
        title,
      ]);
    },
  );

  test('nil, "null" and "nil" can each be asked for alone', async () => {
    const titles = [null, "null", "nil", "$null", "\\N", ""];
    for (const title of titles) {
      expect(await titlesWhere({ eq: title }, titles)).toEqual([title]);
      expect(await titlesWhere({ in: [title] }, titles)).toEqual([title]);
    }
  });

  test("neq includes nil, and an empty list matches nothing", async () => {
    expect(await titlesWhere({ neq: "a" }, ["a", "b", null])).toEqual([
      "b",
      null,
    ]);
    expect(await titlesWhere({ in: [] }, ["a", "", null])).toEqual([]);
  });
});

describe("nodebrick", () => {
  const { titlesAt } = shopIn("nodebrick");

  test("a pattern finds what PostgreSQL's own LIKE finds with it", async () => {
    const letters = [..."a%*_\\,}"];
    await fill([
      "",
      ...letters,
      ...letters.flatMap((a) => letters.map((b) => a + b)),
    ]);
    const token = fc.constantFrom(
      ..."a%*_",
      ...letters.map((one) => "\\" + one),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(token, { maxLength: 3 }), async (tokens) => {
        const pattern = tokens.join("");
        const rows = await run(
          "SELECT title FROM book WHERE title LIKE $1 ORDER BY id",
          [pattern],
        );
        const options = encodeURIComponent(
          `{filters:{title:$like_${pattern}}}`,
        );
        expect(await titlesAt(`options=${options}&limit=100`)).toEqual(
          rows.map((row) => row.title),
        );
      }),
      { seed: 4, numRuns: 150 },
    );
  });

  test("a bare key beyond 2^53 is not rounded", async () => {
    await fill([]);
    await run(
      "INSERT INTO book VALUES (9007199254740992, 'a'), (9007199254740993, 'b'), (9007199254740994, 'c')",
    );
    expect(await titlesAt("after=9007199254740993")).toEqual(["c"]);
    expect(await titlesAt("before=9007199254740993")).toEqual(["a"]);
  });
});
