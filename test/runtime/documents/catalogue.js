// A resource with awkward names and values, and random queries over it, for the document stores.

import fc from "fast-check";
import { memory } from "../../../templates/db/memory.ts";
import { defineStorage } from "../../../templates/db/storage.ts";
import { resourceWith } from "../query/resources.js";

const TEXTS = [
  "",
  "a",
  "A",
  "ab",
  "a_b",
  "a%b",
  "a.b",
  "a*b",
  "a\\b",
  "$a",
  "(a",
  "É",
  "é",
  'a"b',
];
const INSTANTS = [
  "2025-01-01T00:00:00Z",
  "2025-01-01T03:30:00+03:30",
  "2025-01-01T00:00:00.086Z",
  "2024-12-31T23:00:00-02:00",
];
const POOLS = {
  string: TEXTS,
  integer: [-1, 0, 1, 2],
  "date-time": INSTANTS,
  date: ["2024-02-29", "2025-07-17"],
};

export const resource = resourceWith({
  fields: {
    "/id": { type: "integer" },
    "/title": { type: "string", nullable: true },
    "/a.b": { type: "string", nullable: true },
    "/$n": { type: "integer", nullable: true },
    "/7": { type: "integer" },
    "/box/n": { type: "integer", nullable: true },
    "/pair/1": { type: "integer", nullable: true },
    "/day": { type: "date", nullable: true },
    "/at": { type: "date-time", nullable: true },
    "/atText": { type: "date-time", nullable: true },
    "/tags": { type: "array", items: "string", nullable: true },
    "/$tags": { type: "array", items: "string", nullable: true },
  },
  parts: [],
  search: ["/title", "/a.b"],
});

const nil = { optional: true, nullable: true };
export const storage = defineStorage(resource, {
  table: ["shop", "item"],
  indexes: [["/title"], ["/day:desc"]],
  properties: {
    "/id": { column: "id" },
    "/title": { column: "title", ...nil },
    "/a.b": { column: "a.b", ...nil, nulls: "last" },
    "/$n": { column: "$n", ...nil, nulls: "highest" },
    "/7": { column: "7" },
    "/box": { column: "box", ...nil },
    "/box/n": nil,
    "/pair": { column: "pair", ...nil, tuple: true },
    "/day": { column: "day", ...nil, nulls: "last" },
    "/at": { column: "at", ...nil },
    "/atText": { column: "atText", ...nil, storage: "text" },
    "/tags": { column: "tags", ...nil },
    "/$tags": { column: "$tags", ...nil },
  },
});

export const inMemory = memory(storage);

const of = (type) => fc.constantFrom(...POOLS[type]);
const members = {
  title: of("string"),
  "a.b": of("string"),
  $n: of("integer"),
  box: fc.record({ n: fc.option(of("integer")) }, { requiredKeys: [] }),
  pair: fc.tuple(of("integer"), of("integer")),
  day: of("date"),
  at: of("date-time"),
  atText: of("date-time"),
  tags: fc.array(of("string"), { maxLength: 4 }),
  $tags: fc.array(of("string"), { maxLength: 4 }),
};
const row = fc.record(
  Object.fromEntries(
    Object.entries(members).map(([name, value]) => [name, fc.option(value)]),
  ),
  { requiredKeys: [] },
);
export const rows = structuredClone(
  fc.sample(row, { seed: 1, numRuns: 40 }),
).map((values, id) => ({ id, 7: id % 3, ...values }));

function operandOf(field, operator) {
  const value = of(field.items ?? field.type);
  if (/like/.test(operator))
    return fc.constantFrom(
      "*",
      "a*",
      "*b",
      "a_b",
      "_",
      "a\\_b",
      "*a*b*",
      "a*\\\\*b",
      "é",
      "*.*",
    );
  if (/^has./.test(operator)) return fc.array(value, { maxLength: 2 });
  if (/^n?in$/.test(operator))
    return fc.array(fc.option(value), { maxLength: 2 });
  if (/between/.test(operator)) return fc.tuple(value, value);
  if (!/^(n?eq|[gl]te?)$/.test(operator)) return value;
  const other = { string: "/title", integer: "/$n", date: "/day" }[field.type];
  return fc.oneof(
    fc.option(value),
    other ? fc.constant({ field: other }) : value,
  );
}

const fields = Object.entries(resource.fields);
const condition = fc.oneof(
  ...fields.flatMap(([pointer, field]) =>
    field.operators.map((operator) =>
      operandOf(field, operator).map((operand) => ({
        [pointer]: { [operator]: operand },
      })),
    ),
  ),
);
const pair = fc.array(condition, { maxLength: 2 });
const group = fc.oneof(
  condition,
  fc.record({ or: pair }),
  fc.record({ and: pair }),
);
export const filters = fc.oneof(group, fc.record({ not: group }));

const clauses = fields
  .filter(([, field]) => field.sortable)
  .flatMap(([pointer]) => [pointer, `${pointer}:desc`]);
export const sorts = fc.array(fc.constantFrom(...clauses), { maxLength: 3 });

export const idsOf = (page) => page.data.map((record) => record.id);

/** The ids met by following `next` to the end, and then those met by following `prev` back. */
export async function walk(list, query) {
  let page = await list(query);
  const forwards = idsOf(page);
  while (page.next && forwards.length < 1000)
    forwards.push(
      ...idsOf((page = await list({ ...query, after: page.next }))),
    );
  const backwards = idsOf(page);
  while (page.prev && backwards.length < 1000)
    backwards.unshift(
      ...idsOf((page = await list({ ...query, before: page.prev }))),
    );
  return { forwards, backwards };
}
