// A column of SQLite may hold anything, so every fit depends on the values. Its declared type
// only gives it an affinity, and tells `pull` what to try first.

import type { Declaration } from "./declarations.js";
import { EPOCHS, IN_INTEGERS, IN_TEXT, WHOLE, type FitRule } from "./rule.js";

const TEXTS: readonly Declaration[] = [
  ...IN_TEXT,
  "date-time",
  "array",
  "object",
  "uuid:binary",
  "mixed",
];
/** Numeric affinity turns an operand such as "10" into a number, so neither a plain string nor digits as text fit. */
const NUMBERS: readonly Declaration[] = [
  ...new Set([
    ...WHOLE,
    "boolean:native",
    ...IN_INTEGERS,
    ...TEXTS.filter((as) => !/^(int64|decimal):text/.test(as)),
  ] as const),
];
const ANYTHING: readonly Declaration[] = [
  ...new Set(["string", ...NUMBERS, ...TEXTS] as const),
];
const INSTANTS: readonly Declaration[] = ["date-time", ...EPOCHS];

const numeric = (type: string, ...pulls: Declaration[]): FitRule => ({
  types: [type],
  fitsIf: NUMBERS,
  shows: "string",
  pulls: [
    ...new Set([
      ...pulls,
      "integer",
      "number",
      "uuid",
      "date-time",
      "date",
    ] as const),
  ],
});

export const SQLITE_RULES: readonly FitRule[] = [
  {
    types: ["TEXT"],
    fitsIf: ["string", ...TEXTS],
    pulls: ["string", "uuid:binary"],
  },
  numeric("INTEGER", "integer"),
  { ...numeric("BIGINT", "integer"), wide: true },
  numeric("REAL", "number"),
  numeric("NUMERIC", "number"),
  numeric("DECIMAL", "decimal"),
  numeric("BOOLEAN", "boolean"),
  numeric("DATE", "date", ...INSTANTS),
  numeric("TIME", "time"),
  numeric("DATETIME", ...INSTANTS),
  numeric("UUID", "uuid", "uuid:uppercase", "uuid:binary"),
  numeric("JSON", "object"),
  numeric("other", "number"),
  {
    types: ["no type"],
    fitsIf: ANYTHING,
    pulls: ["string", "integer", "number"],
  },
  { types: ["BLOB"], fitsIf: ANYTHING },
];
