// Rows and values that fit schemas, worked out from the schemas alone.

const UUID = "0b8f6d2e-7c1a-4e5b-9a3d-5f2c8e1b7a4";

const TEXTS = {
  date: ["2025-03-09", "2025-03-10", "2025-03-11"],
  "date-time": [
    "2025-03-09T23:30:00.000Z",
    "2025-03-10T02:00:00.000Z",
    "2025-03-10T20:00:00.000Z",
  ],
  uuid: [`${UUID}a`, `${UUID}b`],
  decimal: ["9.50", "10", "100", "2"],
  int64: ["10", "100", "2"],
  time: ["09:30:00", "10:00:00+02:00"],
};
const WORDS = [
  "sf",
  "crime",
  "poetry",
  "low",
  "mid",
  "high",
  "art",
  "red moon",
  "moon, red",
  "Café",
];
const ANY_TEXT = [...WORDS, ...Object.values(TEXTS).flat()];

function scalarsOf(schema) {
  if (schema.enum) return schema.enum.filter((one) => one !== null);
  const [type] = [schema.type].flat();
  if (type === "boolean") return [true, false];
  if (type === "integer") return [1, 2, 3, 10];
  if (type === "number") return [1, 2, 2.5, 3, 10];
  if (type !== "string") return [];
  return TEXTS[schema.format] ?? ANY_TEXT;
}

const admitsNull = (schema) =>
  [schema.type, schema.enum]
    .flat()
    .some((one) => one === "null" || one === null);

/** A value that fits each of the schemas; or, where they have none in common, the first. */
export function valueFor(schemas, random) {
  const [first] = schemas;
  if (schemas.every(admitsNull) && random.pick([true, false, false]))
    return null;
  const inner = (key) => schemas.flatMap((schema) => schema[key] ?? []);
  if (first.items)
    return random.some([0, 1, 2]).map(() => valueFor(inner("items"), random));
  if (first.additionalProperties)
    return { colour: valueFor(inner("additionalProperties"), random) };
  if (first.properties)
    return objectFor(
      schemas.filter((at) => at.properties),
      random,
    );
  const own = scalarsOf(first);
  const others = schemas.map(scalarsOf).filter((values) => values !== own);
  const shared = others.reduce(
    (kept, values) => kept.filter((value) => values.includes(value)),
    own,
  );
  return random.pick(shared.length > 0 ? shared : own);
}

function objectFor(schemas, random) {
  const names = new Set(schemas.flatMap((at) => Object.keys(at.properties)));
  const entries = [...names].flatMap((name) => {
    const own = schemas.flatMap((at) => at.properties[name] ?? []);
    const { relation, aggregate } = own[0]["x-ordery"] ?? {};
    const isRequired = schemas.some((at) => at.required.includes(name));
    if (
      relation ||
      aggregate ||
      (!isRequired && random.pick([true, false, false, false]))
    )
      return [];
    return [[name, valueFor(own, random)]];
  });
  return Object.fromEntries(entries);
}

const ROWS = 10;

/** Keys are unique, and run against each other, so that a change of key changes the order. */
export function rowsFor(schemas, random) {
  return random.shuffle(
    Array.from({ length: ROWS }, (_, at) => {
      const row = objectFor(schemas, random);
      if (typeof row.id === "number") row.id = at + 1;
      if (
        "isbn" in row &&
        schemas.every((one) =>
          JSON.stringify(one.properties.isbn ?? {}).match(
            /^\{"type":"string"(,"x-|\})/,
          ),
        )
      )
        row.isbn = `isbn ${99 - at}`;
      return row;
    }),
  );
}
