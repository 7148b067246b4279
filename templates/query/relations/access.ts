// `allow` and `deny` across relations. `allow` goes by the pointer as it is written. `deny` goes
// by the field that the pointer leads to, so that no other path to that field stays open.

import type { Contract } from "../contract.js";
import { covers } from "../pointer.js";
import {
  aggregatedBy,
  followPath,
  isListed,
  originOf,
  relationsAlong,
} from "./paths.js";

/** `isOpen` for a contract with relations. */
export function isPathOpen(contract: Contract, pointer: string): boolean {
  const origin = originOf(contract);
  const root = origin.contract;
  const path = origin.pointer + pointer;
  // Within a quantifier, the lists of the resources on the way here hold too.
  if (
    origin.pointer &&
    !isListed(followPath(root, path).crossed, "filter", path)
  )
    return false;
  return isPathAllowed(root, path) && !isPathDenied(root, path);
}

/** `partly` also accepts a pointer that has only something beneath it allowed. */
export function isPathAllowed(
  { allow }: Contract,
  path: string,
  partly = false,
): boolean {
  return (
    allow?.some(
      (allowed) => covers(allowed, path) || (partly && covers(path, allowed)),
    ) ?? true
  );
}

/** An object is denied when a part of it is, unless `whollyOnly`. */
export function isPathDenied(
  root: Contract,
  path: string,
  whollyOnly = false,
): boolean {
  if (!root.deny?.length) return false;
  const denied = root.deny.map((pointer) =>
    addressesAlong(root, pointer).pop()!,
  );
  const addresses = addressesAlong(root, path);
  const last = addresses[addresses.length - 1]!;
  return (
    denied.some(
      (closed) =>
        addresses.some((address) => covers(closed, address)) ||
        (!whollyOnly && covers(last, closed)),
    ) || sourcesOf(root, path).some((source) => isPathDenied(root, source))
  );
}

/**
 * Each relation on the way and then the field, as a resource's name and a pointer in it:
 * `Track/album`, `Album/title`. The items of a JSON array are named `Order/lines`.
 */
function addressesAlong(root: Contract, path: string): string[] {
  const { crossed, rest } = followPath(root, path);
  const owners = [root, ...crossed.map((relation) => relation.target())];
  return owners.map(
    ({ spec }, at) => spec.name + (crossed[at]?.pointer ?? rest),
  );
}

/** The paths whose values this one tells: what it aggregates, or the `from` that it equals. */
function sourcesOf(root: Contract, path: string): string[] {
  const end = followPath(root, path);
  const toOwner = path.slice(0, path.length - end.rest.length);
  const aggregated = aggregatedBy(end);
  if (aggregated) return [toOwner + aggregated];
  const entered = end.crossed[end.crossed.length - 1];
  if (!entered) return [];
  const toHolder = toOwner.slice(0, -entered.pointer.length);
  return entered.joins
    .filter(([, to]) => covers(end.rest, to))
    .map(([from]) => toHolder + from);
}

/** Whether a filter may ask about the rows of the relation or JSON array at `path`. */
export function isRelationOpen(root: Contract, path: string): boolean {
  const end = followPath(root, path);
  // A quantifier names its fields one by one. A test for nil names the whole relation.
  const partly = !!end.relation?.many;
  return (
    isListed(relationsAlong(end), "filter", path, partly) &&
    isPathAllowed(root, path, partly) &&
    !isPathDenied(root, path, true)
  );
}

/** Whether the pointer is one that a query's `fields` may name, `allow` and `deny` apart. */
export function isSelectable(contract: Contract, pointer: string): boolean {
  const { owner, rest, relation } = followPath(contract, pointer);
  return (
    !!relation || owner.fields.has(rest) || !!owner.spec.parts?.includes(rest)
  );
}
