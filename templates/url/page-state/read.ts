// From parameters to values. What is absent stays undefined: `complete` fills it in.

import { InvalidValueError } from "../../query/errors.js";
import { invalid, show } from "../../query/messages.js";
import { checkCount, splitEntries } from "../params/delimited.js";
import { JsonParam } from "../params/json.js";
import { own } from "../params/maps.js";
import { only } from "../params/param.js";
import { readScalar, readsEmpty, scalarParam } from "../params/scalar.js";
import { attempt } from "../result.js";
import {
  checkItemCount,
  complete,
  unknownMember,
  type CompletionContext,
  type StateMembers,
} from "./complete.js";
import { bySteps, isWhole, piece, type StateEntry } from "./entries.js";
import { isUnder, memberKey, ROOT } from "./keys.js";
import { listItems } from "./list-items.js";
import {
  isLeaf,
  isSpread,
  itemSpec,
  type LeafSpec,
  type ListSpec,
  type MapSpec,
  type ObjectSpec,
  type Spec,
} from "./spec.js";

interface StateReading extends CompletionContext {
  /** All the state's parameters. A nested property with a `param` of its own looks for it here. */
  readonly all: readonly StateEntry[];
}

type PairGroups = ReadonlyMap<string, readonly StateEntry[]>;

export function readState(
  root: ObjectSpec,
  reading: StateReading,
): StateMembers {
  return readProperties(root, ROOT, new Map(), reading) ?? {};
}

function read(
  spec: Spec,
  key: string,
  entries: readonly StateEntry[],
  reading: StateReading,
): unknown {
  if (!entries.length && !isSpread(spec)) return undefined;
  if (isLeaf(spec)) return readLeaf(spec, key, textOf(key, entries));

  // When one parameter holds a whole object or list, a fault in any part drops all of it.
  const whole = { ...reading, ignored: undefined, parameter: key };
  if (spec.type === "any" || spec.encoding === "json") {
    const text = textOf(key, entries);
    if (!text && !spec.nullable) return undefined;
    return complete(spec, key, JsonParam.decode(text, key), whole);
  }
  if (spec.type === "array") return readList(spec, key, entries, reading);
  if (spec.encoding === "pairs") {
    const text = textOf(key, entries);
    if (text === null && spec.nullable) return null;
    const groups = splitEntries(text ?? "", key).map(
      ([name, value]) => [name, [piece(value)]] as const,
    );
    const members = readMembers(spec, key, new Map(groups), whole) ?? {};
    return complete(spec, key, members, whole);
  }

  // A bare `key` means null, and `key=` means an object with no members.
  const alone = only(entries.filter(isWhole), key);
  if (alone?.value) {
    const example = memberKey(spec, key, "member");
    throw invalid(key, `members, as in ${example}=…`, alone.value);
  }
  const groups = bySteps(entries, spec.encoding === "dot");
  const members = readMembers(spec, key, groups, reading);
  return (
    members ?? (alone && (alone.value === null && spec.nullable ? null : {}))
  );
}

function readList(
  spec: ListSpec,
  key: string,
  entries: readonly StateEntry[],
  reading: StateReading,
): unknown[] | null | undefined {
  const items = listItems(spec, key, entries);
  if (!items) return null;
  checkItemCount(spec, key, items.length);
  const strict = { ...reading, ignored: undefined };
  const values = items.map((item, at) => {
    const inner = itemSpec(spec, at)!;
    return read(inner, isLeaf(inner) ? key : `${key}[${at}]`, item, strict);
  });
  const filled = values.filter((value) => value !== undefined);
  if (filled.length === 0 && values.length > 0) return undefined;
  // Dropping a tuple's blank would move the values after it, so `complete` refuses it instead.
  return "type" in spec.items ? filled : values;
}

function textOf(key: string, entries: readonly StateEntry[]): string | null {
  const deeper = entries.find((entry) => !isWhole(entry));
  if (deeper) {
    throw new InvalidValueError(
      `${key} takes one value, so there is no ${show(deeper.name)}.`,
    );
  }
  // A blank gives way to a repeat that is filled in.
  const filled = entries.filter(({ value }) => value !== "");
  return (only(filled, key) ?? entries[0]!).value;
}

function readLeaf(spec: LeafSpec, key: string, text: string | null): unknown {
  if (spec.encoding === "flag" && !text) return true;
  const value = scalarParam(spec).decode(text, key);
  if (value !== null || spec.nullable) return value;
  // A bare key is empty text, as URLSearchParams has it. A type with no such value was left blank.
  return readsEmpty(spec) ? readScalar(spec, "", key) : undefined;
}

function readMembers(
  spec: ObjectSpec | MapSpec,
  key: string,
  groups: PairGroups,
  reading: StateReading,
): StateMembers | undefined {
  if (spec.type === "object") return readProperties(spec, key, groups, reading);
  checkCount(groups.size);
  const members: [string, unknown][] = [];
  for (const [name, entries] of groups) {
    const at = memberKey(spec, key, name);
    attempt(reading.ignored, reading.parameter ?? at, () => {
      const value = read(spec.items, at, entries, reading);
      if (value !== undefined) members.push([name, value]);
    });
  }
  return members.length ? Object.fromEntries(members) : undefined;
}

function readProperties(
  spec: ObjectSpec,
  key: string,
  groups: PairGroups,
  reading: StateReading,
): StateMembers | undefined {
  const properties = Object.entries(spec.properties);
  for (const name of groups.keys()) {
    const property = own(spec.properties, name);
    if (property && property.param === undefined) continue;
    const at = memberKey(spec, key, name);
    attempt(reading.ignored, reading.parameter ?? at, () => {
      const known = properties.filter(
        ([, { hidden, param }]) => !hidden && !param,
      );
      throw unknownMember(
        key,
        name,
        known.map(([other]) => other),
      );
    });
  }

  const members: [string, unknown][] = [];
  for (const [name, property] of properties) {
    if (property.hidden || (property.when && !reading.holds(property.when)))
      continue;
    const at = memberKey(spec, key, name, property.param);
    const atTop = key === ROOT || property.param !== undefined;
    const entries =
      atTop && property.encoding !== "flat"
        ? reading.all
            .filter((entry) => isUnder(entry.name, at, property))
            .map((entry) => ({ ...entry, at: at.length }))
        : (groups.get(name) ?? []);
    attempt(reading.ignored, reading.parameter ?? at, () => {
      const value = read(property, at, entries, reading);
      if (value !== undefined) members.push([name, value]);
    });
  }
  return members.length ? Object.fromEntries(members) : undefined;
}
