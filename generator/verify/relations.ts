// Each relation against the constraints and indexes of the tables that it joins.

import type { StoredRelationSpec } from "../../templates/db/relations/spec.js";
import {
  findColumn,
  tableId,
  type DbColumn,
  type DbTable,
} from "../database/catalogue.js";
import { fitOf } from "../database/fits/index.js";
import { quoteIdentifier, quoteTable } from "../database/rows/names.js";
import type { Probe } from "../database/rows/probe.js";
import { didYouMean, quote } from "../load/wording.js";
import { createIndex } from "./ddl.js";
import { error, warning, withDdl, type Remark } from "./finding.js";
import { checkUnique } from "./key.js";
import { namesOf, type Subject } from "./subject.js";
import type { Tables } from "./tables.js";

/** One side of a relation. */
interface End {
  readonly subject: Subject;
  readonly pointers: readonly string[];
  readonly columns: readonly DbColumn[];
}

export async function checkRelation(
  tables: Tables,
  pointer: string,
  relation: StoredRelationSpec<string>,
  source: Subject,
  target: Subject,
): Promise<Remark[]> {
  const [from, to] = [endOf(source, relation.from), endOf(target, relation.to)];
  if (!from || !to) return [];
  const remarks = [from, to].flatMap(({ subject, columns }) =>
    checkIndex(
      pointer,
      subject,
      subject.table,
      subject.resource.storage.table,
      columns,
    ),
  );
  if (relation.through) {
    const { table: path } = relation.through;
    const junction = tables.find(path);
    if (typeof junction === "string") return [error(pointer, junction)];
    remarks.push(
      ...checkJunction(pointer, junction, path, relation.through.from, from),
      ...checkJunction(pointer, junction, path, relation.through.to, to),
    );
  } else if (!relation.many && !isKey(to)) {
    remarks.push(
      ...(await checkUnique(target, to.columns, pointer, {
        harm: "A record with several related rows would repeat.",
        mend: "Declare the relation as an array",
      })),
    );
  }
  if (relation.required)
    remarks.push(...(await checkExists(pointer, from, to)));
  return remarks;
}

function endOf(subject: Subject, pointers: readonly string[]): End | undefined {
  const columns = subject.columnsAt(pointers);
  return columns && { subject, pointers, columns };
}

/** A key is checked with its own resource. */
function isKey({ subject, pointers }: End): boolean {
  const { key } = subject.resource.spec;
  return key.length > 0 && key.every((pointer) => pointers.includes(pointer));
}

/** Some index starts with these columns, in any order, or is unique on a part of them. */
function isIndexed(
  { indexes }: DbTable,
  columns: readonly DbColumn[],
): boolean {
  const names = namesOf(columns);
  return indexes.some(({ ordered, unique, terms }) => {
    const first = terms.slice(0, names.length);
    return (
      (unique || (ordered && first.length === names.length)) &&
      first.every(({ column }) => names.includes(column ?? ""))
    );
  });
}

function checkIndex(
  pointer: string,
  { catalogue }: Subject,
  table: DbTable,
  path: readonly string[],
  columns: readonly DbColumn[],
): Remark[] {
  if (table.kind === "view" || isIndexed(table, columns)) return [];
  const cause = `No index of ${path.join(".")} starts with ${namesOf(columns).join(", ")}, so following the relation can read that table whole.`;
  return [
    withDdl(
      warning(pointer, cause, "Run:"),
      createIndex(catalogue.engine, path, columns),
    ),
  ];
}

function checkJunction(
  pointer: string,
  junction: DbTable,
  path: readonly string[],
  names: readonly string[],
  { subject, pointers }: End,
): Remark[] {
  const { catalogue } = subject;
  const columns: DbColumn[] = [];
  for (const [at, name] of names.entries()) {
    const column = findColumn(catalogue, junction, name);
    if (!column?.readable) {
      const cause = `${path.join(".")} has no column ${quote(name)} that this user may read.`;
      return [
        error(pointer, cause, didYouMean(name, namesOf(junction.columns))),
      ];
    }
    const { declared } = subject.stated.get(pointers[at]!)!;
    const other = subject.columnAt(pointers[at]!)!;
    const fit = fitOf(catalogue.engine, column.type, declared);
    if (column.type.name !== other.type.name && !fit.startsWith("fits")) {
      const cause = `${path.join(".")}.${name} is ${column.typeText}, and cannot be joined to ${subject.name}.${other.name}, which is ${other.typeText}.`;
      return [
        error(pointer, cause, `Correct "through", or give both one type.`),
      ];
    }
    columns.push(column);
  }
  return checkIndex(pointer, subject, junction, path, columns);
}

/** A sort through a required relation joins the tables, and so drops a record whose row is missing. */
async function checkExists(
  pointer: string,
  from: End,
  to: End,
): Promise<Remark[]> {
  const { table, rows, name } = from.subject;
  const target = to.subject;
  const harm = "A sort through a required relation drops such records.";
  const mend = `Take it out of "required"`;
  if (target.table.hidesRows) {
    const cause = `Row-level security may hide the related row in ${target.name}.`;
    return [
      warning(pointer, cause, harm, `${mend}, unless its policies hide both.`),
    ];
  }
  const foreignKey = table.foreignKeys.find(
    (key) =>
      tableId(key.target) === tableId(target.table) &&
      from.columns.every(
        (column, at) =>
          key.targetColumns[key.columns.indexOf(column.name)] ===
          to.columns[at]!.name,
      ),
  );
  if (foreignKey?.enforced && !rows.scans) return [];
  // With no index, looking for one row reads the target whole.
  if (rows.scans || isIndexed(target.table, to.columns)) {
    const { met } = await rows.probe(table, [orphanIn(from, to)]);
    const cause = `Some rows of ${name} have no related row in ${target.name}.`;
    if (met.size > 0)
      return [error(pointer, cause, harm, `${mend}, or correct the rows.`)];
  }
  if (foreignKey) return [];
  const cause = `No foreign key vouches that each row of ${name} has its row in ${target.name}.`;
  return [warning(pointer, cause, harm, `${mend}, or add the foreign key.`)];
}

function orphanIn(from: End, to: End): Probe {
  const {
    catalogue: { engine },
    table,
  } = to.subject;
  return {
    columns: namesOf(from.columns),
    condition(...columns) {
      const pairs = to.columns.map(
        ({ name }, at) =>
          `related.${quoteIdentifier(engine, name)} = ${columns[at]}`,
      );
      // Unlike EXISTS, which PostgreSQL may answer by hashing the whole table, this looks each row up.
      return `(SELECT 1 FROM ${quoteTable(engine, table)} related WHERE ${pairs.join(" AND ")} LIMIT 1) IS NULL`;
    },
  };
}
