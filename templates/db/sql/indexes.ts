import { createTerm, type SortTerm } from "../../query/contract.js";
import { StringifyError } from "../../query/errors.js";
import { toOrder, type OrderTerm } from "../prepared-query.js";
import type { Storage } from "../storage.js";
import type { Table } from "./table.js";

/** `table` is unqualified. */
export function writeIndexes(table: Table): string[] {
  const statements = declaredOrders(table.storage).map((order) =>
    writeIndex(table, order),
  );
  return [...new Set(statements)];
}

function declaredOrders(storage: Storage): OrderTerm[][] {
  return storage.spec.indexes
    .map((clauses) =>
      toOrder(
        storage,
        clauses.map((clause) => termOf(storage, clause)),
        false,
      ),
    )
    .filter((order) => order.length > 0);
}

const indexedOrders = /* @__PURE__ */ new WeakMap<Storage, OrderTerm[][]>();

/** Whether the key or a declared index, read one way or the other, gives rows in this order. */
export function hasIndexFor(
  storage: Storage,
  order: readonly OrderTerm[],
): boolean {
  let orders = indexedOrders.get(storage);
  if (!orders) {
    orders = [toOrder(storage, [], false), ...declaredOrders(storage)];
    indexedOrders.set(storage, orders);
  }
  return orders.some(
    (indexed) =>
      indexed.length === order.length &&
      indexed.every(({ field, descending }, at) => {
        const isReversed = indexed[0]!.descending !== order[0]!.descending;
        const term = order[at]!;
        return (
          field.pointer === term.field.pointer &&
          (descending !== term.descending) === isReversed
        );
      }),
  );
}

/** `purpose` keeps its name apart from that of a like index which is written for another. */
export function writeIndex(
  table: Table,
  order: readonly OrderTerm[],
  purpose = "",
): string {
  const terms = order.map((term) => writeTerm(table, term)).join(", ");
  const name = nameIndex(table, order, terms + purpose);
  return `${table.dialect.createIndex(name, table.storage.spec.table)} (${terms})`;
}

/** An index may hold a field that is hidden or may not be sorted, for which the contract has no term. */
export function termOf(
  { contract, scopeContract }: Storage,
  clause: string,
): SortTerm {
  const [, pointer, direction] = /^([^]*?)(?::(asc|desc))?$/.exec(clause)!;
  // The contract's own field where there is one, so that it is known for the key.
  const field =
    contract.fields.get(pointer!) ?? scopeContract.fields.get(pointer!)!;
  return createTerm(field, direction === "desc");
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
