import type { QueryError } from "../query/errors.js";
import { checkLimit, MAX_CONDITIONS } from "../query/limits.js";
import { locate } from "../query/messages.js";

/** Either an error or a value. The other member is null. */
export type Result<Value> =
  { error: null; value: Value } | { error: QueryError; value: null };

/** `ignored` has an error for each parameter that was dropped. */
export type LenientResult<Value> = Result<Value> & { ignored: QueryError[] };

export function toResult<Value>(
  read: () => Value,
  parameter?: string,
): Result<Value> {
  try {
    return { error: null, value: read() };
  } catch (error) {
    return { error: locate(error, parameter), value: null };
  }
}

/** Reads one parameter. An error is added to `ignored` if that is given, and is thrown if not. */
export function attempt(
  ignored: QueryError[] | undefined,
  parameter: string,
  read: () => void,
): void {
  try {
    read();
  } catch (thrown) {
    const error = locate(thrown, parameter);
    if (!ignored) throw error;
    checkLimit(ignored.push(error), MAX_CONDITIONS, "faulty parameters");
  }
}

/** The Standard Schema interface, version 1. */
export interface StandardSchema<
  Value,
  Given = Record<string, string | string[]>,
> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (input: unknown) =>
    | { readonly value: Value; readonly issues?: undefined }
    | {
        readonly issues: readonly {
          readonly message: string;
          readonly path?: readonly string[];
        }[];
      };
  readonly types?:
    | {
        readonly input: Given;
        readonly output: Value;
      }
    | undefined;
}

export function standardSchema<Value>(
  parse: (input: object) => Result<Value>,
): StandardSchema<Value> {
  return {
    version: 1,
    vendor: "ordery-gen",
    validate(input) {
      const { error, value } = parse(input as object);
      if (!error) return { value };
      return {
        issues: [
          {
            message: error.message,
            path: error.parameter ? [error.parameter] : [],
          },
        ],
      };
    },
  };
}
