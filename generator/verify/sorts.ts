// That an index serves the default sort, and each sort of `x-ordery.indexes`.

import { toOrder, type OrderTerm } from "../../templates/db/prepared-query.js";
import type { Dialect } from "../../templates/db/sql/dialect.js";
import { mysqlDialect } from "../../templates/db/sql/dialects/mysql/dialect.js";
import { postgresDialect } from "../../templates/db/sql/dialects/postgres/dialect.js";
import { sqliteDialect } from "../../templates/db/sql/dialects/sqlite/dialect.js";
import type { SqlEngine } from "../../templates/db/sql/engines.js";
import { termOf, writeIndexes } from "../../templates/db/sql/indexes.js";
import { hasNilHighest } from "../../templates/db/sql/order-by.js";
import { Table } from "../../templates/db/sql/table.js";
import { defineStorage, lineage } from "../../templates/db/storage.js";
import { createContract } from "../../templates/query/contract.js";
import { StringifyError } from "../../templates/query/errors.js";
import { splitPointer } from "../../templates/query/pointer.js";
import type { DbIndex } from "../database/catalogue.js";
import { warning, withDdl, type Remark } from "./finding.js";
import type { Subject } from "./subject.js";

const DIALECTS: Readonly<Record<SqlEngine, Dialect>> = {
  postgres: postgresDialect,
  mysql: mysqlDialect,
  sqlite: sqliteDialect,
};

export function checkSorts(subject: Subject): Remark[] {
  if (subject.table.kind === "view") return [];
  const { spec, storage } = subject.resource;
  const sorts = new Map(
    [spec.defaultSort, ...storage.indexes].map((sort) => [sort.join(), sort]),
  );
  // No index of this table can hold a related field or an aggregate.
  const isOwn = (clause: string) =>
    lineage(splitPointer(clause.replace(/:(asc|desc)$/, ""))).some((pointer) =>
      subject.columnAt(pointer),
    );
  return [...sorts.values()]
    .filter((sort) => sort.length > 0 && sort.every(isOwn))
    .flatMap((sort) => checkSort(subject, sort) ?? []);
}

function checkSort(
  subject: Subject,
  sort: readonly string[],
): Remark | undefined {
  const table = tableFor(subject, sort);
  const terms = sort.map((clause) => termOf(table.storage, clause));
  // The key that ends an order only breaks ties, which an index that lacks it leaves to a small sort.
  const order = toOrder(table.storage, terms, false).slice(0, sort.length);
  const { pointer } = order[0]!.field;
  const cause = `No index of ${subject.name} serves the sort ${sort.join(",")}, so a page can read the table whole.`;

  const isText = ({ field }: OrderTerm) =>
    subject.columnAt(field.pointer)?.type.name === "enum" &&
    !subject.stated.get(field.pointer)!.hasDeclaredOrder;
  if (order.some(isText)) {
    const mend = `A native enum is sorted as text, unless it is declared as an enum with "order": "declared".`;
    return warning(pointer, cause, mend);
  }
  try {
    const [ddl = ""] = writeIndexes(table);
    const isServed = subject.table.indexes.some(
      (index) =>
        // The catalogue does not show an expression, but the name that `indexes()` gives stands for it.
        ddl.includes(` ${table.dialect.quote(index.name)} ON `) ||
        serves(subject, table, index, order),
    );
    return isServed ? undefined : withDdl(warning(pointer, cause, "Run:"), ddl);
  } catch (error) {
    if (!(error instanceof StringifyError)) throw error;
    return warning(pointer, cause, error.message);
  }
}

/** The runtime's own table, so that the DDL is what `indexes()` gives. */
function tableFor(
  { resource, catalogue }: Subject,
  sort: readonly string[],
): Table {
  const { spec, storage, links } = resource;
  // An aggregate has no column, and no index can hold it.
  const fields = Object.fromEntries(
    Object.entries(spec.fields).filter(
      ([pointer]) => !links?.stored.aggregates?.[pointer],
    ),
  );
  const contract = createContract({ ...spec, fields, defaultSort: [] });
  return new Table(
    defineStorage({ "~contract": contract }, { ...storage, indexes: [sort] }),
    DIALECTS[catalogue.engine],
    undefined,
  );
}

function serves(
  subject: Subject,
  table: Table,
  index: DbIndex,
  order: readonly OrderTerm[],
): boolean {
  if (!index.ordered) return false;
  const { spec, storage } = subject.resource;
  const nameOf = (pointer: string) => subject.columnAt(pointer)?.name;
  // Every statement fixes these, so an index may start with them.
  const fixed = [...(storage.scoped ?? []), ...(spec.require ?? [])]
    .filter((pointer) => !order.some(({ field }) => field.pointer === pointer))
    .map(nameOf);
  const start = index.terms.findIndex(
    ({ column }) => !column || !fixed.includes(column),
  );
  const terms = start < 0 ? [] : index.terms.slice(start);
  const isBackwards = terms[0]?.descending !== order[0]!.descending;
  return order.every((wanted, at) => {
    const term = terms[at];
    // After a whole unique key there are no ties left to order.
    if (!term) return index.unique && at > 0;
    const operand = table.operand(wanted.field);
    return (
      table.dialect.indexTerm(operand) === operand.column &&
      term.column === nameOf(wanted.field.pointer) &&
      (term.descending !== wanted.descending) === isBackwards &&
      (!table.dialect.indexesNulls ||
        !wanted.field.nullable ||
        term.nullsHighest === hasNilHighest(wanted))
    );
  });
}
