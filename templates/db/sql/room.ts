// Whether a page's statement fits an engine's limits. Room is kept for any cursor, so that a
// query that is too large is refused on its first page and not on a later one.

import type { PreparedQuery } from "../prepared-query.js";
import type { Bindings } from "./bindings.js";
import { byteLength, QUOTED_SQL, refuseSize } from "./limits.js";
import type { Selection } from "./selection.js";

/** For the statement's own clauses, and for the levels in a field's SQL that have no parentheses. */
const SPARE_DEPTH = 16;

/**
 * How many parts a union may have, each with a copy of the filter, whose values `bindings` has.
 * Throws `LimitError` if even one copy does not fit.
 */
export function roomForFilter(
  selection: Selection,
  { plan, order }: PreparedQuery,
  filter: string,
  bindings: Bindings,
): number {
  const { table } = selection;
  const { parameters, statementBytes, depth, compoundTerms } = bindings.limits;
  const values = bindings.values.length;

  // A term has at most two ranges, and a range compares its own term and all those before it.
  const comparisons = order.length * (order.length + 2);
  // An instant may be bound as two values.
  const valueRoom = Math.max(0, parameters - 2 * comparisons);
  if (values > valueRoom || valueRoom === 0)
    refuseSize(
      `it has ${values} values, and its sort leaves room for ${valueRoom}`,
    );
  const room = table.dialect.numbered
    ? compoundTerms
    : Math.min(compoundTerms, valueRoom / values);
  if (statementBytes === Infinity && depth === Infinity) return room;

  const terms = order.map(({ field }) => table.operand(field).sorted);
  const cursorDepth = 3 * terms.length + depthOf(terms.join());
  if (Math.max(depthOf(filter), cursorDepth) + SPARE_DEPTH > depth)
    refuseSize("it has too many conditions or sort fields");

  const cursorBytes = terms.reduce(
    (sum, term, at) =>
      sum + (byteLength(term) + 40) * (2 * (terms.length - at) + 3),
    0,
  );
  const list = byteLength(selection.write(plan.fields, order) + table.path);
  const part = list + byteLength(filter + terms.join()) + 10 * values + 200;
  const parts = (statementBytes - list - cursorBytes) / part;
  if (parts < 1) refuseSize(`its SQL could pass ${statementBytes} bytes`);
  return Math.min(room, parts);
}

/** An upper estimate: each pair of parentheses is a level, and so is each `AND` and `OR`. */
function depthOf(sql: string): number {
  const open = [{ links: 0, deepest: 0 }];
  const tokens = sql.replace(QUOTED_SQL, "").match(/[()]| AND | OR /g);
  for (const token of tokens ?? []) {
    if (token === "(") open.push({ links: 0, deepest: 0 });
    else if (token !== ")") open[open.length - 1]!.links++;
    else {
      const { links, deepest } = open.pop()!;
      const outer = open[open.length - 1]!;
      outer.deepest = Math.max(outer.deepest, links + deepest + 1);
    }
  }
  return open[0]!.links + open[0]!.deepest;
}
