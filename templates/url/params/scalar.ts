import { StringifyError } from "../../query/errors.js";
import { readSwitch } from "../../query/literals.js";
import { invalid, oneOf, show } from "../../query/messages.js";
import type { ScalarType } from "../../query/spec.js";
import { checkValue, readText, writeText } from "../../query/values.js";
import { textParam, type Maybe, type Param } from "./param.js";

export type ScalarCodec = string | number | boolean;

export interface ScalarSpec {
  readonly type: ScalarType;
  readonly values?: readonly (string | number)[];
  /** An integer that is held as decimal text once it lies beyond 2^53. */
  readonly wide?: true;
  /** Values, each with its spelling in the URL. */
  readonly aliases?: readonly (readonly [
    value: ScalarCodec,
    spelling: string,
  ])[];
}

/** The value in its normal form. Throws if the type has no such value. */
export function checkScalar(
  { type, values, wide }: ScalarSpec,
  value: unknown,
  name: string,
): ScalarCodec {
  const digits = wide && typeof value === "string" && /^-?\d+$/.test(value);
  const spec = { pointer: name, valueType: type, values };
  const checked = digits ? readText(spec, value) : checkValue(spec, value);
  if (typeof checked !== "bigint") return checked;
  if (wide) return String(checked);
  if (type === "number" && String(Number(checked)) === String(checked))
    return Number(checked);
  throw invalid(name, `a number within ±${Number.MAX_SAFE_INTEGER}`, checked);
}

export function readScalar(
  spec: ScalarSpec,
  text: string,
  name: string,
): ScalarCodec {
  const { type, values, aliases } = spec;
  const alias = aliases?.find(([, spelling]) => spelling === text);
  if (alias) return alias[0];
  // An error should offer the spellings of the URL, not the values behind them.
  const members = aliases && (type === "boolean" ? [true, false] : values);
  const meant = type === "boolean" ? String(readSwitch(text)) : text;
  if (members && !members.some((member) => String(member) === meant)) {
    const spellings = members.map((member) => spell(spec, member));
    throw invalid(name, oneOf(spellings), text);
  }
  const value = readText({ pointer: name, valueType: type, values }, text);
  return checkScalar(spec, value, name);
}

function spell({ aliases }: ScalarSpec, value: ScalarCodec): string {
  return aliases?.find(([known]) => known === value)?.[1] ?? writeText(value);
}

/** Whether empty text is a value of the type, rather than the lack of one. */
export function readsEmpty({ type, values, aliases }: ScalarSpec): boolean {
  return (
    type === "string" ||
    !!values?.includes("") ||
    !!aliases?.some(([, spelling]) => !spelling)
  );
}

export function scalarParam<Value extends ScalarCodec>(
  spec: ScalarSpec,
): Param<Maybe<Value>> {
  return textParam<Value>(
    (text, name) =>
      text || readsEmpty(spec) ? (readScalar(spec, text, name) as Value) : null,
    (input, name) => {
      const value = checkScalar(spec, input, name);
      const text = spell(spec, value);
      const alias = spec.aliases?.find(([, spelling]) => spelling === text);
      if (!alias || alias[0] === value) return text;
      throw new StringifyError(
        `${name} cannot hold ${show(value)}, which is the alias of ${show(alias[0])}.`,
      );
    },
  );
}
