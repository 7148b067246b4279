// A resource's table under one name. Each field's SQL is written when it is first needed.

import type { Field } from "../../query/contract.js";
import { comparedType } from "../compared-type.js";
import { placeOf, type Storage } from "../storage.js";
import { isDerived, type Dialect, type SqlOperand } from "./dialect.js";

export class Table {
  readonly storage: Storage;
  readonly dialect: Dialect;
  /** The quoted name that columns are qualified with; empty when they are not. */
  readonly qualifier: string;
  private readonly operands: (SqlOperand | undefined)[] = [];

  constructor(storage: Storage, dialect: Dialect, name: string | undefined) {
    this.storage = storage;
    this.dialect = dialect;
    this.qualifier = name === undefined ? "" : dialect.quote(name);
  }

  /** The table's own quoted name, after its schema. */
  get path(): string {
    const { table } = this.storage.spec;
    return table.map((name) => this.dialect.quote(name)).join(".");
  }

  column(name: string): string {
    const quoted = this.dialect.quote(name);
    return this.qualifier ? `${this.qualifier}.${quoted}` : quoted;
  }

  operand(field: Field): SqlOperand {
    return (this.operands[field.index] ??= this.createOperand(field));
  }

  protected createOperand(field: Field): SqlOperand {
    const { dialect } = this;
    const place = placeOf(this.storage, field);
    const type = comparedType(field);
    const column = this.column(place.column.name);
    const operand = (sql: string, sorted = sql) => ({
      field,
      place,
      type,
      column,
      sql,
      sorted,
    });

    if (field.type === "array") return operand(dialect.arrayAt(column, place));
    if (isDerived(place, type)) {
      const { path } = place;
      const scalar = path.length > 0 ? dialect.scalarAt(column, path) : column;
      return operand(dialect.fromJson(scalar, type));
    }
    return type === "enum" && place.storage !== "text"
      ? operand(column, dialect.enumAsText(column))
      : operand(dialect.fromColumn(column, type));
  }
}

/** Remembers what `create` gives for each name. It forgets all rather than grow without end. */
export function byName<Made>(
  create: (name: string | undefined) => Made,
): (name: string | undefined) => Made {
  const known = new Map<string | undefined, Made>();
  return (name) => {
    let made = known.get(name);
    if (made === undefined) {
      if (known.size >= 32) known.clear();
      known.set(name, (made = create(name)));
    }
    return made;
  };
}
