import type { CursorValue } from "../query/cursor.js";
import { normalize } from "../query/values.js";
import { junction, type Predicate } from "./predicate.js";
import type { OrderTerm, PreparedQuery } from "./prepared-query.js";

/** The request's rows from its cursor on, as one predicate, for engines that seek on each branch of an `or`. */
export function fromCursor({ plan, where, order }: PreparedQuery): Predicate {
  if (!plan.cursor) return where;
  const ties: Predicate[] = [];
  const ranges: Predicate[] = [];
  for (const [at, term] of order.entries()) {
    let value = plan.cursor[at] ?? null;
    // A cursor that was written by hand may spell an instant in any way that a filter may.
    if (value !== null && term.field.type === "date-time")
      value = normalize(term.field, value) as string;
    for (const range of beyond(term, value))
      ranges.push(junction("and", [...ties, range]));
    const tie = { field: term.field, negated: false };
    ties.push(
      value === null
        ? { ...tie, kind: "nil" }
        : { ...tie, kind: "value", relation: "eq", value, isExact: true },
    );
  }
  return junction("and", [where, junction("or", ranges)]);
}

/** The ranges of one field that the order puts after a value. */
function beyond(
  { field, descending, nilFirst }: OrderTerm,
  value: CursorValue,
): Predicate[] {
  if (value === null)
    return nilFirst ? [{ kind: "nil", field, negated: true }] : [];
  const greater: Predicate = {
    kind: "value",
    field,
    negated: false,
    relation: descending ? "lt" : "gt",
    value,
    isExact: true,
  };
  return field.nullable && !nilFirst
    ? [greater, { kind: "nil", field, negated: false }]
    : [greater];
}
