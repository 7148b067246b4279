// What facets and statistics mean, written from the manual and with none of the runtime's code.

import { aggregateField, WORLD } from "./world.js";

const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const QUANTIFIERS = ["some", "every", "none"];

/** The filter as a list of conditions that must all hold. */
function topLevel(filter) {
  return Object.entries(filter).flatMap(([key, given]) => {
    if (key === "and" || (key === "or" && given.length === 1))
      return given.flatMap(topLevel);
    if (key === "or" || key === "not") return { [key]: given };
    return Object.entries(given).map(([name, operand]) => ({
      [key]: { [name]: operand },
    }));
  });
}

/** `[pointer, values]` for each field that the filter names. */
function mentions(filter, prefix = "") {
  return Object.entries(filter).flatMap(([key, given]) => {
    if (key[0] !== "/")
      return [given].flat().flatMap((part) => mentions(part, prefix));
    return Object.entries(given).flatMap(([operator, operand]) => {
      if (QUANTIFIERS.includes(operator)) {
        const inner = mentions(operand, prefix + key);
        return inner.length > 0 ? inner : [[prefix + key, []]];
      }
      if (operand?.field)
        return [
          [prefix + key, []],
          [prefix + operand.field, []],
        ];
      return [
        [prefix + key, /^n?(eq|in)$/.test(operator) ? [operand].flat() : []],
      ];
    });
  });
}

/** Every value that the pointer leads to from a row, across any relation. */
function valuesAt(oracle, name, row, [first, ...rest]) {
  if (rest.length === 0) return [oracle.read(name, row, "/" + first)];
  const target = WORLD[name].relations[first]?.target ?? null;
  const rows = target ? oracle.related(name, row, first) : (row[first] ?? []);
  return rows.flatMap((other) => valuesAt(oracle, target, other, rest));
}

/** For each matching record, its distinct values that are not nil. */
function valuesOfRecords(oracle, name, filter, pointer) {
  return oracle
    .inScope(name)
    .filter((row) => oracle.matches(name, row, filter))
    .map((row) => valuesAt(oracle, name, row, pointer.split("/").slice(1)))
    .map((values) => [...new Set(values)].filter((value) => value !== null));
}

const byPointer = (pointers, answer) =>
  pointers && Object.fromEntries(pointers.map((one) => [one, answer(one)]));

export function facetsOf(oracle, name, { facets, filter }) {
  return byPointer(facets, (pointer) => {
    const isAlone = (part) =>
      mentions(part).length > 0 &&
      mentions(part).every(([one]) => one === pointer);
    const others = topLevel(filter).filter((part) => !isAlone(part));
    const records = valuesOfRecords(oracle, name, { and: others }, pointer);
    const named = mentions(filter).flatMap(([one, values]) =>
      one === pointer ? values : [],
    );
    const values = [...new Set([...records.flat(), ...named])]
      .filter((value) => value !== null)
      .map((value) => ({
        value,
        count: records.filter((own) => own.includes(value)).length,
      }))
      .sort((a, b) => b.count - a.count || compare(a.value, b.value));
    return {
      values,
      nil: records.filter((own) => own.length === 0).length,
      more: false,
    };
  });
}

function typeAt(name, [first, ...rest]) {
  const { fields, aggregates, relations } = WORLD[name];
  if (rest.length > 0) return typeAt(relations[first].target, rest);
  return (fields[first] ?? aggregateField(name, aggregates[first])).type;
}

export function statsOf(oracle, name, { stats, filter }) {
  return byPointer(stats, (pointer) => {
    const values = valuesOfRecords(oracle, name, filter, pointer)
      .flat()
      .sort(compare);
    const ends = { min: values[0] ?? null, max: values.at(-1) ?? null };
    if (typeAt(name, pointer.split("/").slice(1)) === "date") return ends;
    const sum = values.reduce((total, value) => total + value, 0);
    return {
      ...ends,
      sum,
      avg: values.length > 0 ? sum / values.length : null,
    };
  });
}
