import type { Field } from "../../query/contract.js";
import type { Value } from "../../query/values.js";
import { decimalOf } from "../columns/decimals.js";
import { checkStoredAlike } from "../columns/encodings.js";
import {
  isJunction,
  junction,
  type Predicate,
  type Comparator,
  type LeafPredicate,
  type ValueTest,
} from "../predicate.js";
import { foldedRegex } from "../search/accents.js";
import { placeOf, type Storage } from "../storage.js";
import { amongByKey, compareByKey, comparesByKey } from "./column-tests.js";
import {
  compareExpressions,
  expressionOf,
  holdsDates,
  nothing,
  pathOf,
  type Document,
} from "./fields.js";
import { seekNumber, withDecimalGaps } from "./numbers.js";
import { toPrefixRegex, toRegex } from "./regex.js";
import {
  holdsObjectIds,
  isDecimalText,
  isStorable,
  toBson,
  type MongoContext,
} from "./values.js";

type Between = Extract<LeafPredicate, { kind: "between" }>;
type TextTest = Exclude<ValueTest, { kind: "value" }>;
type Simple = Exclude<LeafPredicate, Between>;

export function toFilter(
  context: MongoContext,
  predicate: Predicate,
): Document {
  if (isJunction(predicate)) {
    // MongoDB refuses an empty `$and` or `$or`.
    if (predicate.parts.length === 0)
      return predicate.kind === "and" ? {} : nothing();
    return {
      ["$" + predicate.kind]: predicate.parts.map((part) =>
        toFilter(context, part),
      ),
    };
  }
  if (predicate.kind === "related") return context.lookups!.test(predicate);
  const path = pathOf(context.storage, predicate.field);
  if (predicate.kind === "nil" && path)
    return { [path]: predicate.negated ? { $ne: null } : { $eq: null } };
  const widened = withDecimalGaps(predicate);
  const filter =
    predicate.kind === "between"
      ? toFilter(context, toRanges(predicate))
      : widened
        ? toFilter(context, widened)
        : toPositive(context, predicate, path);
  // `$nor` is the exact complement: it takes in null and missing.
  return predicate.negated ? { $nor: [filter] } : filter;
}

function toRanges({ field, low, high }: Between): Predicate {
  const range = (from: Value, to: Value) =>
    junction("and", [
      { kind: "value", field, negated: false, relation: "gte", value: from },
      { kind: "value", field, negated: false, relation: "lte", value: to },
    ]);
  return field.type === "string" && !field.format
    ? junction("or", [range(low, high), range(high, low)])
    : range(low, high);
}

function toPositive(
  context: MongoContext,
  test: Simple,
  path: string | undefined,
): Document {
  const { storage } = context;
  const { field } = test;
  const subject = () => expressionOf(storage, field);
  switch (test.kind) {
    case "nil":
      return { $expr: { $eq: [subject(), null] } };
    case "field":
      checkStoredAlike(
        field,
        placeOf(storage, field),
        test.other,
        placeOf(storage, test.other),
      );
      return compareExpressions(
        beside(storage, field, test.other),
        test.relation,
        beside(storage, test.other, field),
      );
    case "someItem":
      return someItem(context, field, path, test.tests);
    case "match":
    case "folded":
      if (path && !holdsObjectIds(storage, field)) return matchAt(path, test);
      return { $expr: matchExpression(textOrValue(storage, field), test) };
    case "value":
      if (comparesByKey(storage, field))
        return compareByKey(storage, field, test.relation, test.value);
      return compareWithValue(context, field, path, test.relation, test.value);
    case "in":
    case "hasAny":
    case "hasAll": {
      const all = test.kind === "hasAll";
      if (comparesByKey(storage, field))
        return amongByKey(storage, field, test.values, all);
      const values = test.values
        .filter((value) => isStorable(storage, field, value))
        .map((value) => toBson(context, field, value));
      if (values.length < (all ? test.values.length : 1)) return nothing();
      if (path) return { [path]: all ? { $all: values } : { $in: values } };
      if (test.kind === "in")
        return { $expr: { $in: [subject(), { $literal: values }] } };
      const items = { $ifNull: [subject(), []] };
      if (all)
        return { $expr: { $setIsSubset: [{ $literal: values }, items] } };
      return {
        $expr: {
          $gt: [
            { $size: { $setIntersection: [items, { $literal: values }] } },
            0,
          ],
        },
      };
    }
  }
}

function regexOf(test: TextTest): { regex: string; options: string } {
  return test.kind === "match"
    ? toRegex(test.pattern, test.caseless)
    : { regex: foldedRegex(test.word), options: "u" };
}

function matchAt(path: string, test: TextTest): Document {
  const { regex, options } = regexOf(test);
  const match = { [path]: { $regex: regex, $options: options } };
  const prefix =
    test.kind === "match" && !test.caseless && toPrefixRegex(test.pattern);
  return prefix ? { $and: [{ [path]: { $regex: prefix } }, match] } : match;
}

function matchExpression(input: unknown, test: TextTest): Document {
  const { regex, options } = regexOf(test);
  return {
    $and: [
      { $ne: [input, null] },
      { $regexMatch: { input, regex: { $literal: regex }, options } },
    ],
  };
}

function someItem(
  context: MongoContext,
  field: Field,
  path: string | undefined,
  tests: readonly ValueTest[],
): Document {
  const { storage } = context;
  if (path && tests.length === 0) return { [path + ".0"]: { $exists: true } };
  if (path && !holdsObjectIds(storage, field)) {
    const operators = tests.map(
      (test) =>
        toPositive(context, { ...test, field, negated: false }, path)[path],
    );
    if (operators.every(Boolean))
      return {
        [path]: { $elemMatch: Object.assign({}, ...operators) as Document },
      };
  }
  const item = holdsObjectIds(storage, field)
    ? { $toString: "$$this" }
    : "$$this";
  const cond = tests.map((test) =>
    test.kind === "value"
      ? (compareWithValue(
          context,
          field,
          undefined,
          test.relation,
          test.value,
          item,
        )["$expr"] ?? false)
      : matchExpression(item, test),
  );
  const input = { $ifNull: [expressionOf(storage, field), []] };
  return {
    $expr: {
      $gt: [{ $size: { $filter: { input, cond: { $and: cond } } } }, 0],
    },
  };
}

function compareWithValue(
  context: MongoContext,
  field: Field,
  path: string | undefined,
  asked: Comparator,
  value: Value,
  subject = expressionOf(context.storage, field),
): Document {
  const { storage } = context;
  if (isDecimalText(field, value)) {
    const exactly = compareExpressions(subject, asked, { $toDecimal: value });
    return path ? seekNumber(path, asked, decimalOf(value), exactly) : exactly;
  }
  let relation = asked;
  if (!isStorable(storage, field, value)) {
    if (asked === "eq") return nothing();
    if (holdsObjectIds(storage, field))
      return compareExpressions(textOrValue(storage, field), asked, {
        $literal: value,
      });
    // The instant lies between two milliseconds, and is cut to the lower.
    relation = asked.startsWith("gt") ? "gt" : "lte";
  }
  const operand = toBson(context, field, value);
  if (path) return { [path]: { ["$" + relation]: operand } };
  return compareExpressions(subject, relation, {
    $literal: operand,
  });
}

/** An ObjectId as its hex text, which orders the same; anything else as it is. */
function textOrValue(storage: Storage, field: Field): unknown {
  const value = expressionOf(storage, field);
  return holdsObjectIds(storage, field) ? { $toString: value } : value;
}

/** The field in a form that compares with the other: a date becomes text beside text. */
export function beside(
  storage: Storage,
  field: Field,
  other: Field,
  otherStorage = storage,
): unknown {
  const value = textOrValue(storage, field);
  if (!holdsDates(storage, field) || holdsDates(otherStorage, other))
    return value;
  const format =
    field.type === "date" ? "%Y-%m-%d" : "%Y-%m-%dT%H:%M:%S.%L000Z";
  return { $dateToString: { date: value, format } };
}

/** A filter on a storage `withRoot`, which has only expressions, as one expression. */
export function toExpression(filter: Document): unknown {
  const [operator, operand] = Object.entries(filter)[0] ?? ["$expr", true];
  if (operator === "$expr") return operand;
  const parts = (operand as Document[]).map(toExpression);
  return operator === "$nor"
    ? { $not: [{ $or: parts }] }
    : { [operator]: parts };
}
