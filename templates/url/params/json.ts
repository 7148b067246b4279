import { checkDepth } from "../../query/limits.js";
import { invalid } from "../../query/messages.js";
import { textParam, type Param } from "./param.js";

/**
 * Any JSON value. What it reads is `unknown`, since anyone can edit a URL.
 *
 * ```ts
 * JsonParam.decode('{"x":1}'); // { x: 1 }
 * ```
 */
export const JsonParam: Param<unknown> = /* @__PURE__ */ textParam<unknown>(
  (text, name) => {
    let value: unknown = null;
    try {
      if (text) value = JSON.parse(text);
    } catch {
      throw invalid(name, "JSON", text);
    }
    checkJson(value, name, 0);
    return value;
  },
  (value, name) => {
    checkJson(value, name, 0);
    return JSON.stringify(value);
  },
);

/** Refuses what `JSON.stringify` would drop, turn into null or fail on. */
export function checkJson(value: unknown, name: string, depth: number): void {
  const type = typeof value;
  if (type === "object" && value !== null) {
    checkDepth(depth + 1);
    if (value instanceof Map || value instanceof Set)
      throw invalid(name, "JSON", value);
    for (const member of Object.values(value as object))
      checkJson(member, name, depth + 1);
  } else if (
    type === "number"
      ? !Number.isFinite(value)
      : type === "bigint" || type === "function" || type === "symbol"
  ) {
    throw invalid(name, "JSON", value);
  }
}
