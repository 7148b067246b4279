// Declares a column of each built-in type in every way. Whatever `verify` lets pass must give the
// right rows, and whatever the table of fits allows must have been seen to.

import assert from "node:assert";
import { describe, expect, test } from "vitest";
import { parseAddress } from "../../../../generator/database/address.ts";
import { ruleOf, RULES } from "../../../../generator/database/fits/index.ts";
import { withDatabase } from "../../../../generator/database/index.ts";
import { project } from "../../../support/harness.js";
import { FULL } from "../../../support/tier.js";
import { database, ENGINES } from "../databases.js";
import { backEndsOf, pull, verify, walk, walkAll } from "../steps.js";
import { COLUMNS, SET_UP } from "./columns.js";
import { textOf } from "./meanings.js";
import { createTable, schemaOf, tablesOf } from "./pairs.js";

async function filled(engine, narrow = (table) => table) {
  const db = await database(engine, SET_UP[engine]);
  const [{ version } = {}] =
    engine === "mysql" ? await db.run("SELECT VERSION() AS version", []) : [];
  const tables = tablesOf(engine, /maria/i.test(version)).map(narrow);
  for (const table of tables) await db.exec(createTable(engine, table));
  return { db, tables };
}

function projectOf(tables) {
  const files = tables.map((table) => [
    `schemas/${table.name}.json`,
    schemaOf(table),
  ]);
  return project(Object.fromEntries(files));
}

/** SQLite converts what it is given by the column's affinity. */
async function storedTexts(db, { name, values }) {
  if (db.engine !== "sqlite")
    return values.map((value) => value && textOf(value));
  // The driver would round a large integer, and SQLite a real.
  const held = `CASE typeof(c0) WHEN 'blob' THEN lower(hex(c0)) WHEN 'integer' THEN CAST(c0 AS TEXT) ELSE c0 END`;
  const rows = await db.run(
    `SELECT ${held} AS held FROM ${name} ORDER BY id`,
    [],
  );
  return rows.map(({ held }) => (held === null ? null : String(held)));
}

/** Throws unless records, filters and cursor walks all agree with the oracle. */
async function tryPair(db, backEnd, { column, meaning, isClosed }, texts) {
  const pointer = `/${column}`;
  const fields = ["/id", pointer];
  const rows = texts.map((text, at) => ({
    id: at + 1,
    value: text === null ? null : meaning.read(text),
  }));
  const { data } = await backEnd.list({ fields }, db.run);
  const read = (value) =>
    value === undefined ? null : meaning.ofRecord(value);
  assert.deepStrictEqual(
    data.map((at) => ({ id: at.id, value: read(at[column]) })),
    rows,
  );

  const field = backEnd["~sql"].storage.contract.fields.get(pointer);
  if (!field || isClosed) return;
  async function expectRows(condition, isWanted) {
    const page = await backEnd.list(
      { fields: ["/id"], filter: { [pointer]: condition } },
      db.run,
    );
    const wanted = rows.filter(
      ({ value }) => value !== null && isWanted(value),
    );
    assert.deepStrictEqual(
      idsOf(page.data),
      idsOf(wanted),
      JSON.stringify(condition),
    );
  }
  for (const [at, { value }] of rows.slice(0, -2).entries()) {
    const operand = data[at][column];
    if (field.type !== "array") {
      await expectRows(
        at % 2 ? { in: [operand] } : { eq: operand },
        (other) => other === value,
      );
      if (field.operators.includes("gt"))
        await expectRows({ gt: operand }, (other) => other > value);
    } else if (operand.length > 0) {
      const [item] = operand;
      await expectRows(
        { has: item },
        (other) => other === value || String(other).includes(`"${item}"`),
      );
    }
  }
  if (!field.sortable) return;

  const ascending = rows.toSorted((a, b) =>
    a.value === b.value
      ? a.id - b.id
      : a.value === null || (b.value !== null && a.value < b.value)
        ? -1
        : 1,
  );
  for (const [direction, limit, wanted] of [
    ["asc", 1, ascending],
    ["desc", 2, ascending.toReversed()],
  ]) {
    const query = { sort: [`${pointer}:${direction}`], fields: ["/id"], limit };
    assert.deepStrictEqual(
      idsOf(await walk(backEnd, db, query, rows.length)),
      idsOf(wanted),
      `sort ${direction}`,
    );
  }
}

const idsOf = (rows) => rows.map(({ id }) => id);

describe.runIf(FULL).each(ENGINES)("the column types of %s", (engine) => {
  test("each pair gives the right rows, or verify reports it", async () => {
    const { db, tables } = await filled(engine);
    const reported = new Set(
      (await verify(projectOf(tables), db)).map(
        ({ resource, pointer }) => resource.toLowerCase() + pointer,
      ),
    );
    const passed = tables.map((table) => ({
      ...table,
      pairs: table.pairs.filter(
        ({ column }) => !reported.has(`${table.name}/${column}`),
      ),
    }));
    const backEnds = await backEndsOf(projectOf(passed), db);
    const wrong = [];
    for (const table of passed) {
      const texts = await storedTexts(db, table);
      for (const pair of table.pairs) {
        await tryPair(
          db,
          backEnds[table.name.toUpperCase()],
          pair,
          texts,
        ).catch(({ message }) =>
          wrong.push(
            `${table.type} of ${texts[0]} as ${pair.label}: ${message.replace(/\s+/g, " ")}`,
          ),
        );
      }
    }
    expect(wrong).toEqual([]);
    expect(await untried(db, passed)).toEqual([]);
  });

  test("what pull writes for each is verified clean, and walked", async () => {
    const { db } = await filled(engine, (table) => ({
      ...table,
      pairs: table.pairs.slice(0, 1),
    }));
    const made = project();
    await pull(made, db);
    expect(await verify(made, db)).toEqual([]);
    expect(await walkAll(made, db, 2)).toBeGreaterThan(200);
  });

  if (engine !== "postgres") return;
  test("no built-in type is missing from the sweep", async () => {
    const db = await database(engine, SET_UP[engine]);
    const missing = await db.run(
      `SELECT typname FROM pg_type WHERE typnamespace = 'pg_catalog'::regnamespace AND typtype IN ('b', 'r', 'm')
         AND typarray <> 0 AND oid <> ALL (string_to_array($1, ';')::regtype[]::oid[])`,
      [Object.keys(COLUMNS.postgres).join(";")],
    );
    // These are the server's own, and are fitted as `regclass` is.
    const isInternal = ({ typname }) =>
      /^reg|^(int2|oid)vector$|^(aclitem|refcursor|gtsvector)$/.test(typname);
    expect(missing.filter((type) => !isInternal(type))).toEqual([]);
  });
});

/** What the table of fits allows, though no sample passed as it. */
async function untried({ engine, url }, passed) {
  const { tables } = await withDatabase(
    parseAddress(url, "."),
    [],
    async ({ catalogue }) => catalogue,
  );
  const tried = new Map();
  for (const { name, pairs } of passed) {
    const rule = ruleOf(
      engine,
      tables.find((table) => table.name === name).columns[1].type,
    );
    // SQLite's rules of one affinity share their list.
    const list = engine === "sqlite" ? rule.fitsIf : rule;
    tried.set(list, [...(tried.get(list) ?? []), ...pairs.map(({ as }) => as)]);
  }
  return RULES[engine].flatMap((rule) => {
    const seen = tried.get(engine === "sqlite" ? rule.fitsIf : rule);
    const allowed = [...(rule.fits ?? []), ...(rule.fitsIf ?? [])];
    return allowed
      .filter((as) => seen && !seen.includes(as))
      .map((as) => `${rule.types[0]} as ${as}`);
  });
}
