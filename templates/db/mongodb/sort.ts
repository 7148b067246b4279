import { StringifyError } from "../../query/errors.js";
import type { OrderTerm } from "../prepared-query.js";
import type { Storage } from "../storage.js";
import { sortPathOf } from "./digit-sorts.js";
import { expressionOf, pathOf, type Document } from "./fields.js";

const MAX_SORT_KEYS = 32;

interface Sort {
  readonly keys: Record<string, 1 | -1>;
  /** Values that a pipeline must add to each document before it can sort by `keys`. */
  readonly computed: Document;
  /** Why `find` cannot do it. */
  readonly obstacle: string | undefined;
}

export function toSort(storage: Storage, order: readonly OrderTerm[]): Sort {
  const keys: Sort["keys"] = {};
  const computed: Document = {};
  let obstacle: string | undefined;
  for (const [
    at,
    { field, descending, nilFirst, breaksTies },
  ] of order.entries()) {
    if (breaksTies) continue;
    // MongoDB itself always takes nil for the lowest value.
    if (field.nullable && nilFirst === descending) {
      obstacle ??= `put nil above the values of ${field.pointer}`;
      computed[`_orderyNil${at}`] = {
        $eq: [expressionOf(storage, field), null],
      };
      keys[`_orderyNil${at}`] = nilFirst ? -1 : 1;
    }
    const path = sortPathOf(storage, field);
    if (path === undefined) {
      obstacle ??= `sort by ${field.pointer}, which takes an expression`;
      computed[`_orderySort${at}`] = expressionOf(storage, field);
    }
    keys[path ?? `_orderySort${at}`] = descending ? -1 : 1;
  }
  if (Object.keys(keys).length > MAX_SORT_KEYS) {
    throw new StringifyError(
      `MongoDB sorts by at most ${MAX_SORT_KEYS} keys, the resource's key included.`,
      "sort",
    );
  }
  // Ties are broken only in ways that `find` can take. Every document has an `_id` to end with.
  const ties = order.filter((term) => term.breaksTies);
  for (const { field, descending } of ties) {
    const path = pathOf(storage, field);
    if (path && Object.keys(keys).length < MAX_SORT_KEYS - 1)
      keys[path] = descending ? -1 : 1;
  }
  if (ties.length > 0 && Object.keys(keys).length < MAX_SORT_KEYS)
    keys["_id"] ??= 1;
  return { keys, computed, obstacle };
}

export function sortStages({ keys, computed, obstacle }: Sort): Document[] {
  return [
    ...(obstacle ? [{ $addFields: computed }] : []),
    ...(Object.keys(keys).length > 0 ? [{ $sort: keys }] : []),
  ];
}
