// Bounds the work that one request can ask of a database.

import type { CheckedQuery } from "../checked-query.js";
import type { Contract } from "../contract.js";
import type { FilterNode } from "../filter-tree.js";
import { checkLimit } from "../limits.js";
import { aggregatedBy, followPath } from "./paths.js";
import { MAX_SUBQUERIES } from "./spec.js";

/** Each condition counts the relations that it crosses. A sort and a search count each once. */
export function checkSubqueries(
  contract: Contract,
  { filter, sort = [], search }: Partial<CheckedQuery>,
): void {
  const sorted = sort.map(({ field }) => field.pointer);
  const searched = search ? (contract.spec.search ?? []) : [];
  const count =
    (filter ? countInFilter(contract, filter) : 0) +
    countDistinct(contract, sorted) +
    countDistinct(contract, searched);
  checkLimit(count, MAX_SUBQUERIES, "subqueries (relations and aggregates)");
}

function countInFilter(contract: Contract, node: FilterNode): number {
  switch (node.kind) {
    case "comparison": {
      const { field, other = field } = node;
      return countDistinct(contract, [field.pointer, other.pointer]);
    }
    case "quantifier": {
      const { relations, filter } = node;
      const target = relations[relations.length - 1]!.target();
      return relations.length + (filter ? countInFilter(target, filter) : 0);
    }
    case "and":
    case "or":
    case "not":
      return node.parts.reduce(
        (sum, part) => sum + countInFilter(contract, part),
        0,
      );
  }
}

function countDistinct(
  contract: Contract,
  pointers: readonly string[],
): number {
  const subqueries = new Set<string>();
  for (const pointer of pointers) {
    const end = followPath(contract, pointer);
    let path = "";
    for (const relation of end.crossed)
      subqueries.add((path += relation.pointer));
    if (aggregatedBy(end)) subqueries.add(pointer);
  }
  return subqueries.size;
}
