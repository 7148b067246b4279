// Tests of decimals, times and members, which compare by a key and not as they are stored.

import type { Field } from "../../query/contract.js";
import { holdsDigits, type Value } from "../../query/scalars.js";
import { decimalOf } from "../columns/decimals.js";
import { toStored } from "../columns/encodings.js";
import { rankedMembers } from "../columns/members.js";
import type { Comparator } from "../compare-values.js";
import { documentPath } from "../document.js";
import { placeOf, type Storage } from "../storage.js";
import {
  compareExpressions,
  dottedPath,
  expressionOf,
  nothing,
  type Document,
} from "./fields.js";
import { operandKey } from "./keys.js";
import { seekNumber, toDecimal128 } from "./numbers.js";

export function comparesByKey(storage: Storage, field: Field): boolean {
  return !!(field.format ?? rankedMembers(field, placeOf(storage, field)));
}

/** `item` is the key of an array's item. Without it, the field itself is meant, and its index may serve. */
export function compareByKey(
  storage: Storage,
  field: Field,
  asked: Comparator,
  given: Value,
  item?: unknown,
): Document {
  const place = placeOf(storage, field);
  const path = item
    ? undefined
    : dottedPath(storage, documentPath(storage, field));
  const compare = (relation: Comparator, value: Value) =>
    compareExpressions(
      item ?? expressionOf(storage, field),
      relation,
      operandKey(field, place, value),
    );
  if (!holdsDigits(field))
    return path && asked === "eq" && !field.format
      ? { [path]: { $eq: toStored(place, given) } }
      : compare(asked, given);

  const bound = toDecimal128(asked, decimalOf(given));
  if (!bound) return nothing();
  const exactly = compare(bound.relation, bound.value);
  if (!path || place.storage === "text") return exactly;
  const numbers = seekNumber(path, bound.relation, bound.value, exactly);
  return place.storage === "native"
    ? numbers
    : { $or: [numbers, { $and: [{ [path]: { $type: "string" } }, exactly] }] };
}

/** The field, or an item of it, is one of the values. With `all`, it has an item for each. */
export function amongByKey(
  storage: Storage,
  field: Field,
  values: readonly Value[],
  all: boolean,
): Document {
  const place = placeOf(storage, field);
  const path = dottedPath(storage, documentPath(storage, field));
  if (path && !field.format)
    return {
      [path]: {
        [all ? "$all" : "$in"]: values.map((value) => toStored(place, value)),
      },
    };
  if (field.type !== "array")
    return {
      $or: values.map((value) => compareByKey(storage, field, "eq", value)),
    };
  const input = { $ifNull: [expressionOf(storage, field), []] };
  const has = (value: Value) => {
    const cond =
      compareByKey(storage, field, "eq", value, "$$this")["$expr"] ?? false;
    return { $gt: [{ $size: { $filter: { input, cond } } }, 0] };
  };
  return { $expr: { [all ? "$and" : "$or"]: values.map(has) } };
}
