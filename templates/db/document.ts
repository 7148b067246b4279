// What the document stores share: which keys to fetch, and how a document becomes a record.

import type { Field } from "../query/contract.js";
import { askedFields, readFields } from "./columns/read.js";
import { assembler, columnsFor, valueAt } from "./record.js";
import type { PreparedQuery } from "./prepared-query.js";
import {
  placeOf,
  type Column,
  type FieldLocation,
  type Storage,
} from "./storage.js";
import { toJson } from "./stored-values.js";

export type Fetching = Pick<PreparedQuery, "order" | "includes">;

/** The asked columns, and those that cursors and includes start from. */
export function fetchedColumns(
  storage: Storage,
  fields: readonly string[] | undefined,
  { order, includes }: Fetching,
): Pick<Column, "name" | "field">[] {
  const needed = [
    ...order.map(({ field }) => field),
    ...includes.flatMap(({ link }) => link.from),
  ].map((field) =>
    field.through
      ? { name: copiedKey(field), field }
      : placeOf(storage, field).column,
  );
  return [...new Set([...columnsFor(storage, fields), ...needed])];
}

/** The key under which a pipeline copies a related document's value into the document. */
function copiedKey({ pointer }: Field): string {
  const escape = (character: string) => `_${character.charCodeAt(0)}_`;
  return "_ordery" + pointer.replace(/[^a-z\d]/gi, escape);
}

/** The way from a document's root to the field. */
export function documentPath(
  storage: Storage,
  field: Field,
): (string | number)[] {
  return field.through ? [copiedKey(field)] : pathTo(placeOf(storage, field));
}

/** An item of an array is a document of its own, with no column. */
export function pathTo({ column, path }: FieldLocation): (string | number)[] {
  return column.pointer === "" ? [...path] : [column.name, ...path];
}

/** Makes a function that reads a document as a record. */
export function documentReader(
  storage: Storage,
  { fields }: { readonly fields?: readonly string[] | undefined },
  unwrap?: (value: object) => unknown,
): (document: object) => Record<string, unknown> {
  const columns = columnsFor(storage, fields);
  const assemble = assembler(storage, columns);
  const asked = askedFields(storage, fields);
  return (document) => {
    const values = columns.map(({ name, pointer }) =>
      toJson(storage, valueAt(document, [name]), pointer, unwrap),
    );
    return readFields(storage, assemble(values), asked, "database");
  };
}
