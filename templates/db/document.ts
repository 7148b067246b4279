// What the document stores share: which keys to fetch, and how a document becomes a record.

import type { Field } from "../query/contract.js";
import type { CheckedQuery } from "../query/checked-query.js";
import { assemble, columnsFor, valueAt } from "./record.js";
import type { PreparedQuery } from "./prepared-query.js";
import { placeOf, type Column, type Storage } from "./storage.js";
import { toJson } from "./stored-values.js";

/** The asked columns, and those that the cursors are made from. */
export function fetchedColumns(
  storage: Storage,
  { plan, order }: PreparedQuery,
): Column[] {
  const sorted = order.map(({ field }) => placeOf(storage, field).column);
  return [...new Set([...columnsFor(storage, plan.fields), ...sorted])];
}

/** The way from a document's root to the field. */
export function documentPath(
  storage: Storage,
  field: Field,
): (string | number)[] {
  const { column, path } = placeOf(storage, field);
  return [column.name, ...path];
}

export function toRecord(
  storage: Storage,
  plan: CheckedQuery,
  document: object,
  unwrap?: (value: object) => unknown,
): Record<string, unknown> {
  return assemble(
    storage,
    columnsFor(storage, plan.fields),
    ({ name, pointer }) =>
      toJson(storage, valueAt(document, [name]), pointer, unwrap),
  );
}
