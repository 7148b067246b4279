import type { Field } from "../../query/contract.js";
import type { Value } from "../../query/values.js";
import { compareValues } from "../compare-values.js";
import { spellPattern } from "../pattern.js";
import {
  isJunction,
  type Predicate,
  type LeafPredicate,
} from "../predicate.js";
import { foldedRegex } from "../search/accents.js";
import { placeOf, type Storage } from "../storage.js";
import { comparable, fieldReference } from "./names.js";

export type N1qlParameter = string | number | boolean;

export interface N1qlContext {
  readonly storage: Storage;
  readonly identifier: string | undefined;
  /** Collects bound values. Without it, they are written as literals. */
  readonly values: N1qlParameter[] | undefined;
  readonly firstParameter: number;
}

const SIGNS = { eq: "==", gt: ">", gte: ">=", lt: "<", lte: "<=" };
const OPPOSITE_SIGNS = { eq: "!=", gt: "<=", gte: "<", lt: ">=", lte: ">" };

/** Safe to join with AND. */
export function toCondition(
  context: N1qlContext,
  predicate: Predicate,
): string {
  if (!isJunction(predicate)) return withNil(context, predicate);
  const parts = predicate.parts.map((part) => toCondition(context, part));
  if (predicate.kind === "and") return parts.join(" AND ") || "TRUE";
  return parts.length > 0 ? `(${parts.join(" OR ")})` : "FALSE";
}

export function bind(
  { values, firstParameter }: N1qlContext,
  value: N1qlParameter,
): string {
  return values
    ? `$${firstParameter + values.push(value) - 1}`
    : JSON.stringify(value);
}

function operand(context: N1qlContext, field: Field, value: Value): string {
  // Parameters travel as JSON, where a large number would be rounded. Its digits are checked.
  const isLong =
    typeof value === "bigint" ||
    (typeof value === "string" && /^(integer|number)$/.test(field.type));
  return isLong ? String(value) : comparable(field, bind(context, value));
}

function isNil(
  { storage, identifier }: N1qlContext,
  field: Field,
  negated: boolean,
): string {
  const name = fieldReference(storage, field, identifier);
  const is = negated ? "IS NOT" : "IS";
  if (!placeOf(storage, field).optional) return `${name} ${is} NULL`;
  return `(${name} ${is} NULL ${negated ? "AND" : "OR"} ${name} ${is} MISSING)`;
}

/** A comparison with nil is neither true nor false, so a negated test takes nil in by name. */
function withNil(context: N1qlContext, test: LeafPredicate): string {
  if (test.kind === "nil") return isNil(context, test.field, test.negated);
  const fields =
    test.kind === "field" ? [test.field, test.other] : [test.field];
  const nils = test.negated
    ? fields
        .filter((field) => field.nullable)
        .map((field) => isNil(context, field, false))
    : [];
  const comparison = toComparison(context, test);
  return nils.length > 0
    ? `(${[comparison, ...nils].join(" OR ")})`
    : comparison;
}

function toComparison(
  context: N1qlContext,
  test: Exclude<LeafPredicate, { kind: "nil" }>,
  name = fieldReference(context.storage, test.field, context.identifier),
): string {
  const { storage, identifier } = context;
  const { field, negated } = test;
  const subject = comparable(field, name);
  const not = negated ? "NOT " : "";
  const signs = negated ? OPPOSITE_SIGNS : SIGNS;
  const list = (values: readonly Value[]) =>
    `[${values.map((value) => operand(context, field, value)).join()}]`;
  switch (test.kind) {
    case "value":
      return `${subject} ${signs[test.relation]} ${operand(context, field, test.value)}`;
    case "field":
      return `${subject} ${signs[test.relation]} ${comparable(test.other, fieldReference(storage, test.other, identifier))}`;
    case "in":
      return `${subject} ${not}IN ${list(test.values)}`;
    case "between": {
      const bounds = [test.low, test.high];
      // Couchbase orders text by its UTF-8 bytes, which is the order of code points.
      if (field.type === "string") bounds.sort(compareValues);
      return `${subject} ${not}BETWEEN ${bounds.map((bound) => operand(context, field, bound)).join(" AND ")}`;
    }
    case "match": {
      const pattern = bind(
        context,
        spellPattern(test.pattern, "%", "_", (text) =>
          text.replace(/[\\%_]/g, "\\$&"),
        ),
      );
      return test.caseless
        ? `LOWER(${name}) ${not}LIKE LOWER(${pattern})`
        : `${name} ${not}LIKE ${pattern}`;
    }
    case "folded":
      return `${not}REGEXP_CONTAINS(${name}, ${bind(context, foldedRegex(test.word))})`;
    case "someItem": {
      const tests = test.tests.map((one) =>
        toComparison(context, { ...one, field, negated: false }, "`_item`"),
      );
      const some = `ANY \`_item\` IN ${name} SATISFIES ${tests.join(" AND ") || "TRUE"} END`;
      return negated ? `NOT (${some})` : some;
    }
    case "hasAny":
    case "hasAll": {
      const any = (condition: string) =>
        `ANY \`_item\` IN ${name} SATISFIES ${comparable(field, "`_item`")} ${condition} END`;
      const has =
        test.kind === "hasAny"
          ? any(`IN ${list(test.values)}`)
          : test.values
              .map((value) => any(`== ${operand(context, field, value)}`))
              .join(" AND ");
      return negated ? `NOT (${has})` : has;
    }
  }
}
