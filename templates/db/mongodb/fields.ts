// How MongoDB names a field: by a dotted path, which an index can serve, or by an expression.

import type { Field } from "../../query/contract.js";
import { holdsDigits } from "../../query/scalars.js";
import { epochScale } from "../columns/encodings.js";
import type { Comparator } from "../compare-values.js";
import { documentPath } from "../document.js";
import { placeOf, type Storage } from "../storage.js";
import { keyMaker } from "./keys.js";

export type Document = Record<string, unknown>;

type RootedStorage = Storage & { readonly root?: string };

/** The storage of documents that a variable holds, which only expressions can read. */
export function withRoot(storage: Storage, root: string): RootedStorage {
  return { ...storage, root };
}

/**
 * A dot or a leading `$` is syntax in a path, and a number is a position. JavaScript would also
 * reorder a number among a sort's keys, and lose `__proto__`.
 */
export function isPlainName(name: string | number): boolean {
  return typeof name === "string" && !/^\$|\.|^\d+$|^__proto__$/.test(name);
}

export function holdsDates(storage: Storage, field: Field): boolean {
  const place = placeOf(storage, field);
  return (
    field.valueType.startsWith("date") &&
    place.storage !== "text" &&
    !epochScale(place)
  );
}

/** Such text does not order as its instants do, when offsets or decimals differ. */
function holdsInstantText(storage: Storage, field: Field): boolean {
  return (
    field.valueType === "date-time" &&
    placeOf(storage, field).storage === "text"
  );
}

/** Undefined when only an expression can reach the field, or compare it rightly. */
export function pathOf(storage: Storage, field: Field): string | undefined {
  const place = placeOf(storage, field);
  const needsKey = holdsDigits(field)
    ? place.storage === "text"
    : keyMaker(field, place);
  return needsKey || holdsInstantText(storage, field)
    ? undefined
    : dottedPath(storage, documentPath(storage, field));
}

export function dottedPath(
  { root }: RootedStorage,
  path: readonly (string | number)[],
): string | undefined {
  return !root && path.every(isPlainName) ? path.join(".") : undefined;
}

/** The field's comparable value as an aggregation expression: null when it is nil. */
export function expressionOf(storage: Storage, field: Field): unknown {
  const value = {
    $ifNull: [storedAt(storage, documentPath(storage, field)), null],
  };
  const keyOf = holdsInstantText(storage, field)
    ? instantOf
    : keyMaker(field, placeOf(storage, field));
  if (!keyOf) return value;
  return field.type === "array"
    ? { $map: { input: value, in: keyOf("$$this") } }
    : keyOf(value);
}

export function nothing(): Document {
  return { $nor: [{}] };
}

/** Unlike a query operator, an expression would take null for the lowest value. */
export function compareExpressions(
  left: unknown,
  relation: Comparator,
  right: unknown,
): Document {
  return {
    $expr: {
      $and: [
        { $ne: [left, null] },
        { $ne: [right, null] },
        { ["$" + relation]: [left, right] },
      ],
    },
  };
}

/** The value at a path, as it is stored. */
export function storedAt(
  { root }: RootedStorage,
  path: readonly (string | number)[],
): unknown {
  if (path.every(isPlainName))
    return (root ? root + "." : "$") + path.join(".");
  return path.reduce<unknown>(
    (input, name) =>
      typeof name === "number"
        ? { $arrayElemAt: [{ $ifNull: [input, []] }, name] }
        : {
            $getField: {
              field: { $literal: name },
              input: { $ifNull: [input, {}] },
            },
          },
    root ?? "$$ROOT",
  );
}

/** The same text as `toInstant` gives. The decimals go round the date, which has only milliseconds. */
function instantOf(text: unknown): unknown {
  const seconds = {
    $dateToString: { date: { $toDate: "$$text" }, format: "%Y-%m-%dT%H:%M:%S" },
  };
  const decimals = {
    $let: {
      vars: { found: { $regexFind: { input: "$$text", regex: "\\.\\d+" } } },
      in: {
        $substrCP: [
          { $concat: [{ $ifNull: ["$$found.match", "."] }, "000000"] },
          0,
          7,
        ],
      },
    },
  };
  return {
    $let: {
      vars: { text },
      in: {
        $cond: [
          { $eq: ["$$text", null] },
          null,
          { $concat: [seconds, decimals, "Z"] },
        ],
      },
    },
  };
}
