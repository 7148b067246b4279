import { NO_LIMITS, type EngineLimits } from "./limits.js";

/** Only what every driver binds alike: never a `bigint`, a `Date` or an array. */
export type SqlValue = string | number | boolean;

/** SQL and the values for its placeholders. */
export interface Statement<Bound extends SqlValue = SqlValue> {
  readonly text: string;
  readonly values: Bound[];
}

/** The values of one statement, in the order of their placeholders. */
export class Bindings {
  readonly values: SqlValue[] = [];
  /** What the engine allows in the statement. */
  readonly limits: EngineLimits;
  /** Set for a second try, after a native enum has rejected a member. */
  enumsAsText = false;
  protected readonly placeholder: string | number;

  /** `placeholder` is the text that stands for every value, or the number of the first `$n`. */
  constructor(placeholder: string | number, limits = NO_LIMITS) {
    this.placeholder = placeholder;
    this.limits = limits;
  }

  add(value: SqlValue): string {
    const { placeholder } = this;
    const count = this.values.push(value);
    return typeof placeholder === "string"
      ? placeholder
      : "$" + (placeholder + count - 1);
  }

  /** The statement, once all its text is written. */
  finish(text: string): Statement {
    return { text, values: this.values };
  }
}
