// A table of decimals, 64-bit integers, times, declared orders and every storage, each in a column
// of its own type and in one of text. `pool` and `also` are as in awkward.js, and `held` is what
// rows hold where a filter may not name it all. Only fields of one `group` are compared with each other.

import { awkwardRows } from "./awkward.js";
import { fixture } from "./fixture.js";

const PRICES = [
  "-10",
  "-9.5",
  "-0.05",
  "0",
  "0.00000001",
  "0.5",
  "9.5",
  "10",
  "19.99",
  "25",
  "100",
];
const LONG = [
  "100000000.00000001",
  "100000000.00000002",
  "-100000000.00000001",
  "1234567890123456789012.5",
];
const SPELLINGS = ["9.50", "10.00", "010", "-0.0", "+25", ".5", "-9.55"];
const INTEGERS = ["-10", "-9", "0", "2", "9", "10", "100"];
const LONGS = [
  "9007199254740992",
  "9007199254740993",
  "9223372036854775807",
  "-9223372036854775808",
];
const UNSIGNED = [
  "2",
  "10",
  "9223372036854775808",
  "18446744073709551614",
  "18446744073709551615",
];
// prettier-ignore
const NUMBER_OPERANDS = [
  9.5, 10, -0.05, 1e21, 1e-7, "1e1", "2.5", "9.500", "19.990000000000000000000000000000000000001", "9007199254740992.5", "1e70", "-1e70",
];
const WORDS = ["abc", "", "1,5", "9.5x"];
const TIMES = [
  "00:00:00",
  "09:00:00",
  "09:00:00.5",
  "09:00:00.000001",
  "09:30:15",
  "23:59:59.999999",
];
const ZONED = [
  "09:00:00+02:00",
  "07:00:00+00:00",
  "08:00:00-03:30",
  "00:30:00+05:45",
  "23:00:00-11:00",
];
const INSTANTS = [
  "1969-12-31T23:59:59Z",
  "1970-01-01T00:00:00Z",
  "2025-07-17T09:30:00Z",
  "2025-07-17T09:30:01Z",
  "9999-12-31T23:59:59Z",
];
const UUIDS = [
  "00000000-0000-0000-0000-000000000000",
  "0a1b2c3d-0000-4000-8000-00000000000f",
  "a01b2c3d-ffff-4000-8000-000000000001",
  "ffffffff-ffff-ffff-ffff-ffffffffffff",
];
const LEVELS = ["low", "medium", "high", "it's \\ ?"];

const formatted = (format, pool, also) => ({
  type: "string",
  format,
  pool,
  also,
  group: format === "time" ? "times" : "numbers",
});
const decimal = {
  ...formatted("decimal", [...PRICES, ...LONG], NUMBER_OPERANDS),
  isPadded: true,
};
const decimalText = formatted(
  "decimal",
  [...decimal.pool, ...SPELLINGS],
  [...NUMBER_OPERANDS, ...WORDS],
);
const int64 = formatted(
  "int64",
  [...INTEGERS, ...LONGS],
  [...NUMBER_OPERANDS, ...WORDS],
);
const time = {
  ...formatted("time", TIMES, ["09:00", "09:00Z", "11:00+02:00"]),
  isPadded: true,
};
const timeText = formatted(
  "time",
  [...TIMES, ...ZONED, "09:00", "09:00:00.50Z"],
  ["noon", "9:00"],
);
const level = {
  type: "enum",
  values: LEVELS,
  order: "declared",
  pool: LEVELS,
  held: [...LEVELS, "gone"],
  group: "levels",
};
const native = LEVELS.slice(0, 3);
const stored = (field, codes) => ({
  ...field,
  alone: true,
  stored: codes,
  held: undefined,
});
const ranks = stored(
  level,
  LEVELS.map((member, at) => [member, [5, 0, 2, -1][at]]),
);
const boolean = { type: "boolean", pool: [true, false] };
const yesNo = stored(boolean, [
  [false, "N"],
  [true, "Y"],
]);
const epoch = {
  type: "date-time",
  pool: INSTANTS,
  also: [
    "2025-07-17T11:30:00.5+02:00",
    "1969-12-31T23:59:59.000001Z",
    "0001-01-01T00:00:00Z",
  ],
  alone: true,
};
const uuid = { type: "uuid", pool: UUIDS, alone: true };
const arrayOf = ({ type, ...item }) => ({
  ...item,
  type: "array",
  items: type,
  order: undefined,
  also: item.also?.filter((one) => !WORDS.includes(one)),
});
const nil = (field, nulls) => ({ ...field, nullable: true, nulls });

const FIELDS = {
  "/shelf": { type: "integer", pool: [1, 2] },
  "/id": { ...formatted("int64", ["-1", "2", "10"]), as: "int8" },
  "/title": { type: "string", pool: ["a", "10", "9.5"] },
  "/price": { ...decimal, as: "money" },
  "/cost": nil({ ...decimal, as: "money", storage: "native" }, "last"),
  "/priceText": nil({ ...decimalText, as: "text" }),
  "/costText": { ...decimalText, as: "text", storage: "text" },
  "/serial": nil({ ...int64, as: "int8" }, "highest"),
  "/serialText": { ...int64, as: "text" },
  "/hash": { ...int64, format: "uint64", pool: UNSIGNED, as: "uint8" },
  "/opens": nil({ ...time, as: "time" }),
  "/shuts": { ...time, as: "time", storage: "native" },
  "/zoned": { ...time, pool: ZONED, as: "timetz" },
  "/opensText": nil({ ...timeText, as: "text" }, "last"),
  "/level": {
    ...level,
    as: "enum",
    values: native,
    pool: native,
    held: [...native, "gone"],
    labels: ["high", "gone", "low", "medium"],
    alone: true,
  },
  "/levelText": nil(level, "last"),
  "/rank": nil({ ...ranks, as: "int2" }),
  "/letter": stored({ ...level, order: undefined, as: "char" }, [
    ["high", "a"],
    [LEVELS[3], "d"],
    ["low", "c"],
    ["medium", "b"],
  ]),
  "/stars": {
    type: "enum",
    values: [10, 2, 2.5],
    pool: [10, 2, 2.5],
    held: [10, 2, 2.5, 7],
    order: "declared",
    as: "float8",
    alone: true,
  },
  "/active": nil({ ...yesNo, as: "char" }, "highest"),
  "/flag": nil({ ...boolean, as: "int2", truths: [1, 1, 2, -1] }),
  "/seconds": nil({ ...epoch, as: "int8", storage: "epochSeconds" }),
  "/millis": {
    ...epoch,
    pool: [...INSTANTS, "2025-07-17T09:30:00.086Z"],
    as: "int8",
    storage: "epochMillis",
  },
  "/bytes": nil({ ...uuid, as: "bytes", storage: "binary" }),
  "/upper": { ...uuid, as: "text", storage: "uppercase" },
  "/features": nil({
    ...arrayOf({ type: "enum", values: native, pool: native }),
    as: "set",
    storage: "set",
  }),
  "/prices": nil({ ...arrayOf(decimal), as: "decimal[]", storage: "array" }),
  "/meta/price": nil(decimalText),
  "/meta/serial": nil(int64, "last"),
  "/meta/opens": nil(timeText),
  "/meta/level": nil(level),
  "/meta/rank": nil(ranks, "highest"),
  "/meta/active": nil(yesNo),
  "/meta/millis": nil({ ...epoch, storage: "epochMillis" }),
  "/meta/ranks": nil(arrayOf(ranks)),
  "/meta/serials": nil(arrayOf(int64)),
  "/tenant": { type: "integer", pool: [1, 2], hidden: true },
};

const fitsDouble = (value) => String(value).replace(/\D/g, "").length <= 15;
const isDocuments = (engine) => /^(mingo|MongoDB|N1QL)$/.test(engine);

/** The field as far as the engine has a way to hold it, or undefined if it has none. */
function narrow(engine, field) {
  const keep = (test) => ({
    ...field,
    pool: field.pool.filter(test),
    also: field.also?.filter(test),
  });
  if (isDocuments(engine) && field.truths)
    return { ...field, truths: undefined };
  // mingo has only doubles, and no binary values.
  if (engine === "mingo" && field.storage === "binary") return undefined;
  if (engine === "mingo" && field.format) return keep(fitsDouble);
  // Couchbase has integers of 64 bits, but its model in the tests has only doubles.
  if (engine === "N1QL" && field.format === "int64") return keep(fitsDouble);
  // SQLite turns such a column's fractions into doubles.
  if (engine === "sqlite" && field.as === "money")
    return { ...field, pool: field.pool.filter(fitsDouble) };
  return field;
}

/** `engine` is a dialect, or the name of another engine. */
export function unusualFixture(engine) {
  const fields = Object.entries(FIELDS)
    .map(([pointer, field]) => [pointer, narrow(engine, field)])
    .filter(([, field]) => field);
  return fixture("Unusual", Object.fromEntries(fields), {
    key: ["/shelf", "/id"],
    indexes: [["/level"], ["/levelText"], ["/letter"]],
    search: ["/title", "/priceText"],
    objects: { "/meta": { nullable: true } },
  });
}

export function unusualRows(unusual, random, count) {
  return awkwardRows(unusual, random, count).map((row) => ({
    ...row,
    id: String(row.id),
    // A SET holds each member once, in its own order.
    ...(row.features && {
      features: native.filter((one) => row.features.includes(one)),
    }),
  }));
}
