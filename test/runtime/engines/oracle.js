// What a query means, written from the manual and with none of the runtime's code.

import { utc } from "./column-types.js";
import { valueAt } from "./fixture.js";

function remembered(compute) {
  const known = new Map();
  return (key) => known.get(key) ?? known.set(key, compute(key)).get(key);
}

const namesOf = remembered((pointer) => pointer.split("/").slice(1));
const instantOf = remembered(utc);

function canonical(field, value) {
  if (value === null || value === undefined) return null;
  if (Array.isArray(value)) return value.map((item) => canonical(field, item));
  if (field.format) return valueOfFormat(field.format, value);
  if (field.order) return field.values.indexOf(value) + 1 || Infinity;
  return (field.items ?? field.type) === "date-time" ? instantOf(value) : value;
}

/** A decimal in units of 10^-80, or a time as an integer that orders it. Undefined if the text is neither. */
function valueOfFormat(format, value) {
  if (format !== "time") {
    const [, whole, decimals = "", power = 0] =
      /^([+-]?\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/.exec(value) ?? [];
    if (!/\d/.test(whole + decimals) || whole === undefined) return undefined;
    return (
      BigInt(whole + decimals) *
      10n ** BigInt(80 + Number(power) - decimals.length)
    );
  }
  const [, clock, offset = "Z"] =
    /^(\d\d:\d\d[\d:.]*)(Z|[+-]\d\d:\d\d)?$/.exec(value) ?? [];
  if (!clock) return undefined;
  const onOneDay = (zone) =>
    BigInt(instantOf(`2000-01-15T${clock}${zone}`).replace(/\D/g, ""));
  // Of two at one moment, the clock that is further ahead comes first.
  return onOneDay(offset) * 10n ** 21n - onOneDay("Z");
}

function read({ fields }, row, pointer) {
  return canonical(fields[pointer], valueAt(row, namesOf(pointer)));
}

function compare(a, b) {
  if (typeof a === "string")
    return Buffer.compare(Buffer.from(a), Buffer.from(b));
  return a < b ? -1 : a > b ? 1 : 0;
}

const same = (a, b) => (a === null || b === null ? a === b : !compare(a, b));

function like(text, pattern) {
  const source = pattern.replace(/\\?[^]/gu, (part) => {
    if (part === "*") return "[^]*";
    if (part === "_") return "[^]";
    return `\\u{${[...part].at(-1).codePointAt(0).toString(16)}}`;
  });
  return new RegExp(`^${source}$`, "u").test(text);
}

const POSITIVE = {
  gt: (value, operand) => compare(value, operand) > 0,
  gte: (value, operand) => compare(value, operand) >= 0,
  lt: (value, operand) => compare(value, operand) < 0,
  lte: (value, operand) => compare(value, operand) <= 0,
  between: (value, [a, b]) => compare(value, a) * compare(value, b) <= 0,
  like,
  ilike: (value, operand) => like(value.toLowerCase(), operand.toLowerCase()),
  contains: (value, operand) => value.includes(operand),
  icontains: (value, operand) =>
    value.toLowerCase().includes(operand.toLowerCase()),
  startsWith: (value, operand) => value.startsWith(operand),
  endsWith: (value, operand) => value.endsWith(operand),
  has: (items, operand) => items.some((item) => same(item, operand)),
  hasAny: (items, list) => list.some((one) => POSITIVE.has(items, one)),
  hasAll: (items, list) => list.every((one) => POSITIVE.has(items, one)),
};

/** A pattern, and an operand or a field of another kind, take a format as plain text. */
function comparedAs({ fields }, pointer, operator, given) {
  const field = fields[pointer];
  if (!field.format) return field;
  const kindOf = ({ format }) =>
    format && format !== "time" ? "number" : format;
  const isText = given?.field
    ? kindOf(fields[given.field]) !== kindOf(field)
    : /like|contains|With/.test(operator) ||
      [canonical(field, given)].flat().includes(undefined);
  return isText ? { type: "string" } : field;
}

function holds(fixture, row, pointer, operator, given) {
  if (operator[0] === "n") {
    const positive = operator === "neq" ? "eq" : operator.slice(1);
    return !holds(fixture, row, pointer, positive, given);
  }
  if (operator === "in")
    return given.some((one) => holds(fixture, row, pointer, "eq", one));
  const field = comparedAs(fixture, pointer, operator, given);
  const valueOf = (at) => canonical(field, valueAt(row, namesOf(at)));
  const value = valueOf(pointer);
  const operand = given?.field ? valueOf(given.field) : canonical(field, given);
  if (operator === "eq") return same(value, operand);
  if (given === null) return (value === null) === operator.startsWith("lt");
  return (
    value !== null && operand !== null && POSITIVE[operator](value, operand)
  );
}

function matches(fixture, row, filter = {}) {
  const test = (part) => matches(fixture, row, part);
  return Object.entries(filter).every(([key, given]) => {
    if (key === "and") return given.every(test);
    if (key === "or") return given.some(test);
    if (key === "not") return !test(given);
    return Object.entries(given).every(([operator, operand]) =>
      holds(fixture, row, key, operator, operand),
    );
  });
}

function compareRows(fixture, clauses, a, b) {
  for (const clause of clauses) {
    const [pointer, direction] = clause.split(":");
    const sign = direction === "desc" ? -1 : 1;
    const [left, right] = [a, b].map((row) => read(fixture, row, pointer));
    if (same(left, right)) continue;
    if (left !== null && right !== null) return sign * compare(left, right);
    const nulls = fixture.fields[pointer].nulls ?? fixture.nulls ?? "lowest";
    const nil = { lowest: -sign, highest: sign, last: 1 }[nulls];
    return left === null ? nil : -nil;
  }
  return 0;
}

/** Every row that the query matches, in its order. */
export function expectedRows(fixture, rows, query, scope) {
  const { key, search } = fixture.storage.contract.spec;
  const { sort = [] } = query;
  const direction = sort.at(-1)?.endsWith(":desc") ? ":desc" : "";
  const clauses = [...sort, ...key.map((pointer) => pointer + direction)];
  const searched = query.search && {
    or: search.map((pointer) => ({ [pointer]: { icontains: query.search } })),
  };
  const filter = { and: [scope, query.filter, searched] };
  return rows
    .filter((row) => matches(fixture, row, filter))
    .sort((a, b) => compareRows(fixture, clauses, a, b));
}

/** The values that are not nil, with instants in one spelling and large integers as text. */
export function flatten(fixture, record, pointers = fixture.pointers) {
  const toJson = (value) => (typeof value === "bigint" ? String(value) : value);
  const flat = {};
  for (const pointer of pointers) {
    const value = read(fixture, record, pointer);
    if (value !== null)
      flat[pointer] = Array.isArray(value) ? value.map(toJson) : toJson(value);
  }
  return flat;
}

/** The fields that a record may have: none that is hidden or unasked. */
export function shownPointers({ fields, pointers }, asked) {
  return pointers.filter(
    (pointer) =>
      !fields[pointer].hidden &&
      (!asked || asked.some((one) => (pointer + "/").startsWith(one + "/"))),
  );
}
