// Tests of numbers that a document may hold as a double, a Long, a Decimal128 or text.

import {
  decimalKey,
  fitsInt64,
  relationToNearest,
  toDecimal,
} from "../columns/decimals.js";
import type { Comparator } from "../compare-values.js";
import { junction, type LeafPredicate, type Predicate } from "../predicate.js";
import type { Document } from "./fields.js";

const DECIMAL128_DIGITS = 34;

/** The nearest bound that a Decimal128 can hold. Undefined if none can pass. */
export function toDecimal128(
  asked: Comparator,
  exact: string,
): { relation: Comparator; value: string } | undefined {
  const start = exact.search(/[1-9]/);
  let seen = 0;
  const cut = exact.replace(/\d/g, (digit, at: number) =>
    at >= start && ++seen > DECIMAL128_DIGITS ? "0" : digit,
  );
  const value = toDecimal(cut)!;
  const relation = relationToNearest(asked, exact, value);
  return relation && { relation, value };
}

/**
 * A test of the numbers at a path, on which an index can seek. Only the driver can make a
 * Decimal128, so a fraction is tested by `exactly`, an expression, within a range of doubles.
 */
export function seekNumber(
  path: string,
  relation: Comparator,
  decimal: string,
  exactly: Document,
): Document {
  const near = Number(decimal);
  if (fitsInt64(decimal))
    return {
      [path]: {
        ["$" + relation]: Number.isSafeInteger(near) ? near : BigInt(decimal),
      },
    };
  const size = Math.min(Math.abs(near), Number.MAX_VALUE / 2);
  // `$toDecimal` rounds a double to 15 digits.
  const slack = size * 1e-14 + Number.MIN_VALUE;
  const range = {
    ...(!relation.startsWith("lt") && { $gte: Math.min(near, size) - slack }),
    ...(!relation.startsWith("gt") && { $lte: Math.max(near, -size) + slack }),
  };
  return { $and: [{ [path]: range }, exactly] };
}

/**
 * A Decimal128 of 19.99 lies between the double 19.99 and the next. So on a `number` such an
 * operand stands for that gap too. Undefined if the test, negation apart, can stay as it is.
 */
export function withDecimalGaps(test: LeafPredicate): Predicate | undefined {
  if (test.field.type !== "number") return undefined;
  const { field } = test;
  const bound = (relation: Comparator, value: number): Predicate => ({
    kind: "value",
    field,
    negated: false,
    relation,
    value,
    isExact: true,
  });

  function compare(
    relation: Comparator,
    value: unknown,
  ): Predicate | undefined {
    const next = nextTowardsSpelling(value);
    if (next === undefined) return undefined;
    const own = value as number;
    const from = next > own ? bound("gte", own) : bound("gt", next);
    const to = next > own ? bound("lt", next) : bound("lte", own);
    if (relation === "eq") return junction("and", [from, to]);
    if (relation === "gt") return next > own ? bound("gte", next) : undefined;
    if (relation === "lt") return next > own ? undefined : bound("lte", next);
    return relation === "gte" ? from : to;
  }

  if (test.kind === "value")
    return test.isExact ? undefined : compare(test.relation, test.value);
  if (test.kind !== "in") return undefined;
  const values = test.values.filter(
    (value) => nextTowardsSpelling(value) === undefined,
  );
  if (values.length === test.values.length) return undefined;
  return junction("or", [
    ...(values.length > 0 ? [{ ...test, negated: false, values }] : []),
    ...test.values.flatMap((value) => compare("eq", value) ?? []),
  ]);
}

/** The double on the other side of the decimal that the number prints as. Undefined if it is that decimal. */
function nextTowardsSpelling(value: unknown): number | undefined {
  if (typeof value !== "number" || Number.isInteger(value)) return undefined;
  const [spelt, held] = [value, value.toPrecision(60)].map((one) =>
    decimalKey(toDecimal(one)!),
  );
  if (spelt === held) return undefined;
  // A little more than half of the last place.
  const next =
    value + Math.abs(value) * (spelt! > held! ? 1.12e-16 : -1.12e-16);
  return next === value ? undefined : next;
}
