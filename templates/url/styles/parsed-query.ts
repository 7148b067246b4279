// For the jsonapi and nodebrick styles, whose parameters are not named as a query's members are.

import { MEMBERS } from "../../query/checked-query.js";
import { isRecord } from "../../query/filter-object.js";
import { MAX_DEPTH } from "../../query/limits.js";
import type { Style } from "./style.js";

/** `Style.queryIn` for a style that `owns` these parameters. */
export function findParsedQuery(
  owns: Style["owns"],
  values: Readonly<Record<string, unknown>>,
): object | null {
  const members = [...MEMBERS, "includedFields"];
  const { sort, filter, fields, limit, offset, count } = values;
  const query = Object.fromEntries(members.map((name) => [name, values[name]]));
  // A router keeps the URL's first parameters beside the query that was read from them. They are stale.
  if (typeof limit === "number" && isRecord(filter)) return query;
  if (Object.keys(values).some((key) => owns(key) && !members.includes(key)))
    return null;
  const isTyped =
    typeof limit === "number" ||
    typeof offset === "number" ||
    typeof count === "boolean" ||
    (Array.isArray(sort) && sort.some(isPointerText)) ||
    (Array.isArray(fields) && fields.some(isPointerText)) ||
    hasPointerKey(filter);
  // In `sort=price&limit=5`, a router has made a number of `limit`, but the sort is still text.
  const hasText = [sort, filter, fields, values["include"]].some(
    (value) => typeof value === "string",
  );
  return isTyped && !hasText ? query : null;
}

const isPointerText = (value: unknown) =>
  typeof value === "string" && value.startsWith("/");

/** A framework's parser also makes an object of `filter[price][lt]`, but with no pointers in it. */
function hasPointerKey(filter: unknown, depth = 0): boolean {
  if (typeof filter !== "object" || !filter || depth > 2 * MAX_DEPTH)
    return false;
  return Object.entries(filter).some(
    ([key, part]) => isPointerText(key) || hasPointerKey(part, depth + 1),
  );
}
