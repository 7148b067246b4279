import {
  decodeWith,
  type Param,
  type ParamMap,
} from "../../url/params/param.js";

interface Reading {
  readonly param: unknown;
  readonly text: string | undefined;
  readonly value: unknown;
}

/**
 * Makes a function that gives params a memory, for reading. Each keeps its last value while its text is the
 * same, or its `equals` says so. That is how a value that cannot be compared keeps its identity.
 */
export function createRemembering(): (params: ParamMap) => ParamMap {
  const readings = new Map<string, Reading>();

  const remember = (
    key: string,
    param: Param<never, unknown>,
  ): typeof param => ({
    encode: param.encode,
    urlName: param.urlName,
    default: param.default,
    decode(encoded, name) {
      const last = readings.get(key);
      const text = JSON.stringify(encoded);
      if (last?.param === param && last.text === text) return last.value;
      let value = decodeWith(param, encoded, name);
      if (
        isGiven(last?.value) &&
        isGiven(value) &&
        param.equals?.(last?.value, value)
      )
        value = last?.value;
      readings.set(key, { param, text, value });
      return value;
    },
  });

  return (params) =>
    Object.fromEntries(
      Object.entries(params).map(([key, param]) => [key, remember(key, param)]),
    );
}

const isGiven = (value: unknown) => value !== undefined && value !== null;
