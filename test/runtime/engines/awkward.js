// A table with every usual column type, and values that break careless SQL.
// A field's `pool` is what rows hold; `also` is what only filters ask for.

import { fixture } from "./fixture.js";

// prettier-ignore
const TEXTS = [
  "", "a", "A", "a ", " a", "á", "Á", "b", "ab", "a_b", "axb", "a%b", "a\\b", "a*b", "a[b]", "a.b", "a?b",
  "a!b", "(a)", "a,b", "a:b", "it's", 'say "a"', "$1", "null", "nil", "007", "a\nb", "名前", "😀", "Ωω",
];
// prettier-ignore
const INSTANTS = [
  "2025-07-17T09:30:00Z", "2025-07-17T11:30:00+02:00", "2025-07-17T09:30:00.086Z", "2025-07-17T02:30:00.5-07:00",
  "2025-07-17T09:30:00.086068Z", "2025-07-17T13:00:00.086069+03:30", "2025-07-17T09:29:59.999999Z",
  "2025-11-02T08:30:00Z", "2025-11-02T09:30:00Z", "2025-03-09T02:30:00Z", "1999-12-31T23:59:59-00:30",
];
const FAR_INSTANTS = [
  "0001-01-01T00:00:00Z",
  "1883-01-01T00:00:00Z",
  "9999-12-31T23:59:59.999Z",
];
const UUIDS = [
  "00000000-0000-0000-0000-000000000000",
  "0a1b2c3d-0000-4000-8000-00000000000f",
  "a01b2c3d-ffff-4000-8000-000000000001",
  "ffffffff-ffff-ffff-ffff-ffffffffffff",
];
const BIG = [2n ** 53n, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n)];
const BEYOND = [3e9, -3e9, 40_000, 2n ** 63n, 2n ** 64n - 1n];
const EXTREME = [1e300, -1e300, 5e-324, 1e39, 1e-50, 1e21, 2n ** 64n - 1n];
// Not in alphabetical order, which is how a native enum would order them.
const GENRES = ["sf", "crime", "poetry", "history"];

const text = { type: "string", pool: TEXTS, also: ["zz", "B"] };
const integer = { type: "integer", pool: [-9, 0, 1, 9, 10, 88], also: BEYOND };
const big = { ...integer, pool: [0, 9, 2 ** 53 - 1, ...BIG] };
const number = {
  type: "number",
  pool: [-1.5, 0, 0.1, 0.3, 9, 19.99, 88],
  also: EXTREME,
};
const double = {
  ...number,
  pool: [...number.pool, 0.1 + 0.2, 1e-7, 1 / 3, 1e300],
};
const boolean = { type: "boolean", pool: [true, false] };
const date = {
  type: "date",
  pool: ["1000-01-01", "1999-12-31", "2024-02-29", "2025-07-17", "9999-12-31"],
  also: ["0001-01-01"],
};
const instant = {
  type: "date-time",
  pool: INSTANTS,
  also: [...FAR_INSTANTS, "2025-07-18T09:29:00+23:59"],
};
const uuid = { type: "uuid", pool: UUIDS };
const genre = { type: "enum", values: GENRES, pool: GENRES };
const stars = { type: "enum", values: [10, 2, 2.5], pool: [10, 2, 2.5] };
const arrayOf = ({ type, ...item }) => ({
  ...item,
  type: "array",
  items: type,
});
const nil = (field, nulls) => ({ ...field, nullable: true, nulls });

const FIELDS = {
  "/shelf": { ...integer, as: "int2", pool: [1, 2] },
  "/id": { ...integer, as: "int8" },
  "/title": text,
  "/note": nil({ ...text, as: "varchar" }, "last"),
  "/code": { ...text, as: "uuid", pool: UUIDS, also: TEXTS },
  "/age": nil(integer),
  "/serial": nil({ ...big, as: "int8" }, "highest"),
  "/price": { ...number, as: "decimal" },
  "/copies": {
    ...number,
    as: "int4",
    pool: [0, 9, 16_777_217],
    also: [0.1, ...EXTREME],
  },
  "/ratio": nil(double, "last"),
  "/weight": nil({ ...number, as: "float4", storage: "float4", alone: true }),
  "/inStock": boolean,
  "/signed": nil({ ...boolean, as: "bit" }, "highest"),
  "/genre": { ...genre, as: "enum" },
  "/topic": nil(genre, "last"),
  "/mood": { ...genre, storage: "text" },
  "/stars": nil({ ...stars, as: "float8" }),
  "/day": nil(date),
  "/dayText": { ...date, as: "text", storage: "text" },
  "/at": nil({ ...instant, pool: [...INSTANTS, ...FAR_INSTANTS] }, "highest"),
  "/stamp": { ...instant, as: "timestamp" },
  "/atText": nil({ ...instant, as: "text", storage: "text" }),
  "/uid": nil(uuid),
  "/tags": nil(arrayOf(text)),
  "/sizes": { ...arrayOf(big), as: "json" },
  "/labels": nil({ ...arrayOf(text), as: "varchar[]", storage: "array" }),
  "/ranks": { ...arrayOf(integer), as: "int4[]", storage: "array" },
  "/visits": nil({ ...arrayOf(instant), as: "instant[]", storage: "array" }),
  "/meta/name": nil(text),
  "/meta/n": nil(big, "last"),
  "/meta/x": nil(double),
  "/meta/on": nil(boolean),
  "/meta/genre": nil(genre, "highest"),
  "/meta/day": nil(date),
  "/meta/at": nil(instant),
  "/meta/uid": nil(uuid),
  "/meta/deep/n": nil(integer),
  "/meta/deep/flags": nil(arrayOf(boolean)),
  "/meta/scores": nil(arrayOf(double)),
  "/meta/owners": nil(arrayOf(uuid)),
  "/meta/days": nil(arrayOf(date)),
  "/point/0": number,
  "/point/1": text,
  "/tenant": { ...integer, pool: [1, 2], hidden: true },
};

/** `admits(value, field)` leaves out the values that an engine has no way to hold. */
export function awkwardFixture(admits = () => true) {
  const narrowed = Object.entries(FIELDS).map(([pointer, field]) => {
    const admitted = (values = []) =>
      values.filter((value) => admits(value, field));
    return [
      pointer,
      { ...field, pool: admitted(field.pool), also: admitted(field.also) },
    ];
  });
  return fixture("Awkward", Object.fromEntries(narrowed), {
    key: ["/shelf", "/id"],
    // With an index declared, MySQL reads an enum member by member.
    indexes: [["/genre"], ["/topic"]],
    search: ["/title", "/meta/name"],
    objects: {
      "/meta": { nullable: true },
      "/point": { as: "json", tuple: true },
    },
  });
}

export function awkwardRows({ fields }, random, count) {
  return Array.from({ length: count }, (_, at) => {
    const row = { meta: { deep: {} }, point: [] };
    for (const [pointer, field] of Object.entries(fields)) {
      const names = pointer.split("/").slice(1);
      const holder = names.slice(0, -1).reduce((on, name) => on[name], row);
      const one = () => random.pick(field.held ?? field.pool);
      if (!field.nullable || random.chance(0.7))
        holder[names.at(-1)] = field.items ? random.list(0, 4, one) : one();
      else if (random.chance(0.5)) holder[names.at(-1)] = null;
    }
    if (random.chance(0.1)) delete row.meta.deep;
    if (random.chance(0.05)) row.meta = null;
    if (random.chance(0.05)) delete row.meta;
    return { ...row, shelf: 1 + (at % 2), id: (at >> 1) - 9 };
  });
}
