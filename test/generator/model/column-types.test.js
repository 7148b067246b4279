// The formats and keys that say what a column holds, from a schema to the compiler.

import { expect, test } from "vitest";
import { inspect } from "../../../generator/index.ts";
import { compile } from "../../support/compile.js";
import { generateIn, project } from "../../support/harness.js";
import { load } from "../../support/load.js";
import {
  annotated,
  array,
  faultsOf,
  folder,
  integer,
  modelOf,
  object,
  ref,
  resourceOf,
  string,
} from "../load/folder.js";

const formatted = (format) => ({ type: "string", format });
const level = { enum: ["low", "medium", "high"] };
const thing = (v, more) =>
  object({ id: integer, v }, { required: ["id", "v"], ...more });
const decimal = { type: "string", format: "decimal" };
const either = {
  anyOf: [
    { type: "number" },
    { type: "string", pattern: "^-?\\d+(\\.\\d+)?$" },
  ],
};

test.each([
  [formatted("decimal"), decimal],
  [formatted("uint64"), formatted("uint64")],
  [formatted("time"), formatted("time")],
  [
    array(formatted("int64")),
    { type: "array", items: "string", format: "int64" },
  ],
  [{ anyOf: [formatted("decimal"), formatted("time")] }, string],
  [{ type: "number", format: "decimal" }, { type: "number" }],
  [annotated(either, { type: "decimal" }), decimal],
  [annotated({}, { type: "date-time" }), { type: "date-time" }],
  [annotated(formatted("decimal"), { type: "string" }), string],
  [
    array(annotated(either, { type: "decimal" })),
    { ...decimal, type: "array", items: "string" },
  ],
  [
    annotated(level, { order: "declared" }),
    { type: "enum", values: level.enum, order: "declared" },
  ],
])("%j is the field %j", (schema, field) => {
  expect(resourceOf(thing(schema)).spec.fields["/v"]).toEqual(field);
});

test("the config's fields take the same keys", () => {
  const fields = { "/v": { type: "int64", storage: "text" } };
  const { spec, storage } = resourceOf(thing(string), { fields });
  expect(spec.fields["/v"]).toEqual(formatted("int64"));
  expect(storage.properties["/v"].storage).toBe("text");
});

test("stored lists the members in the order in which they sort, also from a definition", () => {
  const stored = { medium: 1, high: 0, low: 2 };
  const storedOf = (v, keys) =>
    resourceOf(
      thing(v, { $defs: { Level: annotated(level, { stored, ...keys }) } }),
    ).storage.properties["/v"].stored.map(([member]) => member);
  expect(storedOf(ref("Level"))).toEqual(["high", "low", "medium"]);
  expect(storedOf(array(ref("Level")))).toEqual(["high", "low", "medium"]);
  expect(storedOf(ref("Level"), { order: "declared" })).toEqual(level.enum);
});

test.each([
  [string, { type: "decimel" }, /Did you mean "decimal"/],
  [object({ a: string }), { type: "decimal" }, /"v" is no scalar/],
  [string, { order: "declared" }, /only an enum has a declared order/],
  [
    integer,
    { storage: "epochMillis" },
    /"epochMillis" is for the type date-time/,
  ],
  [array(integer), { storage: "set" }, /items that are not text/],
  [string, { stored: { a: 1 } }, /stored is for an enum or a boolean/],
  [
    level,
    { stored: { low: 0, medium: 1, hihg: 2 } },
    /no member "hihg".*Did you mean "high"/,
  ],
  [level, { stored: { low: 0, high: 2 } }, /no stored value for "medium"/],
  [level, { stored: { low: 0, medium: 0, high: 2 } }, /two members as 0/],
  [{ type: "boolean" }, { stored: { true: "Y", false: 0 } }, /some as numbers/],
  [level, { stored: { low: null, medium: 1, high: 2 } }, /cannot hold null/],
])("%j with %j is a fault", (schema, keys, message) => {
  expect(faultsOf({ "thing.json": thing(annotated(schema, keys)) })).toEqual([
    expect.stringMatching(message),
  ]);
});

test.each([
  [either, 1],
  [{ anyOf: [{ type: "number" }, string] }, 1],
  [annotated(either, { type: "decimal" }), 0],
  [{ type: ["string", "number"] }, 0],
  [{ anyOf: [integer, { ...string, pattern: "^\\w+$" }] }, 0],
])("%j gets %i notices that suggest a decimal", (schema, count) => {
  const { notices } = modelOf({ "thing.json": thing(schema) });
  expect(
    notices.filter((line) => /"\/v" of Thing.*"type": "decimal"/.test(line)),
  ).toHaveLength(count);
});

test("inspect says string, with the format", async () => {
  const cwd = folder({ "schemas/thing.json": thing(decimal) });
  const [{ fields }] = (await inspect({ cwd })).resources;
  expect(fields[1]).toMatchObject(decimal);
  expect(fields[1].operators).toContain("like");
});

test("input takes a number or text, and what is parsed keeps its type", async () => {
  const made = project({
    "schemas/thing.json": object(
      {
        id: { type: "integer", format: "int64" },
        price: decimal,
        title: string,
        level: annotated(level, { order: "declared" }),
      },
      { required: ["id", "price"] },
    ),
    "use.ts": `
      import { thing, type Thing, type ThingFilter, type ThingQuery } from "./generated/thing.js";
      import { thingMemory } from "./generated/thing.db.js";
      declare const query: ThingQuery;
      declare const row: Thing;
      export const filter: ThingFilter = query.filter;
      export const parsed: readonly string[] | undefined = filter["/price"]?.in;
      thing.stringify(query);
      thing.stringify({ filter: { or: [filter, { "/price": { lt: 20, in: ["9.5", 10] } }] } });
      thing.formatFilter({ not: { "/id": { eq: row.id }, "/level": { gte: "medium" } } });
      thingMemory.list({ filter: { "/price": { gt: 1 } } }, [row], { scope: { "/price": { lt: 5 } } });
      // @ts-expect-error a plain string takes no number
      thing.stringify({ filter: { "/title": { eq: 20 } } });
      // @ts-expect-error a decimal takes no boolean
      thing.stringify({ filter: { "/price": { eq: true } } });
      // @ts-expect-error no such field
      thing.stringify({ filter: { or: [{ "/prize": { eq: 1 } }] } });`,
  });
  await generateIn(made);
  expect(compile(made)).toBe("");

  const { thing: resource } = await load(
    made,
    'export { thing } from "./generated/thing.js";',
  );
  const digits = "100000000.000000000000000002";
  expect(
    resource.parseFilter(`/price in [${digits},"x"] and 1e400 gt /price`).value,
  ).toEqual({ "/price": { in: [digits, "x"], lt: "1e400" } });
  expect(resource.fields["/price"]).toMatchObject(decimal);
});
