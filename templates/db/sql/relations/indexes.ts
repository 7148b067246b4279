// The indexes that a resource's relations need, on whichever table each belongs.

import type { Field } from "../../../query/contract.js";
import { toOrder, type OrderTerm } from "../../prepared-query.js";
import { includedSort, linkIndexOf } from "../../relations/reach.js";
import type { TableLink } from "../../relations/types.js";
import type { Storage } from "../../storage.js";
import type { Dialect } from "../dialect.js";
import { writeIndex } from "../indexes.js";
import { Table } from "../table.js";
import { relationDialect } from "./dialects.js";

export function writeRelationIndexes(
  storage: Storage,
  dialect: Dialect,
): string[] {
  const index = linkIndexOf(storage)!;
  const { ifNotExists = "" } = relationDialect(dialect);
  return Object.keys(index.spec.relations ?? {})
    .flatMap((pointer) => indexesFor(index.link(pointer) as TableLink))
    .flatMap(({ storage: indexed, order }) => {
      const table = new Table(indexed, dialect, undefined);
      const terms = indexable(table, order);
      if (terms.length === 0) return [];
      // The resource at the relation's other end may write the same index.
      return writeIndex(table, terms, "relation").replace(
        "CREATE INDEX",
        "$&" + ifNotExists,
      );
    });
}

interface Index {
  readonly storage: Storage;
  readonly order: readonly OrderTerm[];
}

function indexesFor(link: TableLink): Index[] {
  const { owner, target, from, to, junction } = link;
  const indexes: Index[] = [];
  const add = (
    storage: Storage,
    fields: readonly Field[],
    rest: OrderTerm[],
  ) => {
    const isNew = ({ field }: OrderTerm) =>
      fields.every(({ pointer }) => pointer !== field.pointer);
    const order = [...fields.map(ascending), ...rest.filter(isNew)];
    if (!isKeyOrder(storage, order)) indexes.push({ storage, order });
  };
  const byKey = ({ contract }: Storage) => contract.key.map(ascending);

  // Only the first rows of each parent are worth reading in order.
  const isCut = link.limit !== undefined && !junction;
  add(
    target,
    to,
    isCut ? toOrder(target, includedSort(link), false) : byKey(target),
  );
  // A filter or a sort may start from the related rows, and find their records.
  if (!link.many) add(owner, from, byKey(owner));
  if (junction) {
    const { storage } = junction;
    const [first, second] = [junction.from, junction.to];
    for (const fields of [
      [...first, ...second],
      [...second, ...first],
    ])
      indexes.push({ storage, order: fields.map(ascending) });
  }
  return indexes;
}

/** Where nil goes does not matter to a join, so the engine's default will do. */
function ascending(field: Field): OrderTerm {
  return {
    field: { ...field, nullable: false },
    descending: false,
    nilFirst: false,
  };
}

/** The key is taken to have its index. */
function isKeyOrder(
  { contract }: Storage,
  order: readonly OrderTerm[],
): boolean {
  return order.every(
    ({ field }, at) => field.pointer === contract.key[at]?.pointer,
  );
}

/** The terms before the first that no index of this table can hold. */
function indexable(table: Table, order: readonly OrderTerm[]): OrderTerm[] {
  const aggregates = linkIndexOf(table.storage)?.spec.aggregates;
  const end = order.findIndex(
    ({ field }) =>
      field.through ??
      aggregates?.[field.pointer] ??
      table.dialect.indexTerm(table.operand(field)) === undefined,
  );
  return order.slice(0, end < 0 ? undefined : end);
}
