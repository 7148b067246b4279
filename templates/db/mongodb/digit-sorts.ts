// A decimal or a 64-bit integer may be stored as a number, which an index orders rightly, or as text.

import type { Field } from "../../query/contract.js";
import { holdsDigits } from "../../query/scalars.js";
import { documentPath } from "../document.js";
import type { OrderTerm } from "../prepared-query.js";
import { sourceOf } from "../relations/source.js";
import { placeOf, type Storage } from "../storage.js";
import { dottedPath, pathOf, type Document } from "./fields.js";

type Assuming = Storage & { readonly holdsNumbers?: true };

/** The storage of a collection whose own such fields are taken to be numbers. */
export function holdingNumbers(storage: Storage): Assuming {
  return { ...storage, holdsNumbers: true };
}

/** Undefined when the field has to be sorted by an expression. */
export function sortPathOf(
  storage: Assuming,
  field: Field,
): string | undefined {
  const isDoubted =
    mayBeText(storage, field) && (!storage.holdsNumbers || !isOwn(field));
  return isDoubted ? undefined : pathOf(storage, field);
}

/** Whether a sort on the field went by its path, on the word of `holdingNumbers` or of its storage. */
export function isSortedAsNumber(storage: Storage, field: Field): boolean {
  return (
    holdsDigits(field) &&
    (storage as Assuming).holdsNumbers === true &&
    sortPathOf(storage, field) !== undefined
  );
}

/** A filter for documents that have text where the order takes a number. Undefined if it takes none. */
export function textInOrder(
  storage: Storage,
  order: readonly OrderTerm[],
): Document | undefined {
  const tests = order
    .filter(
      ({ field, breaksTies }) =>
        !breaksTies && mayBeText(storage, field) && isOwn(field),
    )
    .flatMap(
      ({ field }) => dottedPath(storage, documentPath(storage, field)) ?? [],
    )
    .map((path) => ({ [path]: { $type: "string" } }));
  return tests.length > 0 ? { $or: tests } : undefined;
}

function mayBeText(storage: Storage, field: Field): boolean {
  return holdsDigits(field) && placeOf(storage, field).storage === undefined;
}

function isOwn(field: Field): boolean {
  return !field.through && !sourceOf(field);
}
