// The targets of a resource with awkward names and no relation. Accepted queries run on PostgreSQL.

import fc from "fast-check";
import { postgres } from "../../../templates/db/postgres.ts";
import { defineStorage } from "../../../templates/db/storage.ts";
import { splitPointer } from "../../../templates/query/pointer.ts";
import * as queryString from "../../../templates/url/query-string.ts";
import { queries } from "../query/arbitraries.js";
import { item, itemSpec, resourceWith } from "../query/resources.js";
import { STYLES } from "../styles/resources.js";
import { accepted, cursorFor, cursorTarget, styleTarget } from "./targets.js";

const COLUMNS = {
  string: ["text", "a"],
  integer: ["int4", 1],
  number: ["real", 0.1],
  boolean: ["boolean", true],
  date: ["date", "2025-07-17"],
  "date-time": ["timestamptz", "2025-07-17T00:00:00.086068Z"],
  uuid: ["uuid", "123e4567-e89b-12d3-a456-426614174000"],
  array: ["jsonb", ["a"]],
};

const columnOf = ({ type, values }) =>
  values
    ? [typeof values[0] === "number" ? "int2" : "text", values[0]]
    : COLUMNS[type];

const valueOf = (field) =>
  /integer|number/.test(field.type) ? "12" : columnOf(field)[1];

async function createTable({ run }) {
  const columns = Object.entries(itemSpec.fields)
    .filter(([pointer]) => splitPointer(pointer).length === 1)
    .map(([pointer, field]) => [pointer, ...columnOf(field)])
    .concat([["/author", "jsonb", { name: "a", born: 1 }]]);
  await run(
    `CREATE TABLE item (${columns.map(([, type], at) => `c${at} ${type}`)})`,
  );
  await run(
    `INSERT INTO item VALUES (${columns.map((_, at) => `$${at + 1}`)})`,
    columns.map(([, type, value]) =>
      type === "jsonb" ? JSON.stringify(value) : value,
    ),
  );
  const properties = Object.fromEntries(
    columns.map(([pointer], at) => [pointer, { column: `c${at}` }]),
  );
  const { list } = postgres(
    defineStorage(item, { table: ["item"], indexes: [], properties }),
  );
  return (query) => list(query, run);
}

export async function plainTargets({ random, seed, drivers }) {
  const [, driver] = drivers.find(([, { dialect }]) => dialect === "postgres");
  const run = await createTable(driver);
  const samples = fc
    .sample(queries(item, true), { seed, numRuns: 300 })
    .map((query, at) =>
      at % 3
        ? query
        : {
            ...query,
            offset: undefined,
            after: cursorFor(item, query.sort, valueOf),
          },
    );
  const styles = Object.entries(STYLES).map(([name, style]) =>
    styleTarget(name, resourceWith({}, style), samples, random),
  );
  const wrap = (member, value) => value && { [member]: value };
  return [
    ...styles,
    {
      name: "sort",
      seeds: samples.map(({ sort }) => sort.join()),
      read: (text) => wrap("sort", accepted(item.parseSort(text))),
    },
    {
      name: "filter",
      seeds: samples.map(({ filter }) => item.formatFilter(filter)),
      read: (text) => wrap("filter", accepted(item.parseFilter(text))),
    },
    cursorTarget("cursor", item, samples, valueOf, random),
    {
      name: "query string",
      seeds: styles.flatMap((style) => style.seeds),
      read(text) {
        const arrayFormat = random.pick([
          "repeat",
          "comma",
          "bracket",
          "index",
        ]);
        try {
          queryString.parse(text, {
            arrayFormat,
            nested: random.pick([undefined, "bracket", "dot"]),
            parseNumbers: true,
          });
        } catch (error) {
          // This reader has no error value: past a limit, it throws.
          if (error.name !== "LimitError") throw error;
        }
      },
    },
  ].map((target) => ({ ...target, run }));
}
