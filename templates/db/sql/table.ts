// A resource's table under one name. Each field's SQL is written when it is first needed.

import type { Field } from "../../query/contract.js";
import { placeOf, type Storage } from "../storage.js";
import { createOperand } from "./columns/operand.js";
import type { Dialect, SqlOperand } from "./dialect.js";

export class Table {
  readonly storage: Storage;
  readonly dialect: Dialect;
  /** The quoted name that columns are qualified with; empty when they are not. */
  readonly qualifier: string;
  private readonly operands = new WeakMap<Field, SqlOperand>();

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
    let operand = this.operands.get(field);
    if (!operand)
      this.operands.set(field, (operand = this.createOperand(field)));
    return operand;
  }

  /** The same table, whose operands pass through `change`. */
  withOperands(change: (operand: SqlOperand) => SqlOperand): Table {
    const changed = Object.create(this) as Table;
    changed.operand = (field) => change(this.operand(field));
    return changed;
  }

  protected createOperand(field: Field): SqlOperand {
    const place = placeOf(this.storage, field);
    return createOperand(
      this.dialect,
      field,
      place,
      this.column(place.column.name),
    );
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
