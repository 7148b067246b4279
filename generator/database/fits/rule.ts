import type { Declaration } from "./declarations.js";

/** How some column types fit the declarations. One that is not listed is a misfit. */
export interface FitRule {
  readonly types: readonly string[];
  /** These give the right rows, whatever the column holds. */
  readonly fits?: readonly Declaration[];
  /** These do if every value has the declaration's form. */
  readonly fitsIf?: readonly Declaration[];
  /** This is returned rightly, but may be neither sorted nor filtered. With none of the three, it is binary. */
  readonly shows?: Declaration;
  /** What `pull` tries on the rows, in order. Default: the first of `fits`, or else `shows`. */
  readonly pulls?: readonly Declaration[];
  /** The engine has an order of its own for it. Filters and cursors are right, but a sort differs from other engines'. */
  readonly ownOrder?: true;
  /** Its integers may pass 2^53. */
  readonly wide?: true;
}

/** What a text column of a server can hold, beside plain strings. */
export const IN_TEXT: readonly Declaration[] = [
  "int64",
  "int64:text",
  "decimal",
  "decimal:text",
  "enum",
  "enum:text",
  "uuid",
  "uuid:text",
  "uuid:uppercase",
  "date",
  "date:text",
  "time",
  "time:text",
  "date-time:text",
];

export const EPOCHS: readonly Declaration[] = [
  "date-time:epochSeconds",
  "date-time:epochMillis",
];

/** Every integer is each of these. As a boolean, all but 0 are true. */
export const WHOLE: readonly Declaration[] = [
  "integer",
  "int64",
  "int64:native",
  "number",
  "decimal",
  "decimal:native",
  "boolean",
];

/** What a column of integers can hold beside them. */
export const IN_INTEGERS: readonly Declaration[] = ["numeric enum", ...EPOCHS];
