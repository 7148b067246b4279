import { covers } from "../../query/pointer.js";
import { isJunction, type Predicate } from "../predicate.js";

/** Moves conditions on the named fields forward within each group, which never changes the meaning. */
export function prioritize(
  predicate: Predicate,
  pointers: readonly string[],
): Predicate {
  if (!isJunction(predicate)) return predicate;
  const ranked = predicate.parts.map((part) => ({
    part: prioritize(part, pointers),
    rank: rankOf(part, pointers),
  }));
  return {
    ...predicate,
    parts: ranked.sort((a, b) => a.rank - b.rank).map(({ part }) => part),
  };
}

function rankOf(predicate: Predicate, pointers: readonly string[]): number {
  if (isJunction(predicate))
    return Math.min(
      pointers.length,
      ...predicate.parts.map((part) => rankOf(part, pointers)),
    );
  const own =
    predicate.kind === "related"
      ? predicate.link.pointer
      : predicate.field.pointer;
  const rank = pointers.findIndex((pointer) => covers(pointer, own));
  return rank < 0 ? pointers.length : rank;
}
