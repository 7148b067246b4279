import { InvalidValueError } from "../../query/errors.js";

/** A parameter's decoded text: a list if it is repeated, null if bare, undefined if absent. */
export type Encoded = string | (string | null)[] | null | undefined;

/**
 * Turns one parameter into a value and back. Either function throws on what it cannot take;
 * `name` is for that error's message, and is given to a function that declares it with no default.
 */
export interface Param<Input, Value = Input> {
  readonly encode: (value: Input, name?: string) => Encoded;
  // Typed as a method, so that a function that takes `string | string[] | null | undefined` fits.
  readonly decode: { read(encoded: Encoded, name?: string): Value }["read"];
  /** The parameter's name in the URL, where it differs from its key in a map of params. */
  readonly urlName?: string | undefined;
  /** What the hooks and routes give where `decode` gives `undefined`. */
  readonly default?: Value | undefined;
  /** Whether a newly read value is the last one. If so the hooks keep that, and do not render. */
  equals?(a: Value, b: Value): boolean;
}

export type Maybe<Value> = Value | null | undefined;

export type ParamMap = Readonly<Record<string, Param<never, unknown>>>;

/** What a map of params reads. */
export type ParamValues<Params extends ParamMap> = {
  -readonly [Name in keyof Params]: ReturnType<Params[Name]["decode"]>;
};

/** What a map of params writes. */
export type ParamInputs<Params extends ParamMap> = {
  [Name in keyof Params]?: Parameters<Params[Name]["encode"]>[0] | undefined;
};

export const UNNAMED = "The parameter";

// A second argument that has a default is not for the name: `encodeDelimitedArray` takes a
// separator there, and may be a param's function as it stands.

export function encodeWith<Input>(
  param: Param<Input, unknown>,
  value: Input,
  name: string | undefined,
): Encoded {
  return param.encode.length > 1
    ? param.encode(value, name)
    : param.encode(value);
}

export function decodeWith<Value>(
  param: Param<never, Value>,
  encoded: Encoded,
  name: string | undefined,
): Value {
  return param.decode.length > 1
    ? param.decode(encoded, name)
    : param.decode(encoded);
}

/** A param that is spelt by one piece of text, so that a repeat is an error. */
export function textParam<Value, Input = Value>(
  read: (text: string, name: string) => Value | null,
  write: (value: Input, name: string) => string,
): Param<Maybe<Input>, Maybe<Value>> {
  return {
    encode: (value, name) =>
      value === null || value === undefined
        ? (value as Encoded)
        : write(value, name ?? UNNAMED),
    decode(encoded, name) {
      name ??= UNNAMED;
      const text = Array.isArray(encoded) ? only(encoded, name) : encoded;
      return typeof text === "string" ? read(text, name) : text;
    },
  };
}

export function only<Item>(
  items: readonly Item[],
  name: string,
): Item | undefined {
  if (items.length < 2) return items[0];
  throw new InvalidValueError(`${name} takes one value, not ${items.length}.`);
}

/**
 * Reads an absent parameter as `fallback`; null too, unless `includeNull` is false.
 *
 * ```ts
 * withDefault(NumberParam, 1).decode(undefined); // 1
 * ```
 */
export function withDefault<
  Input,
  Member extends string,
  Fallback extends Member,
>(
  param: Param<Input, Maybe<Member>>,
  fallback: Fallback,
  includeNull?: true,
): Param<Input, Member> & { readonly default: Fallback };
export function withDefault<Input, Value, Fallback extends Value>(
  param: Param<Input, Value>,
  fallback: Fallback,
  includeNull?: true,
): Param<Input, NonNullable<Value> | Fallback> & { readonly default: Fallback };
export function withDefault<Input, Value, Fallback extends Value>(
  param: Param<Input, Value>,
  fallback: Fallback,
  includeNull: boolean,
): Param<Input, Exclude<Value, undefined> | Fallback> & {
  readonly default: Fallback;
};
export function withDefault<Input>(
  param: Param<Input, unknown>,
  fallback: unknown,
  includeNull = true,
): Param<Input, unknown> & { readonly default: unknown } {
  return {
    ...param,
    default: fallback,
    decode(encoded, name) {
      const value = decodeWith(param, encoded, name);
      return value === undefined || (includeNull && value === null)
        ? fallback
        : value;
    },
  };
}
