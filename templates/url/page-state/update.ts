import { isRecord } from "../../query/filter-object.js";
import { own } from "../params/maps.js";
import { decode, splitUrl } from "../text.js";
import type { StateMembers } from "./complete.js";
import { holdsIn, valueAt } from "./conditions.js";
import { isUnder, type KeyOwner } from "./keys.js";
import type { Spec } from "./spec.js";
import { isSame, type WrittenState } from "./write.js";

/** Objects with fixed properties are merged at any depth. Lists and maps are replaced. */
export function merge(spec: Spec, value: unknown, changes: unknown): unknown {
  if (spec.type !== "object" || !isRecord(changes)) return changes;
  const members = new Map(isRecord(value) ? Object.entries(value) : []);
  for (const [name, change] of Object.entries(changes)) {
    const property = own(spec.properties, name);
    const member = property
      ? merge(property, members.get(name), change)
      : change;
    // Removing an object's last member removes the object too.
    const emptied = isSame(member, {}) && !isSame(change, {});
    if (member === undefined || emptied) members.delete(name);
    else members.set(name, member);
  }
  return Object.fromEntries(members);
}

/** Whether an owner's parameters must be written anew. The rest stay as typed, even if faulty. */
export function isAffected(
  { path, conditions }: KeyOwner,
  changes: unknown,
  before: StateMembers,
  after: StateMembers,
): boolean {
  return (
    isMentioned(changes, path) ||
    !isSame(valueAt(before, path), valueAt(after, path)) ||
    conditions.every(holdsIn(before)) !== conditions.every(holdsIn(after))
  );
}

function isMentioned(
  changes: unknown,
  [name, ...rest]: readonly string[],
): boolean {
  if (name === undefined || !isRecord(changes)) return true;
  return (
    Object.keys(changes).includes(name) && isMentioned(changes[name], rest)
  );
}

/** Puts each owner's new parameters where its first old one stood, or else at the end. */
export function rewrite(
  search: string,
  owners: readonly KeyOwner[],
  written: readonly WrittenState[],
): string {
  const ownerOf = (name: string) =>
    owners.find(({ key, spec }) => isUnder(name, key, spec))?.key;
  const pending = new Map(owners.map(({ key }) => [key, [] as string[]]));
  for (const [name, raw] of written) pending.get(ownerOf(name)!)?.push(raw);

  const kept = search.split("&").flatMap((raw) => {
    const key = ownerOf(decode(raw.split("=", 1)[0]!));
    return key === undefined ? [raw] : pending.get(key)!.splice(0);
  });
  return kept
    .concat(...pending.values())
    .filter(Boolean)
    .join("&");
}

/** Returns a URL's query string, and a function that rebuilds the URL around a new one. */
export function openUrl(
  url: string,
  owns: (name: string) => boolean,
): [search: string, close: (search: string) => string] {
  const { path, search, hash } = splitUrl(url);
  const bare = !path && !url.startsWith("?") && search !== "";
  if (bare && (/[=&]/.test(search) || owns(decode(search))))
    return [search, (next) => next + hash];
  // Any other text with no `?` is a relative path.
  const start = bare ? search : path;
  return [bare ? "" : search, (next) => start + (next && "?" + next) + hash];
}
