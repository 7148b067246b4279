import type { OrderTerm } from "../prepared-query.js";
import type { Table } from "./table.js";

/** Whether nil sorts as the highest value, which only an index on PostgreSQL can hold. */
export function hasNilHighest(term: OrderTerm): boolean {
  return term.field.nullable && term.nilFirst === term.descending;
}

export function writeOrder(table: Table, order: readonly OrderTerm[]): string {
  let text = "";
  for (const term of order) text += (text && ", ") + writeTerm(table, term);
  return text;
}

/** The order of a union, which can name only what the union selects: computed terms are added to that. */
export function writeUnionOrder(
  table: Table,
  order: readonly OrderTerm[],
): { readonly added: string; readonly orderBy: string } {
  let added = "";
  const terms = order.map((term, at) => {
    const { sorted, column } = table.operand(term.field);
    if (sorted === column) return writeTerm(table, term);
    added += `, ${sorted} AS ordery_term_${at}`;
    return writeTerm(table, term, `ordery_term_${at}`);
  });
  return { added, orderBy: terms.join(", ") };
}

function writeTerm(
  table: Table,
  term: OrderTerm,
  sorted = sortedBy(table, term),
): string {
  const { field, descending, nilFirst } = term;
  const direction = descending ? " DESC" : " ASC";
  if (!field.nullable) return sorted + direction;
  if (table.dialect.placesNulls)
    return sorted + direction + (nilFirst ? " NULLS FIRST" : " NULLS LAST");
  return hasNilHighest(term)
    ? `${sorted} IS NULL${direction}, ${sorted}${direction}`
    : sorted + direction;
}

/** Text that may be neither sorted nor filtered can be of a type with no order, such as `point`. */
function sortedBy(table: Table, { field, breaksTies }: OrderTerm): string {
  const { sorted, column } = table.operand(field);
  const mayLackOrder =
    field.type === "string" && !field.sortable && field.operators.length === 0;
  return breaksTies && mayLackOrder && sorted === column
    ? table.dialect.enumAsText(column)
    : sorted;
}
