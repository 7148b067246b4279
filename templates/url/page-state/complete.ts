// Checks a value against its spec, and makes a copy with the defaults filled in.

import {
  InvalidValueError,
  NonallowedFieldError,
  RequiredFieldError,
  type QueryError,
} from "../../query/errors.js";
import { isRecord } from "../../query/filter-object.js";
import { invalid, oneOf, show } from "../../query/messages.js";
import { suggest } from "../../query/suggest.js";
import { checkCount } from "../params/delimited.js";
import { checkJson } from "../params/json.js";
import { own } from "../params/maps.js";
import { checkScalar } from "../params/scalar.js";
import { attempt, toResult } from "../result.js";
import type { Holds } from "./conditions.js";
import { memberKey, ROOT } from "./keys.js";
import {
  isLeaf,
  itemSpec,
  type ListSpec,
  type ObjectSpec,
  type StatePropertySpec,
  type Spec,
} from "./spec.js";

export type StateMembers = Record<string, unknown>;

export interface CompletionContext {
  readonly holds: Holds;
  /** Collects the errors for faulty parameters. Without it, the first one is thrown. */
  readonly ignored?: QueryError[] | undefined;
  /** Collects the errors for absent required properties. Without it, the first one is thrown. */
  readonly missing?: QueryError[] | undefined;
  /** Set when the whole value comes from one parameter, as JSON does. Errors then name that one. */
  readonly parameter?: string;
  /** The copy will be written to a URL, so hidden properties are left out. */
  readonly outbound?: true;
}

export function complete(
  spec: Spec,
  key: string,
  value: unknown,
  context: CompletionContext,
): unknown {
  if (value === null && spec.nullable) return null;
  if (isLeaf(spec)) return checkScalar(spec, value, key);
  if (spec.type === "array") return completeList(spec, key, value, context);
  if (spec.type === "any") {
    checkJson(value, key, 0);
    if (!spec.branches) return JSON.parse(JSON.stringify(value));
    for (const branch of spec.branches) {
      const strict = { ...context, ignored: undefined };
      const result = toResult(() => complete(branch, key, value, strict));
      if (!result.error) return result.value;
    }
    throw invalid(key, "one of the forms in its schema", value);
  }
  if (!isRecord(value)) throw invalid(key || "The state", "an object", value);
  if (spec.type === "object") return completeObject(spec, key, value, context);
  const entries = Object.entries(value).filter(
    ([, item]) => item !== undefined,
  );
  checkCount(entries.length);
  return Object.fromEntries(
    entries.map(([name, item]) => [
      name,
      complete(spec.items, memberKey(spec, key, name), item, context),
    ]),
  );
}

function completeList(
  spec: ListSpec,
  key: string,
  value: unknown,
  context: CompletionContext,
): unknown[] {
  if (!Array.isArray(value)) throw invalid(key, "a list", value);
  checkItemCount(spec, key, value.length);
  return Array.from(value, (item, at) => {
    // A list has no way to leave an item out.
    if (item === undefined) throw invalid(key, "a value for each item", item);
    return complete(itemSpec(spec, at)!, `${key}[${at}]`, item, context);
  });
}

export function checkItemCount(spec: ListSpec, key: string, count: number) {
  checkCount(count);
  if ("type" in spec.items) return;
  const [least, most] = [spec.minItems ?? 0, spec.items.length];
  if (count >= least && count <= most) return;
  const range = least < most ? `${least} to ${most}` : most;
  throw new InvalidValueError(`${key} takes ${range} values, not ${count}.`);
}

function completeObject(
  spec: ObjectSpec,
  key: string,
  value: Readonly<StateMembers>,
  context: CompletionContext,
): StateMembers {
  for (const name of Object.keys(value)) {
    if (value[name] !== undefined && !own(spec.properties, name))
      throw unknownMember(key, name, Object.keys(spec.properties));
  }
  const entries: [string, unknown][] = [];
  for (const [name, property] of Object.entries(spec.properties)) {
    if (property.when && !context.holds(property.when)) continue;
    if (property.hidden && context.outbound) continue;
    const at = memberKey(spec, key, name, property.param);
    const parameter = context.parameter ?? at;
    const given = property.hidden ? undefined : own(value, name);
    let member: unknown;
    if (given !== undefined) {
      attempt(context.ignored, parameter, () => {
        member = complete(property, at, given, context);
      });
    }
    if (member === undefined) {
      attempt(key === ROOT ? context.missing : undefined, parameter, () => {
        member = whenAbsent(property, at, context);
      });
    }
    if (member !== undefined) entries.push([name, member]);
  }
  return Object.fromEntries(entries);
}

function whenAbsent(
  spec: StatePropertySpec,
  key: string,
  context: CompletionContext,
) {
  if (spec.default !== undefined)
    return complete(spec, key, spec.default, context);
  if (spec.required) throw new RequiredFieldError(`${key} is required.`);
  return undefined;
}

export function unknownMember(
  key: string,
  name: string,
  known: readonly string[],
): NonallowedFieldError {
  const nearest = suggest(name, known);
  const mend = nearest
    ? ` Did you mean ${show(nearest)}?`
    : known.length
      ? ` Use ${oneOf(known)}.`
      : "";
  return new NonallowedFieldError(
    `${key || "The state"} has no member ${show(name)}.${mend}`,
    key === ROOT ? name : undefined,
  );
}
