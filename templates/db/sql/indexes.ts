import { createTerm, type SortTerm } from "../../query/contract.js";
import { StringifyError } from "../../query/errors.js";
import { toOrder, type OrderTerm } from "../prepared-query.js";
import type { Storage } from "../storage.js";
import type { Table } from "./table.js";

/** `table` is unqualified. */
export function writeIndexes(table: Table): string[] {
  const { storage, dialect } = table;
  const statements = storage.spec.indexes.map((clauses) => {
    const sort = clauses.map((clause) => termOf(storage, clause));
    const order = toOrder(storage, sort, false);
    if (order.length === 0) return [];
    const terms = order.map((term) => writeTerm(table, term)).join(", ");
    const name = nameIndex(table, order, terms);
    return `${dialect.createIndex(name, storage.spec.table)} (${terms})`;
  });
  return [...new Set(statements.flat())];
}

/** An index may hold a field that is hidden or may not be sorted, for which the contract has no term. */
export function termOf({ scopeContract }: Storage, clause: string): SortTerm {
  const [, pointer, direction] = /^([^]*?)(?::(asc|desc))?$/.exec(clause)!;
  return createTerm(scopeContract.fields.get(pointer!)!, direction === "desc");
}

function writeTerm(table: Table, term: OrderTerm): string {
  const { dialect } = table;
  const { field, descending, nilFirst } = term;
  const sql = dialect.indexTerm(table.operand(field));
  if (sql === undefined) {
    throw new StringifyError(
      `${dialect.name} cannot index ${field.pointer}, a ${field.type} that is read out of JSON or text. Give it a column of its own type, or take it out of x-ordery's indexes.`,
    );
  }
  const nulls = nilFirst ? " NULLS FIRST" : " NULLS LAST";
  return (
    sql +
    (descending ? " DESC" : "") +
    (field.nullable && dialect.indexesNulls ? nulls : "")
  );
}

/** Within every engine's 63 bytes. The hash tells apart indexes whose words are the same, or cut. */
function nameIndex(
  { storage }: Table,
  order: readonly OrderTerm[],
  terms: string,
): string {
  const table = storage.spec.table.slice(-1).join();
  const words = [table, ...order.map(({ field }) => field.pointer)]
    .join("_")
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "_");
  let hash = 0;
  for (const character of table + terms)
    hash = (Math.imul(hash, 31) + character.codePointAt(0)!) >>> 0;
  return `${words.slice(0, 54).replace(/_$/, "")}_${hash.toString(36)}`;
}
