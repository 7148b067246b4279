// How a resource's `sort`, `filter` and `include` lists bear on what it is related to.

import { covers, joinPointer } from "../../../templates/query/pointer.js";
import { didYouMean, quote } from "../../load/wording.js";
import type { ResourceContext } from "../resource/context.js";
import { setting } from "../resource/fields.js";
import { lineOf, type TreeEntry } from "../resource/tree.js";
import { referenceOf } from "./targets.js";

/** The pointers beneath the entry that the resource's list lets through. Undefined: all. */
export function listedBeneath(
  scope: ResourceContext,
  entry: TreeEntry,
  use: "sort" | "filter",
): string[] | undefined {
  if (setting(entry, use) === false) return [];
  const nodes = scope.strings(use);
  if (!nodes || nodes.some(({ scalar }) => scalar === true)) return undefined;
  const pointers = nodes.flatMap(({ string }) => string ?? []);
  if (lineOf(entry).some(({ pointer }) => pointers.includes(pointer)))
    return undefined;
  return [...new Set(pointers)]
    .filter((pointer) => covers(entry.pointer, pointer))
    .map((pointer) => pointer.slice(entry.pointer.length));
}

/** A path that starts with a declared relation must go on with relations. Others are the application's. */
export function checkIncludes(scope: ResourceContext): void {
  for (const node of scope.strings("include") ?? []) {
    const refuse = (problem: string, mend: string) =>
      scope.refuse("include", node, node.string!, problem, mend);
    let owner = scope;
    for (const [at, name] of node.string!.split(".").entries()) {
      const entry = owner.entryAt(joinPointer([name]));
      const target = entry && isDeclared(entry) && owner.within(entry);
      if (target && !entry.hidden) {
        owner = target;
        continue;
      }
      const known = relationNames(owner);
      if (target) {
        refuse(
          "is hidden",
          `Take it out of include, or expose ${quote(name)}.`,
        );
      } else if (at > 0 && !known.includes(name)) {
        const problem = `is no path: ${owner.name} has no relation ${quote(name)}`;
        refuse(problem, known[0] ? didYouMean(name, known) : "Shorten it.");
      }
      break;
    }
  }
}

function isDeclared({ property }: TreeEntry): boolean {
  return referenceOf(property.shape) !== undefined;
}

/** Those that it declares, and those that the application loads. */
function relationNames(scope: ResourceContext): string[] {
  const properties = scope.entries
    .filter(({ isRelation, hidden }) => isRelation && !hidden)
    .map(({ property }) => property.name);
  const included = (scope.strings("include") ?? []).flatMap((node) =>
    node.string!.split(".", 1),
  );
  return [...new Set([...properties, ...included])];
}
