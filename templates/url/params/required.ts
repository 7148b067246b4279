import { InvalidValueError } from "../../query/errors.js";
import { NumberParam, StringParam } from "./built-in.js";
import { UNNAMED, type Maybe, type Param } from "./param.js";

function required<Value>(param: Param<Maybe<Value>>): Param<Value> {
  return {
    encode: param.encode,
    decode(encoded, name) {
      const value = param.decode(encoded, name);
      if (value !== null && value !== undefined) return value;
      throw new InvalidValueError(`${name ?? UNNAMED} is required.`);
    },
  };
}

/**
 * A number that must be there, as in a route's path.
 *
 * ```ts
 * RequiredNumberParam.decode(undefined); // Throws a QueryError
 * ```
 */
export const RequiredNumberParam = /* @__PURE__ */ required(NumberParam);

/**
 * Text that must be there.
 *
 * ```ts
 * RequiredStringParam.decode("dune"); // "dune"
 * ```
 */
export const RequiredStringParam = /* @__PURE__ */ required(StringParam);
