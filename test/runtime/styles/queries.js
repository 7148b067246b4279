// Random valid queries for a resource.

import fc from "fast-check";

// prettier-ignore
const PIECES = [
  ..."ab,_\\%+&=#?*$:;.(){}[]\"' \n\t/é", "😀", "%2C", "%25", "null", "nil", "$null", "\\N", "\\E",
  "$field_id", "]=", "true", "007",
];

const pieces = (units) =>
  fc.array(fc.constantFrom(...units), { maxLength: 4 }).map((a) => a.join(""));
const text = pieces(PIECES);
const pattern = pieces([
  ...PIECES.filter((piece) => !piece.includes("\\")),
  ...["\\*", "\\_", "\\\\", "\\a"],
]);

const VALUES = {
  string: text,
  integer: fc.oneof(fc.integer(), fc.constant(9007199254740993n)),
  number: fc
    .double({ noNaN: true, noDefaultInfinity: true })
    .map((number) => number + 0),
  boolean: fc.boolean(),
  date: fc.constantFrom("2025-07-17", "1995-01-01"),
  "date-time": fc.constantFrom(
    "2025-07-17T09:30:00.086068+02:00",
    "2024-02-29T00:00:00Z",
  ),
  uuid: fc.uuid(),
};

function operand(resource, pointer, operator) {
  const { type, items, values } = resource.fields[pointer];
  const value = values ? fc.constantFrom(...values) : VALUES[items ?? type];
  const list = (item) => fc.array(item, { maxLength: 3 });
  if (/^n?in$/.test(operator)) return list(fc.option(value));
  if (/^has./.test(operator)) return list(value);
  if (/between$/.test(operator)) return fc.tuple(value, value);
  if (/like$/.test(operator)) return pattern;
  if (!/^(n?eq|[gl]te?)$/.test(operator)) return value;
  const peers = Object.keys(resource.fields).filter((other) =>
    values ? other === pointer : resource.fields[other].type === type,
  );
  const field = fc.record({ field: fc.constantFrom(...peers) });
  return fc.oneof(value, value, value, fc.constant(null), field);
}

export function queriesOf(resource, spec) {
  const pointers = Object.keys(resource.fields);
  const conditionOn = (pointer) =>
    fc.oneof(
      ...resource.fields[pointer].operators.map((operator) =>
        operand(resource, pointer, operator).map((value) => ({
          [pointer]: { [operator]: value },
        })),
      ),
    );
  // Some fields come up often, so that their operators meet and repeat.
  const condition = fc.oneof(
    fc.oneof(...pointers.map(conditionOn)),
    fc.oneof(...["/title", "/genre", "/tags"].map(conditionOn)),
  );
  const filter = (depth) => {
    if (depth === 0) return condition;
    const inner = filter(depth - 1);
    const branches = fc.array(inner, { maxLength: 4 });
    return fc.oneof(
      condition,
      fc.record({ and: branches }),
      fc.record({ or: branches }),
      fc.record({ not: inner }),
    );
  };
  const some = (choices) =>
    fc.uniqueArray(fc.constantFrom(...choices), { maxLength: 3 });
  const clauses = pointers
    .filter((pointer) => resource.fields[pointer].sortable)
    .flatMap((pointer) => [`${pointer}:asc`, `${pointer}:desc`]);
  return fc.record(
    {
      sort: some(clauses),
      filter: filter(4),
      search: text,
      fields: some([...pointers, ...spec.parts]),
      include: some(spec.include),
      limit: fc.integer({ min: 1, max: 100 }),
      offset: fc.nat(),
      count: fc.boolean(),
    },
    { requiredKeys: ["filter"] },
  );
}
