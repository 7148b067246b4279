// One table for each column type and sample. It has a column for each way to declare that type.

import { DECLARATIONS } from "../../../../generator/database/fits/declarations.ts";
import { COLUMNS, ITEMS, MARIADB } from "./columns.js";
import { meaningOf, SHOWN, textOf } from "./meanings.js";

const SCALARS = Object.keys(DECLARATIONS).filter(
  (as) => !/^(array|object|mixed)/.test(as),
);

/** Each is `{ name, type, values, isArray, pairs }`. The first value is there twice, and the last is NULL. */
export function tablesOf(engine, isMariadb) {
  const types = Object.entries({
    ...COLUMNS[engine],
    ...(isMariadb && MARIADB),
  });
  const plain = types.flatMap(([type, samples]) =>
    samples.map((sample) => ({ type, sample, pairs: pairsOf(engine, sample) })),
  );
  const arrays = Object.entries(engine === "postgres" ? ITEMS : {}).map(
    ([type, sample]) => ({
      ...{ type: `${type}[]`, sample, isArray: true },
      pairs: arrayPairsOf(sample),
    }),
  );
  return [...plain, ...arrays].map(({ sample, pairs, ...table }, at) => ({
    ...table,
    name: `t${at}`,
    values: [...sample, ...sample.slice(0, 1), null],
    pairs: pairs.map((pair, number) => ({ ...pair, column: `c${number}` })),
  }));
}

export function createTable(engine, { name, type, values, isArray, pairs }) {
  const literal = (value) => {
    if (value === null) return "NULL";
    const text = textOf(value);
    if (isArray) return `'{"${text}"}'`;
    if (Buffer.isBuffer(value))
      return engine === "postgres" ? `'\\x${text}'` : `X'${text}'`;
    return value.digits ?? `'${text.replaceAll("'", "''")}'`;
  };
  const rows = values.map(
    (value, at) => `(${at + 1}, ${pairs.map(() => literal(value))})`,
  );
  return `CREATE TABLE ${name} (id integer PRIMARY KEY, ${pairs.map(({ column }) => `${column} ${type}`)});
    INSERT INTO ${name} VALUES ${rows};`;
}

export function schemaOf({ pairs }) {
  const properties = pairs.map(({ column, schema }) => [column, schema]);
  return {
    type: "object",
    required: ["id"],
    properties: { id: { type: "integer" }, ...Object.fromEntries(properties) },
  };
}

function declare(as, sample, settings) {
  const { type, format, storage } = DECLARATIONS[as];
  const texts = sample.map(textOf);
  const numbers = texts.map(Number).filter((at) => Math.abs(at) < 2 ** 53);
  const members = {
    enum: texts.length > 0 ? texts : ["a"],
    "numeric enum": numbers.length > 0 ? numbers : [0, 1],
  }[as.split(":")[0]];
  return {
    as,
    label: as + (settings ? ` ${JSON.stringify(settings)}` : ""),
    meaning: meaningOf(as),
    schema: {
      ...{
        type: as === "numeric enum" ? "number" : type,
        format,
        enum: members,
      },
      "x-ordery": { storage, ...settings },
    },
  };
}

function pairsOf(engine, sample) {
  const list = (as) => {
    const pair = declare(as, sample);
    return { ...pair, schema: { ...pair.schema, items: { type: "string" } } };
  };
  const closed = declare("string", sample, { sort: false, filter: false });
  return [
    ...[...SCALARS, "object", "mixed"].map((as) => declare(as, sample)),
    ...(engine === "mysql" ? ["array", "array:set"] : ["array"]).map(list),
    ...["enum", "numeric enum"].flatMap((as) => [
      ranked(as, sample),
      coded(as, sample),
    ]),
    ...["uuid", "uuid:text"].map((as) => declare(as, sample, { sort: false })),
    { ...closed, meaning: SHOWN, isClosed: true },
  ];
}

/** An enum in the order of its members. */
function ranked(as, sample) {
  const pair = declare(as, sample, { order: "declared" });
  const { read, ofRecord } = pair.meaning;
  const place = (member) => pair.schema.enum.indexOf(member);
  return {
    ...pair,
    meaning: {
      read: (text) => place(read(text)),
      ofRecord: (value) => place(ofRecord(value)),
    },
  };
}

/** An enum of names, for which the column holds the sample's values. */
function coded(as, sample) {
  const { schema, meaning } = declare(as, sample);
  const codes = [...new Set(schema.enum)];
  const names = codes.map((_, at) => `m${at}`);
  const stored = Object.fromEntries(names.map((name, at) => [name, codes[at]]));
  return {
    as,
    label: `${as} stored`,
    schema: { type: "string", enum: names, "x-ordery": { stored } },
    meaning: {
      read: (text) => names[codes.indexOf(meaning.read(text))],
      ofRecord: String,
    },
  };
}

/** Each row's array has one item. */
function arrayPairsOf(sample) {
  const items = SCALARS.filter((as) => !as.includes(":")).map((as) => {
    const { schema, meaning } = declare(as, sample);
    return {
      as: "array:array",
      label: `array of ${as}`,
      schema: {
        type: "array",
        items: { ...schema, "x-ordery": undefined },
        "x-ordery": { storage: "array" },
      },
      meaning: {
        read: meaning.read,
        ofRecord: ([item]) => meaning.ofRecord(item),
      },
    };
  });
  const json = { type: "array", items: { type: "string" } };
  return [...items, { as: "array", label: "array", schema: json }];
}
