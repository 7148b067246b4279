// Valid queries on the world, for the fuzzer to start from.

import { AGGREGATES, COLUMNS, ITEM, listsOf, WORLD } from "./world.js";

const EQUALITY = ["eq", "neq", "in", "nin"];
const ORDERED = [...EQUALITY, "gt", "gte", "lt", "lte", "between", "nbetween"];
const TEXT = ["contains", "icontains", "startsWith", "like", "nilike"];
const WORDS = [
  "ada",
  "É",
  '"bo cy"',
  "“10",
  "9.5",
  "2025-03-10",
  "09:00",
  "true",
  "LOW",
  "a\u0301",
  "ß",
  "%",
  COLUMNS.ref.pool[0],
];

function operatorsOf({ type, format }) {
  if (type === "array") return ["has", "hasAny", "hasAll", "empty"];
  if (type === "boolean" || type === "uuid") return EQUALITY;
  if (format) return [...ORDERED, "startsWith"];
  return type === "string" ? [...ORDERED, ...TEXT] : ORDERED;
}

/** A field of the same type: for a column across a relation, the record's own. */
function twinOf(pointer) {
  const name = pointer.split("/").at(-1);
  return name in COLUMNS ? "/" + name : pointer;
}

function comparison([pointer, field], random) {
  const value = () =>
    random.pick(field.also && random.chance(0.4) ? field.also : field.pool);
  const operator = random.pick(operatorsOf(field));
  let operand = value();
  if (operator === "empty") operand = random.chance(0.5);
  else if (operator === "startsWith") operand = random.pick(field.pool);
  else if (/^(n?in|has...)$/.test(operator)) operand = random.list(0, 3, value);
  else if (/between/.test(operator)) operand = [value(), value()];
  else if (/eq/.test(operator) && random.chance(0.2))
    operand = random.pick([null, { field: twinOf(pointer) }]);
  return { [pointer]: { [operator]: operand } };
}

const withPointers = (fields, prefix = "") =>
  Object.entries(fields).map(([name, field]) => [`${prefix}/${name}`, field]);

/** Each `[pointer, field]` of the resource, and through its to-one relations. */
function scalarsOf(name, hops, prefix = "") {
  const { parent, children } = WORLD[name];
  if (hops === 0) return withPointers(COLUMNS, prefix);
  const aggregates = withPointers(children ? AGGREGATES : {}, prefix);
  return [
    ...withPointers(COLUMNS, prefix),
    ...aggregates.map(([pointer, [, column]]) => [pointer, COLUMNS[column]]),
    ...scalarsOf(parent, hops - 1, prefix + "/parent"),
  ];
}

function grouped(random, leaf) {
  if (random.chance(0.6)) return leaf();
  const group = random.pick(["and", "or", "not"]);
  return { [group]: group === "not" ? leaf() : random.list(1, 3, leaf) };
}

function condition(name, hops, random) {
  const { children } = WORLD[name];
  const quantified = (pointer, leaf) => ({
    [pointer]: {
      [random.pick(["some", "every", "none"])]: grouped(random, leaf),
    },
  });
  if (hops > 0 && children && random.chance(0.3))
    return quantified("/children", () => condition(children, hops - 1, random));
  if (random.chance(0.1))
    return quantified("/acts", () =>
      comparison(random.pick(withPointers(ITEM)), random),
    );
  if (random.chance(0.05))
    return comparison(["/labels/colour", COLUMNS.name], random);
  if (hops > 0 && random.chance(0.05)) return { "/parent": { eq: null } };
  return comparison(
    random.pick(scalarsOf(name, random.between(0, hops))),
    random,
  );
}

/** Short, so that one edit leaves it valid often enough. */
export function randomQuery(name, random) {
  const some = (items) => [
    ...new Set(random.list(1, 2, () => random.pick(items))),
  ];
  const { include, facets, stats } = listsOf(name);
  const sortable = scalarsOf(name, 2).filter(([, { items }]) => !items);
  const members = {
    sort: some(sortable).map(
      ([pointer]) => pointer + random.pick(["", ":desc"]),
    ),
    search: some(WORDS).join(" "),
    include: some(include),
    fields: some(["/name", "/price", "/at", "/acts/cost", "/labels"]),
    facets: some(facets),
    stats: some(stats),
    limit: random.between(1, 5),
    count: true,
  };
  return {
    ...Object.fromEntries(
      Object.entries(members).filter(() => random.chance(0.25)),
    ),
    filter: random.chance(0.8)
      ? grouped(random, () => condition(name, 2, random))
      : {},
  };
}

/** A value that a row could have for a term of an order. */
export function cursorValue({ pointer }, random) {
  const name = pointer.split("/").at(-1);
  return random.pick(COLUMNS[AGGREGATES[name]?.[1] ?? name].pool);
}

const KNOWN = new Set(
  Object.values(COLUMNS).flatMap(({ pool, also = [] }) => [...pool, ...also]),
);
KNOWN.delete("n/a");

function hasOtherText(value) {
  if (typeof value === "string") return !KNOWN.has(value) && value[0] !== "/";
  return (
    typeof value === "object" && Object.values(value ?? {}).some(hasOtherText)
  );
}

/** Engines order unforeseen text each in their own way, and print a number or a time so too. */
export function mayDependOnCollation({ filter, sort, after, before }) {
  return hasOtherText(filter) || (!!(after ?? before) && /name/.test(sort));
}
