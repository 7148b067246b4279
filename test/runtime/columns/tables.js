// Small tables with one column of interest, `v`, and what queries on each must find.
// `finds` pairs a condition on `v` with the ids, and `order` has the ids when sorted by it.

import { fixture } from "../engines/fixture.js";
import { rowsOf } from "../engines/walk.js";

const string = (format, as, more) => ({ type: "string", format, as, ...more });
const LEVELS = ["low", "medium", "high"];
const level = { type: "enum", values: LEVELS };
const [UUID_A, UUID_B] = [
  "0a1b2c3d-0000-4000-8000-00000000000f",
  "f01b2c3d-ffff-4000-8000-000000000001",
];
const SQL = ["postgres", "mysql", "sqlite"];

const prices = (as) => ({
  field: string("decimal", as),
  values: ["100", "9.50", "25", "10"],
  finds: [
    [{ lt: "20" }, [2, 4]],
    [{ lt: 20 }, [2, 4]],
    [{ eq: 9.5 }, [2]],
    [{ between: [100, "25.0"] }, [1, 3]],
    [{ startsWith: "10" }, [1, 4]],
    [{ in: ["n/a", 25] }, [3]],
  ],
  order: [2, 4, 3, 1],
});
const closePrices = (as) => ({
  field: string("decimal", as),
  values: ["100000000.00000002", "100000000.00000001"],
  finds: [
    [{ eq: "100000000.00000002" }, [1]],
    [{ lt: "100000000.00000002" }, [2]],
  ],
  order: [2, 1],
});
const longs = (as) => ({
  field: string("int64", as),
  values: ["10", "9007199254740993", "2", "9007199254740992", "9"],
  finds: [
    [{ eq: "9007199254740993" }, [2]],
    [{ gt: 9 }, [1, 2, 4]],
    [{ eq: "two" }, []],
    [{ like: "9*2" }, [4]],
  ],
  order: [3, 5, 1, 4, 2],
  not: ["mingo"],
});
const times = (as) => ({
  field: string("time", as),
  values: ["10:30:00", "09:00:00", "09:00:01"],
  finds: [
    [{ eq: "09:00" }, [2]],
    [{ gt: "09:00" }, [1, 3]],
    [{ startsWith: "09" }, [2, 3]],
  ],
  order: [2, 3, 1],
});
const epochs = (storage) => ({
  field: { type: "date-time", as: "int8", storage },
  values: [
    "2025-03-10T23:30:00Z",
    "1969-07-20T20:17:40Z",
    "2025-03-11T00:00:00Z",
  ],
  finds: [
    [{ eq: "2025-03-10" }, [1]],
    [{ gt: "2025-03-10T23:29:59.5Z" }, [1, 3]],
    [{ lte: "2025-03-10" }, [1, 2]],
  ],
  order: [2, 1, 3],
});
const uuids = (as, storage) => ({
  field: { type: "uuid", as, storage },
  values: [UUID_B, UUID_A],
  finds: [
    [{ eq: UUID_A }, [2]],
    [{ nin: [UUID_A.toUpperCase()] }, [1]],
  ],
  order: [2, 1],
  not: storage === "binary" ? ["mingo"] : [],
});
const booleans = (more) => ({
  field: { type: "boolean", ...more },
  values: [true, false, true, true],
  finds: [
    [{ eq: true }, [1, 3, 4]],
    [{ eq: false }, [2]],
  ],
  order: [2, 1, 3, 4],
});

const CASES = {
  "a decimal": prices("money"),
  "a decimal in text": prices("text"),
  "decimals that one double stands for": {
    ...closePrices("money"),
    not: ["sqlite", "mingo"],
  },
  "such decimals in text": { ...closePrices("text"), not: ["mingo"] },
  "an int64": longs("int8"),
  "an int64 in text": longs("text"),
  "an integer that its record has as text": {
    field: { type: "integer", as: "int8" },
    values: [2n ** 53n + 1n, 2n ** 53n, 1],
    shown: ["9007199254740993", "9007199254740992", 1],
    finds: [],
    order: [3, 2, 1],
    not: ["mingo"],
  },
  "a time": times("time"),
  "a time in text": times("text"),
  "a time with an offset": {
    field: string("time", "timetz"),
    values: ["08:00:00+00:00", "09:00:00+02:00"],
    shown: ["08:00:00+00:00", "09:00:00+02:00"],
    finds: [
      [{ eq: "09:00+02:00" }, [2]],
      [{ eq: "09:00" }, []],
    ],
    order: [2, 1],
  },
  "seconds since 1970": epochs("epochSeconds"),
  "milliseconds since 1970": epochs("epochMillis"),
  "a binary UUID": uuids("bytes", "binary"),
  "a UUID in upper case": uuids("text", "uppercase"),
  "an enum stored as numbers": {
    field: {
      ...level,
      as: "int2",
      stored: [
        ["high", 2],
        ["low", 0],
        ["medium", 1],
      ],
    },
    values: LEVELS,
    finds: [
      [{ eq: "high" }, [3]],
      [{ nin: ["low"] }, [2, 3]],
    ],
    order: [3, 1, 2],
  },
  "a boolean stored as Y": booleans({
    as: "char",
    stored: [
      [false, "N"],
      [true, "Y"],
    ],
  }),
  "a boolean stored as a word": booleans({
    as: "text",
    stored: [
      [false, "false"],
      [true, "true"],
    ],
  }),
  "a boolean in a small integer, which may be 2": {
    ...booleans({ as: "int2", truths: [1, 2, 1, -1] }),
    only: SQL,
  },
  "a declared order, with retired members": {
    field: {
      ...level,
      as: "enum",
      order: "declared",
      labels: ["low", "none", "medium", "high", "any"],
    },
    values: ["high", "none", "low", "any", "medium", "low"],
    finds: [
      [{ lte: "medium" }, [3, 5, 6]],
      [{ between: ["high", "medium"] }, [1, 5]],
      [{ gt: "medium" }, [1, 2, 4]],
    ],
    order: [3, 6, 5, 1, 4, 2],
  },
  "a native enum that lacks a member": {
    field: { ...level, as: "enum", order: "declared", labels: ["low", "high"] },
    values: ["high", "low"],
    finds: [
      [{ in: ["medium", "high"] }, [1]],
      [{ eq: "medium" }, []],
      [{ neq: "medium" }, [1, 2]],
    ],
    order: [2, 1],
  },
  "such an enum with no declared order": {
    field: { ...level, as: "enum", labels: ["low", "high"] },
    values: ["low", "high"],
    finds: [
      [{ in: ["medium", "high"] }, [2]],
      [{ eq: "medium" }, []],
    ],
    order: [2, 1],
  },
  "a SET": {
    field: {
      type: "array",
      items: "string",
      as: "set",
      storage: "set",
      labels: ["Trailers", 'A "B"', "Scenes"],
    },
    values: [["Trailers", "Scenes"], [], ['A "B"'], ["Trailers"]],
    finds: [
      [{ has: "Trailers" }, [1, 4]],
      [{ has: "Trail" }, []],
      [{ hasAll: ["Scenes", "Trailers"] }, [1]],
      [{ hasAny: ['A "B"', "Scenes"] }, [1, 3]],
      [{ empty: true }, [2]],
    ],
  },
  citext: {
    field: { type: "string", as: "citext", storage: "citext" },
    values: ["cherry", "Banana", "apple"],
    finds: [
      [{ eq: "banana" }, [2]],
      [{ in: ["APPLE"] }, [3]],
      [{ like: "b*" }, []],
      [{ ilike: "b*" }, [2]],
    ],
    order: [3, 2, 1],
    only: ["postgres"],
  },
  utf8mb3: {
    field: { type: "string", as: "utf8mb3" },
    values: ["b", "a", "Ω"],
    finds: [
      [{ eq: "😀" }, []],
      [{ in: ["😀", "Ω"] }, [3]],
      [{ neq: "😀" }, [1, 2, 3]],
      [{ gt: "a😀" }, [1, 3]],
      [{ contains: "😀" }, []],
    ],
    order: [2, 1, 3],
    only: ["mysql"],
  },
};

/** The cases for a dialect, or for another engine by its name, each with its fixture and rows. */
export function tablesFor(engine) {
  return Object.entries(CASES)
    .map(([name, one], at) => ({
      ...one,
      name,
      fixture: fixture(`Column${at}`, {
        "/id": { type: "integer" },
        "/v": one.field,
      }),
      rows: rowsOf(one.values),
    }))
    .filter(
      ({ only, not }) =>
        (only?.includes(engine) ?? true) && !not?.includes(engine),
    );
}
