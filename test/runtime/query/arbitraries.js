import fc from "fast-check";

const text = fc.string({
  unit: fc.constantFrom(
    ..."ab _*%+&=#?,:/\\\"'()[]{}~\n",
    "é",
    "😀",
    "nil",
    " and ",
  ),
  maxLength: 6,
});
const instant = fc.date({
  min: new Date("0002-01-01"),
  max: new Date("9998-01-01"),
  noInvalidDate: true,
});
const long = fc.bigInt({ min: 2n ** 53n, max: 2n ** 64n - 1n });

const VALUES = {
  string: text,
  integer: fc.oneof(fc.maxSafeInteger(), long),
  number: fc.oneof(
    fc
      .double({ noNaN: true, noDefaultInfinity: true })
      .map((number) => number + 0),
    long,
  ),
  boolean: fc.boolean(),
  uuid: fc.uuid(),
  date: instant.map((date) => date.toISOString().slice(0, 10)),
  "date-time": fc
    .tuple(instant, fc.constantFrom("Z", "123Z", "+02:00", "-11:30"))
    .map(([date, zone]) => date.toISOString().replace("Z", zone)),
};

function operandOf(field, operator) {
  const value = field.values
    ? fc.constantFrom(...field.values)
    : VALUES[field.items ?? field.type];
  if (/^has./.test(operator)) return fc.array(value, { maxLength: 3 });
  if (/^n?in$/.test(operator))
    return fc.array(fc.option(value), { maxLength: 3 });
  if (/between/.test(operator)) {
    const rank = (bound) =>
      field.type === "date-time" ? Date.parse(bound) : bound;
    return fc
      .uniqueArray(value, { minLength: 2, maxLength: 2, selector: rank })
      .map((pair) => pair.sort((a, b) => (rank(a) < rank(b) ? -1 : 1)));
  }
  if (/like/.test(operator)) return value.map((pattern) => pattern + "x");
  return /^(n?eq|[gl]te?)$/.test(operator) ? fc.option(value) : value;
}

/** Queries in the form in which `parse` gives them; with `loose`, also with needless groups. */
export function queries(resource, loose = false) {
  const fields = Object.entries(resource.fields);
  const condition = fc.oneof(
    ...fields
      .filter(([, field]) => field.operators.length > 0)
      .map(([pointer, field]) =>
        fc.oneof(
          ...field.operators.map((operator) =>
            operandOf(field, operator).map((operand) => [
              pointer,
              { [operator]: operand },
            ]),
          ),
        ),
      ),
    fc.constant(["/price", { gt: { field: "/author/born" } }]),
  );
  const conditions = fc
    .array(condition, { minLength: loose ? 0 : 1, maxLength: 3 })
    .map(Object.fromEntries);
  const groups = (inner) => {
    const list = fc.array(inner, { minLength: loose ? 0 : 2, maxLength: 3 });
    const members = fc.record(
      { or: list, not: inner, ...(loose && { and: list }) },
      { requiredKeys: [] },
    );
    return fc
      .tuple(conditions, members)
      .map(([own, grouped]) => ({ ...own, ...grouped }));
  };
  const sortable = fields
    .filter(([, field]) => field.sortable)
    .map(([pointer]) => pointer);
  const clause = ([pointer, descending]) =>
    pointer + (descending ? ":desc" : pointer.endsWith(":desc") ? ":asc" : "");
  return fc.record(
    {
      sort: fc
        .uniqueArray(fc.tuple(fc.constantFrom(...sortable), fc.boolean()), {
          maxLength: 4,
          selector: ([pointer]) => pointer,
        })
        .map((terms) => terms.map(clause)),
      filter: fc.oneof(
        fc.constant({}),
        conditions,
        groups(conditions),
        groups(groups(conditions)),
      ),
      limit: fc.integer({ min: 1, max: 100 }),
      search: text.filter(Boolean),
      fields: fc.uniqueArray(
        fc.constantFrom("/author", ...fields.map(([pointer]) => pointer)),
        { maxLength: 4 },
      ),
      include: fc.subarray(["author", "author.agent"], { minLength: 1 }),
      offset: fc.integer({ min: 1 }),
      count: fc.constant(true),
    },
    { requiredKeys: ["sort", "filter", "limit"] },
  );
}
