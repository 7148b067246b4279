// Arrays of objects and maps of scalars that lie in a record's JSON, and say `filter: true`.

import type { StoredItemsSpec } from "../../../templates/db/relations/spec.js";
import type {
  CollectionSpecs,
  ItemsSpec,
} from "../../../templates/query/relations/spec.js";
import type { FieldSpec } from "../../../templates/query/spec.js";
import type { ResourceContext } from "../resource/context.js";
import { visibleFields } from "../resource/fields.js";
import { isPart } from "../resource/spec.js";
import { propertiesOf } from "../resource/storage.js";
import { itemsOf, valuesOf } from "../resource/tree.js";
import { listedBeneath } from "./lists.js";

/** An item may hold an array of its own kind, without end. */
const MAX_NESTED_ARRAYS = 3;

interface Collections {
  readonly spec: CollectionSpecs;
  readonly stored: Record<string, StoredItemsSpec> | undefined;
}

export function collectionsOf(
  scope: ResourceContext,
  levels = MAX_NESTED_ARRAYS,
): Collections {
  const arrays: Record<string, ItemsSpec> = {};
  const stored: Record<string, StoredItemsSpec> = {};
  const maps: Record<string, FieldSpec> = {};
  for (const entry of scope.entries) {
    const values = valuesOf(entry);
    const items = levels > 0 && itemsOf(entry) && scope.within(entry);
    if (entry.hidden || !(values || items)) continue;
    const filter = listedBeneath(scope, entry, "filter");
    if (values && !filter) maps[entry.pointer] = values;
    if (!items) continue;

    const inner = collectionsOf(items, levels - 1);
    const parts = items.entries.filter(isPart).map(({ pointer }) => pointer);
    arrays[entry.pointer] = {
      fields: visibleFields(items, []),
      ...(parts.length > 0 && { parts }),
      ...(filter && { filter }),
      ...inner.spec,
    };
    stored[entry.pointer] = {
      properties: propertiesOf(items, new Map(), "lowest"),
      ...(inner.stored && { arrays: inner.stored }),
    };
  }
  const hasArrays = Object.keys(arrays).length > 0;
  return {
    spec: {
      ...(hasArrays && { arrays }),
      ...(Object.keys(maps).length > 0 && { maps }),
    },
    stored: hasArrays ? stored : undefined,
  };
}
