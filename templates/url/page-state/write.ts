// Turns a complete value into parameters. Defaults are left out, since `read` fills them in.

import { joinEntries, joinItems } from "../params/delimited.js";
import { named, own } from "../params/maps.js";
import { scalarParam, type ScalarCodec } from "../params/scalar.js";
import { toResult } from "../result.js";
import { encode, type Pair } from "../text.js";
import {
  complete,
  type CompletionContext,
  type StateMembers,
} from "./complete.js";
import { memberKey, ROOT } from "./keys.js";
import { holdsEmptyText } from "./list-items.js";
import {
  isLeaf,
  isSpread,
  itemSpec,
  type LeafSpec,
  type ListSpec,
  type MapSpec,
  type ObjectSpec,
  type StatePropertySpec,
  type Spec,
} from "./spec.js";

/** A parameter's decoded name, and the whole of it as the URL has it. */
export type WrittenState = [name: string, raw: string];

export function writeState(
  root: ObjectSpec,
  state: StateMembers,
  context: CompletionContext,
) {
  return writeMembers(root, ROOT, state, context);
}

function parameter(name: string, text: string | null): WrittenState {
  return [name, encode(name) + (text === null ? "" : "=" + encode(text))];
}

function write(
  spec: Spec,
  key: string,
  value: unknown,
  context: CompletionContext,
): WrittenState[] {
  if (value === null || (value === true && spec.encoding === "flag"))
    return [parameter(key, null)];
  if (isLeaf(spec)) return [parameter(key, leafText(spec, key, value))];
  if (spec.type === "any" || spec.encoding === "json")
    return [parameter(key, JSON.stringify(value))];
  if (spec.type === "array")
    return writeList(spec, key, value as unknown[], context);
  if (spec.encoding === "pairs") {
    const entries = Object.entries(value as StateMembers).map(
      ([name, member]): Pair => [
        name,
        leafText(memberSpec(spec, name), key, member),
      ],
    );
    return [parameter(key, joinEntries(entries))];
  }
  const written = writeMembers(spec, key, value as StateMembers, context);
  return written.length ? written : [parameter(key, "")];
}

function memberSpec(
  spec: ObjectSpec | MapSpec,
  name: string,
): StatePropertySpec {
  return spec.type === "map" ? spec.items : own(spec.properties, name)!;
}

function leafText(spec: Spec, key: string, value: unknown): string | null {
  const param = scalarParam(spec as LeafSpec);
  return param.encode(value as ScalarCodec | null, key) as string | null;
}

function writeMembers(
  spec: ObjectSpec | MapSpec,
  key: string,
  members: StateMembers,
  context: CompletionContext,
): WrittenState[] {
  return Object.entries(members).flatMap(([name, value]) => {
    const property = memberSpec(spec, name);
    const at = memberKey(spec, key, name, property.param);
    return named(at, () =>
      spec.type === "map"
        ? write(property, at, value, context)
        : writeProperty(property, at, value, context),
    );
  });
}

function writeProperty(
  spec: StatePropertySpec,
  key: string,
  value: unknown,
  context: CompletionContext,
): WrittenState[] {
  const { default: given } = spec;
  if (isSpread(spec) && value !== null) {
    // `key=` marks an empty object. It is not needed if the object has a default, or if empty means absent.
    const empty = given === undefined && isSame(value, {});
    if (given || spec.encoding === "flat" || empty)
      return writeMembers(spec, key, value as StateMembers, context);
  } else if (given !== undefined) {
    // A default of `{}` can fail for lack of a required member. Then there is no default to compare with.
    const fallback = toResult(() => complete(spec, key, given, context));
    if (!fallback.error && isSame(value, fallback.value)) return [];
  }
  return write(spec, key, value, context);
}

function writeList(
  spec: ListSpec,
  key: string,
  items: readonly unknown[],
  context: CompletionContext,
): WrittenState[] {
  const { encoding } = spec;
  if (!items.length && encoding !== "underscore")
    return [parameter(key + "[]", null)];
  const joined = encoding === "comma" || encoding === "underscore";
  // Without an index, such a null item would read back as empty text, an empty list or a null list.
  const ambiguous = items.some(
    (item, at) =>
      item === null &&
      (items.length === 1 || (joined && holdsEmptyText(itemSpec(spec, at)))),
  );
  const indexed = encoding === "index" || ambiguous;
  if (indexed || !joined) {
    return items.flatMap((item, at) => {
      const brackets = indexed ? `[${at}]` : encoding === "bracket" ? "[]" : "";
      return write(itemSpec(spec, at)!, key + brackets, item, context);
    });
  }
  const texts = items.map(
    (item, at) => leafText(itemSpec(spec, at)!, key, item) ?? "",
  );
  if (encoding === "underscore") return [parameter(key, joinItems(texts))];
  const raw = texts.map((text) => encode(text).replace(/,/g, "%2C"));
  return [[key, `${encode(key)}=${raw.join(",")}`]];
}

/** Deep equality of plain data. The order of an object's members does not matter. */
export function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b)
    return a === b;
  const entries = Object.entries(a);
  return (
    Array.isArray(a) === Array.isArray(b) &&
    entries.length === Object.keys(b).length &&
    entries.every(([name, value]) =>
      isSame(value, own(b as StateMembers, name)),
    )
  );
}
