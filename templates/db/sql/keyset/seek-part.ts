import type { Field } from "../../../query/contract.js";
import type { Predicate } from "../../predicate.js";
import type { Bindings } from "../bindings.js";
import type { Table } from "../table.js";

/** One `SELECT` of a union that gives a page. */
export interface SeekPart {
  /** The condition for its rows. */
  write(bindings: Bindings): string;
  readonly orderBy: string;
  /** It may hold rows from before the cursor, which the statement has to leave out. */
  readonly overshoots?: true;
  /** A test of the whole table, which binds nothing. If it fails the part has no rows, and none are read. */
  readonly guard?: string | undefined;
  /** Only its own `orderBy` lets an index serve, so it cannot be merged under the union's. */
  readonly isApart?: true;
}

/** The table that the parts read. */
export interface SeekSource {
  readonly table: Table;
  readonly from: string;
  readonly where: Predicate;
}

/** Whether the schema declares an index that starts with the field. */
export function leadsIndex(
  { storage: { contract, spec } }: Table,
  field: Field,
): boolean {
  return spec.indexes.some(
    ([first = ""]) => contract.terms.get(first)?.field === field,
  );
}
