import { InvalidValueError, QueryError } from "../../query/errors.js";
import { locate } from "../../query/messages.js";
import {
  decodeWith,
  encodeWith,
  type Encoded,
  type Param,
  type ParamInputs,
  type ParamMap,
  type ParamValues,
} from "./param.js";

export type EncodedQuery = Record<string, Encoded>;

export type EncodedValueMap<Params extends ParamMap> = {
  [Name in keyof Params]: Encoded;
};

/** An own member only: a parameter may be called `constructor`. */
export function own<Value>(
  object: Readonly<Record<string, Value>>,
  key: string,
): Value | undefined {
  return Object.prototype.hasOwnProperty.call(object, key)
    ? object[key]
    : undefined;
}

/** Runs a param's function. Whatever it throws becomes a `QueryError` that names the parameter. */
export function named<Value>(name: string, run: () => Value): Value {
  try {
    return run();
  } catch (thrown) {
    if (thrown instanceof QueryError) throw locate(thrown, name);
    const cause = thrown instanceof Error ? thrown.message : String(thrown);
    throw new InvalidValueError(`${name} is not valid: ${cause}`, name);
  }
}

/**
 * Encodes each member with its param. A member that has none is written as text.
 *
 * ```ts
 * encodeQueryParams({ used: BooleanParam }, { used: true }); // { used: "1" }
 * ```
 */
export function encodeQueryParams<Params extends ParamMap>(
  params: Params,
  values: ParamInputs<Params>,
): Record<string, Encoded> {
  return Object.fromEntries(
    Object.entries<unknown>(values).map(([key, value]) => {
      const param = own(params, key) as Param<unknown> | undefined;
      const name = param?.urlName ?? key;
      if (value === undefined) return [name, undefined];
      if (param)
        return [name, named(name, () => encodeWith(param, value, name))];
      return [name, encodeLoose(value)];
    }),
  );
}

/** Encodes a value that has no param. */
export function encodeLoose(value: unknown): Encoded {
  return Array.isArray(value) ? value.map(asText) : asText(value);
}

/** Decodes a parameter as the hooks and routes do: its `default` stands in for `undefined`. */
export function readParam(
  param: Param<never, unknown>,
  encoded: Encoded,
  name: string,
): unknown {
  const value = named(name, () => decodeWith(param, encoded, name));
  return value === undefined ? param.default : value;
}

function asText(value: unknown): string | null {
  return value === null ? null : (value as string).toString();
}

/**
 * Decodes each param's parameter, and passes the others through. Throws a `QueryError` on a
 * faulty one.
 *
 * ```ts
 * decodeQueryParams({ page: NumberParam }, parse("page=2")); // { page: 2 }
 * ```
 */
export function decodeQueryParams<Params extends ParamMap>(
  params: Params,
  query: EncodedQuery,
): ParamValues<Params> {
  const others = new Map(Object.entries(query));
  const values = Object.entries(params).map(([key, param]) => {
    const name = param.urlName ?? key;
    others.delete(name);
    return [key, named(name, () => decodeWith(param, own(query, name), name))];
  });
  return Object.fromEntries([...others, ...values]) as ParamValues<Params>;
}
