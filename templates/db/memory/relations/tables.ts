// The rows of other resources, grouped by the fields that join them.

import type { Field } from "../../../query/contract.js";
import { valueAt } from "../../record.js";
import type { JunctionTable, TableLink } from "../../relations/types.js";
import { placeOf } from "../../storage.js";
import { toCursorValue } from "../../stored-values.js";
import { OWN_ROW, type MemoryRelations } from "../row-access.js";

type Groups = ReadonlyMap<string | undefined, readonly object[]>;

/** The same text for equal values. Undefined when one is nil, which equals nothing. */
export function keyText(values: readonly unknown[]): string | undefined {
  return values.includes(null) ? undefined : JSON.stringify(values.map(String));
}

export function keyAt(
  row: unknown,
  fields: readonly Field[],
  read = (own: unknown, field: Field) => OWN_ROW.read(own, field),
): string | undefined {
  return keyText(fields.map((field) => toCursorValue(field, read(row, field))));
}

function groupBy(
  rows: readonly object[],
  keyOf: (row: object) => string | undefined,
): Groups {
  const groups = new Map<string, object[]>();
  for (const row of rows) {
    const key = keyOf(row);
    if (key === undefined) continue;
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}

export class Tables {
  private readonly related: Parameters<MemoryRelations>[0];
  /** An iterator can be read only once. */
  private readonly arrays = new Map<string, readonly object[]>();
  private readonly groups = new Map<TableLink, Groups>();

  constructor(related: Parameters<MemoryRelations>[0]) {
    this.related = related;
  }

  /** The target's rows, by the key of the owner's row that they belong to. */
  groupsOf(link: TableLink): Groups {
    let groups = this.groups.get(link);
    if (!groups) {
      const rows = this.rows(link, link.target.contract.spec.name);
      groups = groupBy(rows, (row) => keyAt(row, link.to));
      if (link.junction) groups = this.across(link, link.junction, groups);
      this.groups.set(link, groups);
    }
    return groups;
  }

  private across(
    link: TableLink,
    { storage, from, to }: JunctionTable,
    targets: Groups,
  ): Groups {
    const read = (row: unknown, field: Field) =>
      valueAt(row, [placeOf(storage, field).column.name]);
    const rows = this.rows(link, storage.spec.table.join("."));
    const groups = new Map<string | undefined, object[]>();
    for (const [key, pairs] of groupBy(rows, (row) => keyAt(row, from, read))) {
      // A junction may hold the same pair twice.
      const keys = new Set(pairs.map((row) => keyAt(row, to, read)));
      groups.set(
        key,
        [...keys].flatMap((one) => targets.get(one) ?? []),
      );
    }
    return groups;
  }

  private rows({ pointer, owner }: TableLink, name: string): readonly object[] {
    if (!this.arrays.has(name)) {
      const rows = valueAt(this.related, [name]) as
        Iterable<object> | undefined;
      if (!rows) {
        throw new Error(
          `${pointer} of ${owner.contract.spec.name} needs the rows of ${name}: pass them in the options, as { related: { ${JSON.stringify(name)}: rows } }.`,
        );
      }
      this.arrays.set(name, [...rows]);
    }
    return this.arrays.get(name)!;
  }
}
