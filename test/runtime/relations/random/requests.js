import { aggregateField, HOPS, WORLD } from "./world.js";

const ORDERED = ["gt", "gte", "lt", "lte", "between", "nbetween"];
const OPERATORS = ["eq", "neq", "in", "nin", "eq", "neq", ...ORDERED];

const isShown = ([, { hidden }]) => !hidden;

/** Own fields and aggregates. An aggregate takes a hop. */
function scalarsOf(name, hops) {
  const { fields, aggregates } = WORLD[name];
  const summaries = Object.entries(aggregates).map(([one, described]) => [
    one,
    aggregateField(name, described),
  ]);
  return [
    ...Object.entries(fields).filter(isShown),
    ...(hops ? summaries : []),
  ];
}

/** Goes through some to-one relations. */
function wander(start, allowed, random) {
  let [name, hops, pointer] = [start, allowed, ""];
  for (; hops > 0 && random.chance(0.5); hops--) {
    const toOne = Object.entries(WORLD[name].relations).filter(
      ([, { many }]) => !many,
    );
    if (toOne.length === 0) break;
    const [relation, { target }] = random.pick(toOne);
    [name, pointer] = [target, `${pointer}/${relation}`];
  }
  return { name, hops, pointer };
}

function comparison(prefix, [name, { type, pool }], random) {
  const value = () => random.pick(pool);
  const valueOrNil = () => (random.chance(0.15) ? null : value());
  const operator =
    type === "string" && random.chance(0.1)
      ? "contains"
      : random.pick(OPERATORS);
  const operand = operator.endsWith("between")
    ? [value(), value()]
    : operator === "in" || operator === "nin"
      ? random.list(0, 3, valueOrNil)
      : operator.endsWith("eq")
        ? valueOrNil()
        : value();
  return { [`${prefix}/${name}`]: { [operator]: operand } };
}

function itemComparison(members, random) {
  const [name, field] = random.pick(Object.entries(members).filter(isShown));
  // MongoDB takes another way for a comparison of two fields.
  return name === "share" && random.chance(0.3)
    ? { "/share": { [random.pick(["eq", "lt"])]: { field: "/rate" } } }
    : comparison("", [name, field], random);
}

export function randomCreditsFilter(random) {
  const leaf = () => itemComparison(WORLD.Track.lists.credits, random);
  return grouped(1, random, () => ({
    "/credits": {
      [random.pick(["some", "every", "none"])]: grouped(1, random, leaf),
    },
  }));
}

function grouped(depth, random, leaf) {
  if (depth === 0 || random.chance(0.55)) return leaf();
  const part = () => grouped(depth - 1, random, leaf);
  const group = random.pick(["and", "or", "or", "not"]);
  return { [group]: group === "not" ? part() : random.list(1, 2, part) };
}

function condition(start, allowed, random) {
  const { name, hops, pointer } = wander(start, allowed, random);
  const { relations, lists = {}, maps = {} } = WORLD[name];
  const quantified = (over, leaf) => ({
    [`${pointer}/${over}`]: {
      [random.pick(["some", "some", "every", "none"])]: random.chance(0.1)
        ? {}
        : grouped(1, random, leaf),
    },
  });
  if (hops > 0 && random.chance(0.5)) {
    const [over, { target, many }] = random.pick(Object.entries(relations));
    return many
      ? quantified(over, () => condition(target, hops - 1, random))
      : { [`${pointer}/${over}`]: { [random.pick(["eq", "neq"])]: null } };
  }
  for (const [over, members] of Object.entries(lists)) {
    if (random.chance(0.25))
      return quantified(over, () => itemComparison(members, random));
  }
  for (const [map, field] of Object.entries(maps)) {
    const entry = [`${map}/${random.pick(field.keys)}`, field];
    if (random.chance(0.2)) return comparison(pointer, entry, random);
  }
  return comparison(pointer, random.pick(scalarsOf(name, hops)), random);
}

function randomSort(name, random) {
  const pointers = random.list(0, 3, () => {
    const end = wander(name, HOPS, random);
    return `${end.pointer}/${random.pick(scalarsOf(end.name, end.hops))[0]}`;
  });
  return [...new Set(pointers)].map((one) => one + random.pick(["", ":desc"]));
}

/** Names a field of the record and of each relation that is included. */
function randomFields(start, include, random) {
  const oneOf = (name) => random.pick(scalarsOf(name, 1))[0];
  const fields = [`/${oneOf(start)}`];
  if (WORLD[start].lists && random.chance(0.3)) fields.push("/credits/role");
  for (const path of include) {
    let [name, pointer] = [start, ""];
    for (const relation of path.split(".")) {
      name = WORLD[name].relations[relation].target;
      pointer += "/" + relation;
      fields.push(`${pointer}/${oneOf(name)}`);
    }
  }
  return [...new Set(fields)];
}

/** No scope names `secret`, so no answer may depend on it. */
function randomScope(name, random) {
  const tenant = { "/tenant": { eq: 1 } };
  if (random.chance(0.6)) return tenant;
  const other = comparison("", random.pick(scalarsOf(name, 0)), random);
  return { or: [tenant, other] };
}

/** `{ name, query, options }`, with scopes on some of the resources. */
export function randomRequest(random) {
  const name = random.pick([...Object.keys(WORLD), "Album", "Track"]);
  const query = {
    filter: random.chance(0.85)
      ? grouped(2, random, () => condition(name, HOPS, random))
      : {},
    limit: random.between(1, 5),
    count: random.chance(0.4),
  };
  const sort = randomSort(name, random);
  if (sort.length > 0) query.sort = sort;
  const include = random.list(0, 2, () => random.pick(WORLD[name].include));
  if (include.length > 0) query.include = [...new Set(include)];
  if (random.chance(0.25)) query.fields = randomFields(name, include, random);
  for (const member of ["facets", "stats"]) {
    const pointers = random.list(1, 2, () => random.pick(WORLD[name][member]));
    if (random.chance(0.4)) query[member] = [...new Set(pointers)];
  }
  const options = {};
  if (random.chance(0.25)) options.scope = randomScope(name, random);
  if (random.chance(0.5)) {
    const scoped = Object.keys(WORLD).filter(() => random.chance(0.6));
    options.scopes = Object.fromEntries(
      scoped.map((one) => [one, randomScope(one, random)]),
    );
  }
  return { name, query, options };
}
