// A junction table has no schema. Each of its columns is taken to be stored like the field that it equals.

import type { Field } from "../../query/contract.js";
import { placeOf, type FieldLocation, type Storage } from "../storage.js";
import type { StoredRelationSpec } from "./spec.js";
import type { JunctionTable, TableLink } from "./types.js";

export function junctionTable(
  ends: Pick<TableLink, "owner" | "target" | "from" | "to">,
  through: NonNullable<StoredRelationSpec<unknown>["through"]>,
): JunctionTable {
  const places = new Map<string, FieldLocation>();
  const copy = (storage: Storage, field: Field, name: string): Field => {
    const index = places.size;
    const place = placeOf(storage, field);
    const column = { ...place.column, name };
    places.set(`/${index}`, { ...place, column, path: [] });
    return { ...field, pointer: `/${index}`, index };
  };
  const { owner, target } = ends;
  return {
    from: ends.from.map((field, at) => copy(owner, field, through.from[at]!)),
    to: ends.to.map((field, at) => copy(target, field, through.to[at]!)),
    storage: {
      ...owner,
      spec: { table: through.table, indexes: [], properties: {} },
      columns: [],
      places,
    },
  };
}
