// The rows that a relation leads to from one row, as the clauses of a subquery.

import type { Field } from "../../../query/contract.js";
import type {
  Hop,
  RelatedPredicate,
  TableLink,
} from "../../relations/types.js";
import type { Storage } from "../../storage.js";
import type { Dialect, SqlOperand } from "../dialect.js";
import { both, commonForm, whereClause, writeWhere } from "../where.js";
import { relationDialect } from "./dialects.js";
import type { LinkedTable } from "./linked-table.js";

/** Says that fields of a table equal the `from` of the row that the link starts at. */
export type MatchesParent = (
  table: LinkedTable,
  fields: readonly Field[],
) => string;

/** The two sides of a join's comparison. Bare columns where it can be, so that their indexes serve. */
function sidesOf(table: LinkedTable, a: SqlOperand, b: SqlOperand): string[] {
  const sides = [a, b];
  const [first, second] = sides.map(
    ({ place: { path, storage = "native" } }) =>
      path.length > 0 ? undefined : storage,
  );
  if (first && first === second) return sides.map(({ column }) => column);
  // Such forms have no one expression in common, but a column reads text beside a number as one.
  if (sides.some(({ form }) => form && "against" in form))
    return sides.map(({ held, place }) =>
      place.path.length > 0 ? `CAST(${held} AS NUMERIC)` : held,
    );
  return sides.map((side) => commonForm(table.dialect, side));
}

/** Each field's SQL in the table, beside that of the field which it equals in the other. */
function pairsOf(
  table: LinkedTable,
  fields: readonly Field[],
  other: LinkedTable,
  others: readonly Field[],
): string[][] {
  return fields.map((field, at) =>
    sidesOf(table, table.operand(field), other.operand(others[at]!)),
  );
}

/** The first table's fields are the ones referred to, and stand on the left: see `collatesByLeft`. */
export function writeEqual(...sides: Parameters<typeof pairsOf>): string {
  return pairsOf(...sides)
    .map((pair) => pair.join(" = "))
    .join(" AND ");
}

export function matchesRow(
  parent: LinkedTable,
  link: TableLink,
): MatchesParent {
  const owner = parent.qualified();
  return (table, fields) =>
    refersToOwner(link)
      ? writeEqual(owner, link.from, table, fields)
      : writeEqual(table, fields, owner, link.from);
}

/** Whether the other end refers to the owner's `from`, as a foreign key would, and not the reverse. */
export function refersToOwner(link: TableLink): boolean {
  const isKey = (fields: readonly Field[], storage: Storage) =>
    fields.length === storage.contract.key.length && coversKey(fields, storage);
  return (
    link.many || (isKey(link.from, link.owner) && !isKey(link.to, link.target))
  );
}

/** Whether the resource has a key, and these fields include all of it. */
export function coversKey(
  fields: readonly Field[],
  { contract: { key } }: Storage,
): boolean {
  return (
    key.length > 0 &&
    key.every(({ pointer }) => fields.some((one) => one.pointer === pointer))
  );
}

/** Whether it matters which side of a comparison these fields stand on. */
export function mindsSides(
  dialect: Dialect,
  fields: readonly Field[],
): boolean {
  return (
    !!relationDialect(dialect).collatesByLeft &&
    fields.some(({ type }) => type === "string" || type === "enum")
  );
}

/** `(a, b) IN (SELECT x, y …)`, given each pair and what follows the select list. */
export function writeInSelect(
  pairs: readonly (readonly string[])[],
  clauses: string,
): string {
  const side = (at: number) => pairs.map((pair) => pair[at]).join(", ");
  const row = pairs.length > 1 ? `(${side(0)})` : side(0);
  return `${row} IN (SELECT ${side(1)}${clauses})`;
}

/** The condition for the hop's rows in `rows`. A pair that a junction repeats counts once. */
export function writeHop(
  rows: LinkedTable,
  { link: { junction, to }, where }: Hop,
  matchesParent: MatchesParent,
): string {
  const inScope = writeWhere(rows, where, rows.bindings);
  if (!junction) return both(matchesParent(rows, to), inScope);
  const pairs = rows.open(junction.storage);
  const linked = writeInSelect(
    pairsOf(rows, to, pairs, junction.to),
    pairs.from + whereClause(matchesParent(pairs, junction.from)),
  );
  return both(linked, inScope);
}

/** The hop's rows from a row of `parent`, and the `FROM` and `WHERE` that read them. */
export function rowsOf(
  parent: LinkedTable,
  hop: Hop,
): { rows: LinkedTable; clauses: string } {
  const rows = parent.open(hop.link.target);
  const where = writeHop(rows, hop, matchesRow(parent, hop.link));
  return { rows, clauses: rows.from + whereClause(where) };
}

export function writeRelated(
  parent: LinkedTable,
  { link, where, negated }: RelatedPredicate,
): string {
  const { dialect, bindings } = parent;
  const traits = relationDialect(dialect);
  const rows = parent.open(link.target);
  const passes = writeWhere(rows, where, bindings);
  if (link.kind === "items") {
    const column = parent.qualified().column(link.place.column.name);
    const array = dialect.arrayAt(column, link.place);
    // Not EXISTS, which MySQL turns into a join that loses sight of the array's row.
    return `(SELECT COUNT(*) FROM ${traits.itemsOf(array, rows.qualifier)}${whereClause(passes)}) ${negated ? "=" : ">"} 0`;
  }

  const { junction } = link;
  // An IN has the owner on its left.
  const suitsIn = !mindsSides(dialect, link.from) || refersToOwner(link);
  if (traits.startsFromIn && suitsIn && !link.many && !junction && !negated) {
    return writeInSelect(
      pairsOf(parent, link.from, rows, link.to),
      rows.from + whereClause(passes),
    );
  }
  const matchesParent = matchesRow(parent, link);
  let clauses: string;
  if (junction) {
    const pairs = parent.open(junction.storage);
    const on = writeEqual(rows, link.to, pairs, junction.to);
    clauses =
      `${pairs.from} JOIN ${rows.aliased} ON ${on}` +
      whereClause(both(matchesParent(pairs, junction.from), passes));
  } else {
    clauses =
      rows.from + whereClause(both(matchesParent(rows, link.to), passes));
  }
  // Not IS NOT TRUE, around which no planner makes an anti-join.
  return `${negated ? "NOT " : ""}EXISTS (SELECT 1${clauses})`;
}
