// Tests of the objects in an array that a document holds.

import { pathTo } from "../../document.js";
import type { Predicate } from "../../predicate.js";
import { holdsOfNil } from "../../relations/to-one.js";
import type { ItemsLink } from "../../relations/types.js";
import { dottedPath, storedAt, withRoot, type Document } from "../fields.js";
import { toExpression, toFilter } from "../filter.js";
import type { MongoContext } from "../values.js";

/** Some item passes. `$elemMatch` can use an index, but takes no expression. */
export function someItemPasses(
  context: MongoContext,
  { place, target }: ItemsLink,
  where: Predicate,
): Document {
  const path = dottedPath(context.storage, pathTo(place));
  const filter = path && toFilter({ ...context, storage: target }, where);
  if (filter && !hasExpression(filter)) {
    const some = { [path]: { $elemMatch: { $and: [filter] } } };
    // `$elemMatch` passes over an item that is null.
    const nil = { [path]: { $elemMatch: { $eq: null } } };
    return holdsOfNil(where) ? { $or: [some, nil] } : some;
  }
  const storage = withRoot(target, "$$item");
  const passing = {
    input: { $ifNull: [storedAt(context.storage, pathTo(place)), []] },
    as: "item",
    cond: toExpression(toFilter({ ...context, storage }, where)),
  };
  return { $expr: { $gt: [{ $size: { $filter: passing } }, 0] } };
}

function hasExpression(filter: Document): boolean {
  const parts = filter["$and"] ?? filter["$or"] ?? filter["$nor"] ?? [];
  return "$expr" in filter || (parts as Document[]).some(hasExpression);
}
