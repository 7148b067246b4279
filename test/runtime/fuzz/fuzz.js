// Mutates valid input for every parser. Nothing may throw or touch a prototype, what is
// accepted must survive a round trip, and a sample of it must run on PostgreSQL.

import assert from "node:assert/strict";
import { PGlite } from "@electric-sql/pglite";
import fc from "fast-check";
import { postgres } from "../../../templates/db/postgres.ts";
import { defineStorage } from "../../../templates/db/storage.ts";
import { writeCursor } from "../../../templates/query/cursor.ts";
import { QueryError, StringifyError } from "../../../templates/query/errors.ts";
import { splitPointer } from "../../../templates/query/pointer.ts";
import { checkSort, totalOrder } from "../../../templates/query/sort.ts";
import { jsonapiStyle } from "../../../templates/url/styles/jsonapi/style.ts";
import { nodebrickStyle } from "../../../templates/url/styles/nodebrick/style.ts";
import { orderyStyle } from "../../../templates/url/styles/ordery/style.ts";
import * as queryString from "../../../templates/url/query-string.ts";
import { queries } from "../query/arbitraries.js";
import { item, itemSpec, resourceWith } from "../query/resources.js";
import { createRandom, mutate } from "./mutate.js";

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

async function openTable() {
  const columns = Object.entries(itemSpec.fields)
    .filter(([pointer]) => splitPointer(pointer).length === 1)
    .map(([pointer, field]) => [pointer, ...columnOf(field)])
    .concat([["/author", "jsonb", { name: "a", born: 1 }]]);
  const database = new PGlite();
  await database.exec(
    `CREATE TABLE item (${columns.map(([, type], at) => `c${at} ${type}`)})`,
  );
  await database.query(
    `INSERT INTO item VALUES (${columns.map((_, at) => `$${at + 1}`)})`,
    columns.map((column) => column[2]),
  );
  const properties = Object.fromEntries(
    columns.map(([pointer], at) => [pointer, { column: `c${at}` }]),
  );
  const { list } = postgres(
    defineStorage(item, { table: ["item"], indexes: [], properties }),
  );
  return {
    database,
    run: (query) =>
      list(
        query,
        async (text, values) => (await database.query(text, values)).rows,
      ),
  };
}

/** A cursor with a right checksum, around the values of a row or whatever `edit` makes of them. */
function cursorFor(sort, edit = (json) => json) {
  const contract = item["~contract"];
  const order = totalOrder(contract, checkSort(contract, sort));
  const values = order.map(({ field }) =>
    /integer|number/.test(field.type) ? "12" : columnOf(field)[1],
  );
  try {
    return writeCursor(
      contract,
      order,
      JSON.parse(edit(JSON.stringify(values))),
    );
  } catch {
    return writeCursor(contract, order, values);
  }
}

function written(resource, query) {
  try {
    return resource.stringify(query);
  } catch (error) {
    if (error instanceof StringifyError || error.name === "LimitError")
      return undefined;
    throw error;
  }
}

/** Each target reads one input, and gives the query if it accepts one. */
function createTargets(random, seed) {
  const samples = fc
    .sample(queries(item, true), { seed, numRuns: 300 })
    .map((query, at) =>
      at % 3
        ? query
        : { ...query, offset: undefined, after: cursorFor(query.sort) },
    );
  const accepted = ({ error, value }) => {
    assert(value === null ? error instanceof QueryError : error === null);
    return value ?? undefined;
  };
  const styles = Object.entries({
    ordery: orderyStyle,
    jsonapi: jsonapiStyle,
    nodebrick: nodebrickStyle,
  }).map(([name, style]) => {
    const resource = resourceWith({}, style);
    const read = (input) => {
      const query = accepted(
        resource.parse(input, { lenient: random.below(8) === 0 }),
      );
      const text = query && written(resource, query);
      if (text !== undefined)
        assert.deepEqual(resource.parse(text).value, query);
      return query;
    };
    return {
      name,
      read,
      seeds: samples.map((query) => written(resource, query)).filter(Boolean),
    };
  });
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
    {
      name: "cursor",
      seeds: [cursorFor(["/id"])],
      read(text) {
        accepted(item.parse({ after: text }));
        const { sort } = random.pick(samples);
        const after = cursorFor(sort, (json) => mutate(random, json, [json]));
        return accepted(
          item.parse({
            sort: String(item.parseSort(sort.join()).value ?? ""),
            after,
          }),
        );
      },
    },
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
  ];
}

const prototypes = () =>
  [Object, Array, String, Function].map(
    ({ prototype }) => Reflect.ownKeys(prototype).length,
  );

/** Gives a tally for each parser. One accepted input in `sampling` runs on the database. */
export async function fuzz({ inputs, seed, sampling }) {
  const random = createRandom(seed);
  const targets = createTargets(random, seed);
  const tallies = Object.fromEntries(
    targets.map(({ name }) => [
      name,
      { inputs: 0, accepted: 0, run: 0, slowestMs: 0 },
    ]),
  );
  const { database, run } = await openTable();
  const untouched = prototypes();
  try {
    for (let at = 0; at < inputs; at++) {
      const { name, seeds, read } = targets[at % targets.length];
      const tally = tallies[name];
      const input = mutate(random, random.pick(seeds), seeds);
      let query;
      try {
        const start = performance.now();
        query = read(input);
        tally.slowestMs = Math.max(
          tally.slowestMs,
          Math.ceil(performance.now() - start),
        );
        tally.inputs++;
        if (query && tally.accepted++ % sampling === 0) {
          await run(query);
          tally.run++;
        }
      } catch (cause) {
        throw new Error(
          `${name}, input ${at} of seed ${seed}: ${JSON.stringify(input.slice(0, 2000))}`,
          { cause },
        );
      }
    }
  } finally {
    await database.close();
  }
  assert.deepEqual(prototypes(), untouched);
  return tallies;
}
