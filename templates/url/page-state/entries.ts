// A page state's parameters, from any kind of input.

import { ParserError } from "../../query/errors.js";
import { isRecord } from "../../query/filter-object.js";
import { checkDepth, checkLength } from "../../query/limits.js";
import { show } from "../../query/messages.js";
import { searchOf, toPairs } from "../input.js";
import { readStep } from "../query-string/names.js";
import { scan } from "../query-string/scan.js";
import { decode } from "../text.js";

export interface StateEntry {
  readonly name: string;
  /** How much of the name has been read. */
  readonly at: number;
  readonly value: string | null;
  /** The value as the URL has it, unless the input had decoded it already. */
  readonly raw?: string | null;
}

type Owns = (name: string) => boolean;

export function toEntries(input: unknown, owns: Owns): StateEntry[] {
  // URLSearchParams escapes every comma, so its text cannot tell a delimiter from a comma in a value.
  const decoded = typeof (input as { getAll?: unknown })?.getAll === "function";
  const search = decoded ? undefined : searchOf(input);
  if (search === undefined) {
    const flat = !decoded && isRecord(input) ? spellNames(input, owns) : input;
    return toPairs(flat, owns).map(([name, value]) => ({ name, at: 0, value }));
  }
  checkLength(search.length);
  const entries: StateEntry[] = [];
  scan(search, "&", "=", (rawName, raw) => {
    const name = decode(rawName);
    if (owns(name))
      entries.push({ name, at: 0, value: raw && decode(raw), raw });
  });
  return entries;
}

/** Flattens a parsed query to names like `a[b]`. `toPairs` would mistake a map's numeric keys for list indexes. */
function spellNames(query: object, owns: Owns): object {
  const spell = (name: string, value: unknown, depth: number): unknown[][] => {
    if (!isRecord(value) || !owns(name + "[")) return [[name, value]];
    checkDepth(depth);
    return Object.entries(value).flatMap(([key, member]) =>
      spell(key[0] === "[" ? name + key : `${name}[${key}]`, member, depth + 1),
    );
  };
  return Object.fromEntries(
    Object.entries(query).flatMap(([name, value]) => spell(name, value, 1)),
  ) as object;
}

export function isWhole({ name, at }: StateEntry): boolean {
  return at === name.length;
}

/** Groups entries by the next `[step]` or `.step` of their names. Fully read names are left out. */
export function bySteps(
  entries: readonly StateEntry[],
  dots: boolean,
): Map<string, StateEntry[]> {
  const groups = new Map<string, StateEntry[]>();
  for (const entry of entries) {
    if (isWhole(entry)) continue;
    const next = readStep(entry.name, entry.at, dots);
    if (!next) {
      throw new ParserError(
        `${show(entry.name)} is malformed: a name goes on with [member].`,
        entry.name,
      );
    }
    const [step, at] = next;
    const group = groups.get(step) ?? [];
    groups.set(step, group);
    group.push({ ...entry, at });
  }
  return groups;
}

/** A piece of a parameter's value, to be read as a parameter of its own. */
export function piece(value: string | null): StateEntry {
  return { name: "", at: 0, value };
}
