// Facets and statistics, reduced to what an engine has to count. Every scope is already inside.

import type { CheckedQuery } from "../../query/checked-query.js";
import type { Field } from "../../query/contract.js";
import { conjuncts, join, type FilterNode } from "../../query/filter-tree.js";
import { followPath } from "../../query/relations/paths.js";
import type { Value } from "../../query/scalars.js";
import { isSummed } from "../../query/summaries/members.js";
import { junction, type Predicate } from "../predicate.js";
import { prepareMatch, type MatchOptions } from "../prepared-query.js";
import type { Hop, Link } from "../relations/types.js";
import type { Storage } from "../storage.js";
import { toComparable } from "../stored-values.js";
import { isPartialDateTime } from "../whole-days.js";

/** A field, and the records over which it is read. */
export interface Summarized {
  /** As the query has it. */
  readonly pointer: string;
  readonly where: Predicate;
  /** The field of `owner`, with its source if other rows hold it. */
  readonly field: Field;
  readonly owner: Storage;
}

export interface PreparedFacet extends Summarized {
  /** The way from a record to `owner`, where a record may have several values. */
  readonly hops: readonly Hop<Link>[];
  /** The records with no value. Set only where a record may have several. */
  readonly valueless: Predicate | undefined;
  /** The values that the filter names. */
  readonly named: readonly Value[];
}

export interface PreparedStatistic extends Summarized {
  /** It is a number, and so has a sum. */
  readonly isSummed: boolean;
}

export interface PreparedSummaries {
  readonly facets: readonly PreparedFacet[];
  readonly stats: readonly PreparedStatistic[];
}

export function prepareSummaries(
  storage: Storage,
  plan: CheckedQuery,
  options: MatchOptions | undefined,
): PreparedSummaries {
  return {
    facets: (plan.facets ?? []).map((pointer) =>
      prepareFacet(storage, plan, pointer, options),
    ),
    stats: (plan.stats ?? []).map((pointer) => {
      const { where, reach } = prepareMatch(storage, plan, options);
      const own = storage.contract.fields.get(pointer)!;
      const field = reach?.field(storage, own) ?? own;
      return {
        pointer,
        where,
        field,
        owner: storage,
        isSummed: isSummed(field),
      };
    }),
  };
}

function prepareFacet(
  storage: Storage,
  { filter, search }: CheckedQuery,
  pointer: string,
  options: MatchOptions | undefined,
): PreparedFacet {
  const others = conjuncts(filter).filter((part) => {
    const mentions = mentionsIn(part);
    return !mentions[0] || mentions.some((one) => one.pointer !== pointer);
  });
  const { where, reach } = prepareMatch(
    storage,
    { filter: join("and", others), search },
    options,
  );
  const path = followPath(storage.contract, pointer);
  const end = path.owner.fields.get(path.rest)!;
  const isMany = end.type === "array" || path.crossed.some(({ many }) => many);
  let owner = storage;
  const hops = (isMany ? path.crossed : []).map((relation) => {
    const hop: Hop<Link> = reach!.hop(owner, relation.pointer);
    owner = hop.link.target;
    return hop;
  });
  const own = isMany ? end : storage.contract.fields.get(pointer)!;
  const field = reach?.field(owner, own) ?? own;
  return {
    ...{ pointer, where, field, owner, hops },
    valueless: isMany
      ? junction("and", [where, hasValue(hops, field, true)])
      : undefined,
    named: namedValues(filter, pointer, field),
  };
}

function hasValue(
  [hop, ...rest]: readonly Hop<Link>[],
  field: Field,
  negated: boolean,
): Predicate {
  if (hop) {
    const where = junction("and", [hop.where, hasValue(rest, field, false)]);
    return { kind: "related", link: hop.link, where, negated };
  }
  return field.type === "array"
    ? { kind: "someItem", field, negated, tests: [] }
    : { kind: "nil", field, negated: !negated };
}

interface Mention {
  readonly pointer: string;
  readonly values: readonly unknown[];
}

/** Each field that the filter names, by its pointer from the record. */
function mentionsIn(node: FilterNode, prefix = ""): Mention[] {
  switch (node.kind) {
    case "comparison": {
      const { field, operator, operand, other } = node;
      const isEquality = !other && /^(n?eq|n?in|has.*)$/.test(operator);
      return [field, other ?? field].map(({ pointer }) => ({
        pointer: prefix + pointer,
        values: isEquality ? [operand].flat() : [],
      }));
    }
    case "quantifier": {
      const pointer = prefix + node.field.pointer;
      const inner = node.filter ? mentionsIn(node.filter, pointer) : [];
      return inner.length > 0 ? inner : [{ pointer, values: [] }];
    }
    case "and":
    case "or":
    case "not":
      return node.parts.flatMap((part) => mentionsIn(part, prefix));
  }
}

function namedValues(
  filter: FilterNode,
  pointer: string,
  field: Field,
): Value[] {
  const named = new Map<string, Value>();
  for (const mention of mentionsIn(filter)) {
    if (mention.pointer !== pointer) continue;
    for (const value of mention.values) {
      const isSpan =
        field.valueType === "date-time" && isPartialDateTime(value);
      const comparable = isSpan ? null : toComparable(field, value);
      if (comparable !== null) named.set(String(comparable), value as Value);
    }
  }
  return [...named.values()];
}

/** The field as one of its values: for an array, an item. */
export function scalarOf(field: Field): Field {
  return field.type === "array" ? { ...field, type: field.valueType } : field;
}

/** The values whose counts must come back, however small: nil, and those that the filter names. */
export function isKept({ named }: PreparedFacet, field: Field): Predicate {
  const nil: Predicate = { kind: "nil", field, negated: false };
  return named.length > 0
    ? junction("or", [
        nil,
        { kind: "in", field, negated: false, values: named },
      ])
    : nil;
}
