import type { Field } from "../../query/contract.js";
import { toInstant } from "../../query/dates.js";
import type { Value } from "../../query/values.js";
import { needsText } from "../columns/as-text.js";
import { checkStoredAlike } from "../columns/encodings.js";
import { compareValues } from "../compare-values.js";
import { pathTo } from "../document.js";
import { spellPattern } from "../pattern.js";
import {
  isJunction,
  type Predicate,
  type LeafPredicate,
} from "../predicate.js";
import type { RelatedPredicate } from "../relations/types.js";
import { foldedRegex } from "../search/accents.js";
import { placeOf, type Storage } from "../storage.js";
import { comparable, comparableOperand, isInstantText } from "./keys.js";
import {
  fieldReference,
  otherKeyspaceError,
  quote,
  reference,
  sortKey,
} from "./names.js";

export type N1qlParameter = string | number | boolean;

export interface N1qlContext {
  readonly storage: Storage;
  readonly identifier: string | undefined;
  /** Collects bound values. Without it, they are written as literals. */
  readonly values: N1qlParameter[] | undefined;
  readonly firstParameter: number;
  /** Fields that are spelt as an index spells them, or the index would give no range. */
  readonly indexed?: ReadonlySet<string>;
  /** The values are a row's own, and must round as that row's do. */
  readonly isCursor?: true;
}

const SIGNS = { eq: "==", gt: ">", gte: ">=", lt: "<", lte: "<=" };
const OPPOSITE_SIGNS = { eq: "!=", gt: "<=", gte: "<", lt: ">=", lte: ">" };

/** Safe to join with AND. */
export function toCondition(
  context: N1qlContext,
  predicate: Predicate,
): string {
  if (predicate.kind === "related") return anyItem(context, predicate);
  if (!isJunction(predicate)) return withNil(context, predicate);
  const parts = predicate.parts.map((part) => toCondition(context, part));
  if (predicate.kind === "and") return parts.join(" AND ") || "TRUE";
  return parts.length > 0 ? `(${parts.join(" OR ")})` : "FALSE";
}

function anyItem(
  context: N1qlContext,
  { link, where, negated }: RelatedPredicate,
): string {
  if (link.kind !== "items") throw otherKeyspaceError(link.pointer);
  const items = reference(pathTo(link.place), context.identifier);
  // Within an item, the next array's items need another name.
  const identifier = context.identifier?.startsWith("_each")
    ? context.identifier + "_"
    : "_each";
  const inner = {
    ...context,
    storage: link.target,
    identifier,
    indexed: new Set<string>(),
  };
  const any = `ANY ${quote(identifier)} IN ${items} SATISFIES ${toCondition(inner, where)} END`;
  return negated
    ? `(NOT (${any}) OR ${items} IS NULL OR ${items} IS MISSING)`
    : any;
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
  return comparableOperand(
    field,
    placeOf(context.storage, field),
    value,
    (one) => bind(context, one),
  );
}

/**
 * One end of a range. `STR_TO_MILLIS` would round an instant that lies between two milliseconds,
 * and before 8.0.1 makes 59.9995 into 59.000. So such a bound goes as a number between the two.
 */
function bound(context: N1qlContext, field: Field, value: Value): string {
  if (
    isInstantText(field, placeOf(context.storage, field)) &&
    !context.isCursor
  ) {
    const instant = toInstant(value as string);
    if (!instant.endsWith("000Z"))
      return bind(context, Date.parse(instant.slice(0, -4) + "Z") + 0.5);
  }
  return operand(context, field, value);
}

function indexKey(context: N1qlContext, field: Field): string | undefined {
  return context.indexed?.has(field.pointer)
    ? sortKey(context.storage, field, context.identifier)
    : undefined;
}

function isNil(context: N1qlContext, field: Field, negated: boolean): string {
  const { storage, identifier } = context;
  const is = negated ? "IS NOT" : "IS";
  const key = indexKey(context, field);
  if (key) return `${key} ${is} NULL`;
  const name = fieldReference(storage, field, identifier);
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
  item?: string,
): string {
  const { storage, identifier } = context;
  const { field, negated } = test;
  const place = placeOf(storage, field);
  // An index has the key of a format, and not its text.
  const key = item || needsText(field) ? undefined : indexKey(context, field);
  const name = item ?? fieldReference(storage, field, identifier);
  const subject = key ?? comparable(field, place, name);
  const not = negated ? "NOT " : "";
  const signs = negated ? OPPOSITE_SIGNS : SIGNS;
  const list = (values: readonly Value[]) =>
    `[${values.map((value) => operand(context, field, value)).join()}]`;
  switch (test.kind) {
    case "value": {
      const write = test.relation === "eq" ? operand : bound;
      return `${subject} ${signs[test.relation]} ${write(context, field, test.value)}`;
    }
    case "field": {
      const otherPlace = placeOf(storage, test.other);
      checkStoredAlike(field, place, test.other, otherPlace);
      // An int64 has another key than a decimal.
      const side = (one: Field) =>
        field.format === test.other.format || !one.format
          ? one
          : { ...one, format: "decimal" as const };
      const other = comparable(
        side(test.other),
        otherPlace,
        fieldReference(storage, test.other, identifier),
      );
      return `${side(field) === field ? subject : comparable(side(field), place, name)} ${signs[test.relation]} ${other}`;
    }
    case "in":
      return `${subject} ${not}IN ${list(test.values)}`;
    case "between": {
      const bounds = [test.low, test.high];
      // Couchbase orders text by its UTF-8 bytes, which is the order of code points.
      if (field.type === "string" && !field.format) bounds.sort(compareValues);
      return `${subject} ${not}BETWEEN ${bounds.map((end) => bound(context, field, end)).join(" AND ")}`;
    }
    case "match": {
      const pattern = bind(
        context,
        spellPattern(test.pattern, "%", "_", (text) =>
          text.replace(/[\\%_]/g, "\\$&"),
        ),
      );
      return test.caseless
        ? `LOWER(${subject}) ${not}LIKE LOWER(${pattern})`
        : `${subject} ${not}LIKE ${pattern}`;
    }
    case "folded":
      return `${not}REGEXP_CONTAINS(${subject}, ${bind(context, foldedRegex(test.word))})`;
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
        `ANY \`_item\` IN ${name} SATISFIES ${comparable(field, place, "`_item`")} ${condition} END`;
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
