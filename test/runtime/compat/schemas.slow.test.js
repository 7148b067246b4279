// What the libraries that a schema replaces document, in our own inputs, on generated code.

import ordery from "ordery";
import { afterAll, describe, expect, test } from "vitest";
import { generate } from "../../../generator/index.ts";
import { bundle } from "../../bench/bundle.js";
import { load } from "../../support/load.js";
import { Project, record } from "../../support/project.js";
import {
  array,
  codec,
  integer,
  noted,
  object,
  string,
} from "../page-state/codec.js";

const loan = record(
  {
    title: string,
    lentAt: { type: "string", format: "date-time" },
    reader: object({ name: string, email: string }),
    copies: noted(
      array(
        object({
          shelf: integer,
          note: string,
          owner: object({ name: string, email: string }),
        }),
      ),
      { filter: true },
    ),
  },
  { "x-ordery": { include: ["branch", "branch.town", "fines"] } },
);

const made = new Project({ "schemas/loan.json": loan });
afterAll(() => made.remove());
const STYLES = ["ordery", "jsonapi", "nodebrick"];
for (const style of STYLES)
  await generate({ cwd: made.dir, out: style, style, db: ["memory", "n1ql"] });
const { plain, jsonapi, nodebrick } = await load(
  made,
  `export const plain = { ...(await import("./ordery/index.js")), ...(await import("./ordery/loan.db.js")) };
   export const jsonapi = await import("./jsonapi/loan.js");
   export const nodebrick = { ...(await import("./nodebrick/loan.js")), ...(await import("./nodebrick/loan.db.js")) };`,
);

function read({ loan }, search) {
  const { error, value } = loan.parse(search);
  if (error) throw error;
  return value;
}

test("ordery", () => {
  const { Order, Target, Direction, ParserError } = plain;
  const clauses = ({ value }) =>
    value.map(({ target, direction }) => [
      target.path,
      target.value,
      direction,
    ]);
  const text = "/reader/name,/lentAt:desc,/title:asc";
  const expected = clauses(ordery.parse(text).value);
  expect(clauses(plain.loan.parseSort(text).value)).toEqual(expected);
  expect(
    clauses(
      Order.asc("/reader/name").desc(Target.parse("/lentAt")).asc("/title"),
    ),
  ).toEqual(expected);
  expect(Order.desc("/id").value[0].direction).toBe(Direction.DESC);
  expect({ ...Direction }).toEqual({ ...ordery.Direction });
  expect(plain.loan.parseSort("/id:up").error).toBeInstanceOf(ParserError);
});

test("spleen-n1ql", () => {
  const filter = plain.loan.parseFilter(
    '/reader/name eq "Lio" and /id in [4,5]',
  ).value;
  const write = (options) => plain.loanN1ql.stringify(filter, options);
  expect(write({ parameterize: true })).toEqual({
    value: "`reader`.`name` == $1 AND `id` IN [$2,$3]",
    params: ["Lio", 4, 5],
  });
  expect(
    write({ parameterize: false, identifier: "l", prioritize: ["/id"] }).value,
  ).toBe('`l`.`id` IN [4,5] AND `l`.`reader`.`name` == "Lio"');
  expect(() => write({ allow: ["/id"] })).toThrow(plain.NonallowedFieldError);
  expect(() => write({ deny: ["/id"] })).toThrow(plain.DeniedFieldError);
  expect(() => write({ require: ["/title"] })).toThrow(
    plain.RequiredFieldError,
  );
});

describe("json-api-query-string", () => {
  test.each([
    ["sort=title,-lentAt", { sort: ["/title", "/lentAt:desc"] }],
    ["include=fines,branch.town", { include: ["fines", "branch.town"] }],
    ["fields[loan]=", { fields: [] }],
    [
      "fields[loan]=title,lentAt&fields[branch]=name",
      { fields: ["/title", "/lentAt"], includedFields: { branch: ["name"] } },
    ],
    ["filter[title]=a,b", { filter: { "/title": { in: ["a", "b"] } } }],
    ["filter[title][eq]=a,b", { filter: { "/title": { eq: "a,b" } } }],
  ])("%s", (search, expected) => {
    const query = read(jsonapi, search);
    expect(query).toMatchObject(expected);
    expect(read(jsonapi, jsonapi.loan.stringify(query))).toEqual(query);
  });

  test("an empty sort or include asks for none", () => {
    const { sort, include = [] } = read(jsonapi, "sort=&include=");
    expect([sort, include]).toEqual([[], []]);
  });
});

describe("nodebrick", () => {
  const owner = { name: "Mira", email: "mira@shop.example" };
  const rows = [
    {
      id: 1,
      lentAt: "2001-02-02T23:59:59Z",
      reader: { email: "b" },
      copies: [{ shelf: 4, note: "torn", owner }],
    },
    {
      id: 2,
      lentAt: "2001-02-03T00:00:00Z",
      reader: { email: "c" },
      copies: [],
    },
    {
      id: 3,
      lentAt: "2020-06-30T23:59:59Z",
      reader: { email: "a" },
      copies: [],
    },
    {
      id: 4,
      lentAt: "2020-07-01T00:00:00Z",
      reader: { email: "d" },
      copies: [],
    },
  ];
  const list = (search) =>
    nodebrick.loanMemory.list(read(nodebrick, search), rows).data;

  test("selects within an array of objects", () => {
    const copiesOf = (fields) => list(`options={fields:{${fields}}}`)[0].copies;
    expect(copiesOf("copies(shelf,owner/email)")).toEqual([
      { shelf: 4, owner: { email: owner.email } },
    ]);
    expect([copiesOf("copies(shelf)"), copiesOf("copies/shelf")]).toEqual([
      [{ shelf: 4 }],
      [{ shelf: 4 }],
    ]);
  });

  test.each([
    ["options={filters:{lentAt:$between_2001-02-03_2020-06-30}}", [2, 3]],
    ["options={sort:{reader/email:DESC}}&limit=2&start=1", [2, 1]],
    ["after=2", [3, 4]],
  ])("%s", (search, ids) => {
    expect(list(search).map(({ id }) => id)).toEqual(ids);
  });
});

test("query-coder", () => {
  const when = (medium) => ({ "x-ordery": { when: { "/medium": medium } } });
  const form = codec({
    medium: noted(
      { enum: ["PrintedBook", "AudioBook"] },
      { param: "kind", aliases: { PrintedBook: "print", AudioBook: "audio" } },
    ),
    print: object(
      { pages: noted(integer, { param: "length" }) },
      when("PrintedBook"),
    ),
    audio: object(
      { minutes: noted(integer, { param: "length" }) },
      when("AudioBook"),
    ),
    lang: { ...string, default: "en" },
    secret: noted(string, { hidden: true }),
  });
  const value = { medium: "AudioBook", audio: { minutes: 90 }, lang: "en" };
  expect(form.stringify({ ...value, secret: "x" })).toBe(
    "kind=audio&length=90",
  );
  expect(form.parse("length=90&kind=audio").value).toEqual(value);
});

test("a bundler drops what is not imported", () => {
  const only = (names, path) =>
    bundle(
      `export { ${names} } from "./ordery/runtime/url/${path}.js";`,
      made.dir,
    ).text;
  expect(only("default", "query-string")).toContain("one character");
  expect(only("parse, stringify", "query-string")).not.toMatch(
    /one character|list of names|"encodeURIComponent"/,
  );
  expect(only("RequiredNumberParam", "params")).toContain("is required");
  expect(only("NumberParam", "params")).not.toMatch(
    /is required|is no option|arrayFormat/,
  );
});
