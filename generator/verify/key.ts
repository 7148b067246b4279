// That a resource's key tells its rows apart.

import { isUnique, type DbColumn } from "../database/catalogue.js";
import { createIndex } from "./ddl.js";
import { error, warning, withDdl, type Remark } from "./finding.js";
import { namesOf, type Subject } from "./subject.js";

export async function checkKey(subject: Subject): Promise<Remark[]> {
  const { key } = subject.resource.spec;
  const columns = subject.columnsAt(key);
  if (key.length === 0 || !columns) return [];
  return checkUnique(subject, columns, key[0]!, {
    harm: "Paging loses rows that have the same key.",
    mend: `Name unique fields in "key"`,
  });
}

/** A table needs a unique index. A view can have none, so its rows decide. */
export async function checkUnique(
  subject: Subject,
  columns: readonly DbColumn[],
  pointer: string,
  { harm, mend }: { readonly harm: string; readonly mend: string },
): Promise<Remark[]> {
  const { table, rows, catalogue } = subject;
  const names = namesOf(columns);
  const what = `${subject.name} (${names.join(", ")})`;
  const isIndexed = isUnique(table, names);
  if (isIndexed && !table.hasHeirs) return [];
  if (!isIndexed && table.kind === "table") {
    return [
      withDdl(
        error(
          pointer,
          `${what} is not unique: no index makes it so.`,
          harm,
          `${mend}, or run:`,
        ),
        createIndex(
          catalogue.engine,
          subject.resource.storage.table,
          columns,
          true,
        ),
      ),
    ];
  }
  const repeat = await rows.repeat(table, names);
  if (repeat === false) return [];
  if (repeat)
    return [
      error(
        pointer,
        `${what} is not unique: rows repeat it.`,
        harm,
        `${mend}.`,
      ),
    ];
  const why = isIndexed
    ? "the tables that inherit from it escape its index"
    : `it is a ${table.kind}`;
  return [
    warning(
      pointer,
      `Nothing vouches that ${what} is unique, since ${why}.`,
      harm,
      "Run verify with --scan to check every row.",
    ),
  ];
}
