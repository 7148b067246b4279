const EQUALITY = ["eq", "neq", "in", "nin"];
const ORDERED = [...EQUALITY, "gt", "gte", "lt", "lte", "between", "nbetween"];
const LIKE = ["like", "nlike", "ilike", "nilike"];
const LITERAL = ["contains", "icontains", "startsWith", "endsWith"];
const OPERATORS = {
  string: [...ORDERED, ...LIKE, ...LITERAL],
  boolean: EQUALITY,
  uuid: EQUALITY,
  enum: EQUALITY,
  array: ["has", "hasAny", "hasAll"],
};

/** A linear congruential generator: the same seed gives the same run everywhere. */
export function seeded(seed) {
  let state = seed;
  const next = () =>
    (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const between = (least, most) =>
    least + Math.floor(next() * (most - least + 1));
  return {
    between,
    chance: (odds) => next() < odds,
    pick: (items) => items[between(0, items.length - 1)],
    list: (least, most, make) =>
      Array.from({ length: between(least, most) }, make),
  };
}

function kindOf({ type, values, group }) {
  if (group && type !== "array") return group;
  return type === "integer"
    ? "number"
    : type + (values ? typeof values[0] : "");
}

function randomCondition(fields, random) {
  const [pointer, field] = random.pick(fields);
  // A pattern would see the zeros that a column pads its values with.
  const isOnlyOrdered = field.order || (field.isPadded && !field.items);
  const operator = random.pick(
    (!isOnlyOrdered && OPERATORS[field.type]) || ORDERED,
  );
  const value = () =>
    random.pick(
      field.also?.length && random.chance(0.2) ? field.also : field.pool,
    );
  const valueOrNil = () => (random.chance(0.12) ? null : value());
  const fragment = () => [...String(value())].filter(() => random.chance(0.7));
  const wild = (one) =>
    random.chance(0.3)
      ? random.pick(["*", "_"])
      : one.replace(/[\\*_]/, "\\$&");

  function operand() {
    if (operator.endsWith("between")) return [value(), value()];
    if (operator === "in" || operator === "nin")
      return random.list(0, 4, valueOrNil);
    if (operator === "has") return value();
    if (operator.startsWith("has")) return random.list(0, 3, value);
    if (LITERAL.includes(operator)) return fragment().join("");
    if (LIKE.includes(operator))
      return fragment().map(wild).join("") + random.pick(["", "*"]);
    if (field.alone || random.chance(0.85)) return valueOrNil();
    const others = fields.filter(
      ([, other]) => kindOf(other) === kindOf(field) && !other.alone,
    );
    return { field: random.pick(others)[0] };
  }
  return { [pointer]: { [operator]: operand() } };
}

function randomFilter(fields, random, depth) {
  if (depth === 0 || random.chance(0.5)) return randomCondition(fields, random);
  const part = () => randomFilter(fields, random, depth - 1);
  const group = random.pick(["and", "or", "or", "not"]);
  return { [group]: group === "not" ? part() : random.list(1, 3, part) };
}

export function randomQuery(fixture, random) {
  const all = Object.entries(fixture.fields);
  const shown = all.filter(([, { hidden }]) => !hidden);
  const scalars = shown.filter(([, { items }]) => !items);
  const sorted = new Set(random.list(0, 3, () => random.pick(scalars)[0]));
  const query = {
    sort: [...sorted].map((pointer) => pointer + random.pick(["", ":desc"])),
    filter: random.chance(0.9) ? randomFilter(shown, random, 3) : {},
    limit: random.between(1, random.chance(0.1) ? 48 : 12),
  };
  if (random.chance(0.1)) query.search = random.pick(["a", "Á", "%", "_", "ω"]);
  if (random.chance(0.15)) query.offset = random.between(1, 12);
  if (random.chance(0.3)) query.count = true;
  if (random.chance(0.9)) {
    const extra = () => (random.chance(0.05) ? "/meta" : random.pick(shown)[0]);
    query.fields = ["/shelf", "/id", ...random.list(0, 2, extra)];
  }
  const scope = random.chance(0.2)
    ? { or: [{ "/tenant": { eq: 1 } }, randomCondition(all, random)] }
    : undefined;
  return { query, scope };
}
