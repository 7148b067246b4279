// A table in one statement, from which relations lead to others.

import type { Field } from "../../../query/contract.js";
import { needsText } from "../../columns/as-text.js";
import { sourceOf } from "../../relations/source.js";
import type {
  FieldSource,
  Hop,
  Link,
  RelatedPredicate,
  SourcedField,
} from "../../relations/types.js";
import { placeOf, type Storage } from "../../storage.js";
import type { Bindings } from "../bindings.js";
import { scalarOperand } from "../columns/operand.js";
import type { Dialect, SqlOperand } from "../dialect.js";
import { tableName } from "../sources.js";
import { Table } from "../table.js";
import { EVERY_ROW } from "../where.js";
import { totalOperand } from "./aggregates.js";
import { relationDialect } from "./dialects.js";
import { joinForOrder } from "./joins.js";
import { matchesRow, rowsOf, writeHop, writeRelated } from "./rows-of.js";

/** What the tables of one statement share. */
export interface StatementState {
  readonly dialect: Dialect;
  /** For the tables that name no schema of their own. */
  readonly schema: string | undefined;
  /** These must let a value's placeholder be used twice, or not at all. */
  readonly bindings: Bindings;
  aliases: number;
}

export class LinkedTable extends Table {
  private readonly statement: StatementState;
  private readonly sourced = new Map<FieldSource, SqlOperand>();
  /** The aggregates of the select list, by the name of their column. */
  private readonly selected = new Map<string, SqlOperand>();

  constructor(
    storage: Storage,
    statement: StatementState,
    name: string | undefined,
  ) {
    super(storage, statement.dialect, name);
    this.statement = statement;
  }

  get bindings(): Bindings {
    return this.statement.bindings;
  }

  get aliased(): string {
    const { schema } = this.statement;
    const isBare = schema && this.storage.spec.table.length === 1;
    const before = isBare ? this.dialect.quote(schema) + "." : "";
    return `${before}${this.path} AS ${this.qualifier}`;
  }

  get from(): string {
    return " FROM " + this.aliased;
  }

  /** Another table of the same statement, under a new alias. */
  open(storage: Storage): LinkedTable {
    const alias = `ordery_${++this.statement.aliases}`;
    return new LinkedTable(storage, this.statement, alias);
  }

  /** The same columns, as a subquery of that name hands them up. */
  renamed(name: string): LinkedTable {
    return new LinkedTable(this.storage, this.statement, name);
  }

  /** This table as a subquery must name it: a bare column there would be the subquery's own. */
  qualified(): LinkedTable {
    return this.qualifier ? this : this.renamed(tableName(this.storage));
  }

  related(predicate: RelatedPredicate): string {
    return writeRelated(this, predicate);
  }

  /** The rows that a hop leads to from this table's, as a further `FROM` item and its condition. */
  join({ link, where }: Hop<Link>): {
    rows: LinkedTable;
    from: string;
    where: string;
  } {
    const rows = this.open(link.target);
    if (link.kind === "table") {
      const on = writeHop(rows, { link, where }, matchesRow(this, link));
      return { rows, from: rows.aliased, where: on };
    }
    const array = this.dialect.arrayAt(
      this.column(link.place.column.name),
      link.place,
    );
    const from = relationDialect(this.dialect).itemsOf(array, rows.qualifier);
    return { rows, from, where: EVERY_ROW };
  }

  /** The joins that give a field across to-one relations without a subquery. */
  joinFor(field: Field): string {
    return joinForOrder(this, [{ field, descending: false, nilFirst: true }]);
  }

  override column(name: string): string {
    const aggregate = this.selected.get(name);
    if (!aggregate) return super.column(name);
    // A min or a max may be of a field that lies within a column's JSON.
    return aggregate.place.path.length > 0 ? aggregate.sql : aggregate.column;
  }

  override operand(field: Field): SqlOperand {
    const source = sourceOf(field);
    if (!source) {
      const { name } = placeOf(this.storage, field).column;
      return this.selected.get(name) ?? super.operand(field);
    }
    if (!this.sourced.has(source))
      this.sourced.set(source, this.subquery(field, source));
    const operand = this.sourced.get(source)!;
    // One source serves a decimal as a number and as text.
    const isAnother =
      needsText(field) ||
      needsText(operand.field) ||
      field.order !== operand.field.order;
    return isAnother
      ? scalarOperand(this.dialect, { ...operand, field })
      : operand;
  }

  /** Lets the select list read an aggregate as it reads a column. */
  select(aggregate: SourcedField): void {
    const { name } = placeOf(this.storage, aggregate).column;
    this.selected.set(name, this.operand(aggregate));
  }

  /** Says that a joined table gives the field, so that it needs no subquery. */
  provide(field: SourcedField, operand: SqlOperand): void {
    this.sourced.set(field.source, { ...operand, field });
  }

  private subquery(field: Field, source: FieldSource): SqlOperand {
    const { rows, clauses } = rowsOf(this, source);
    if (source.kind === "through")
      return selectOne(
        this.dialect,
        field,
        rows.operand(source.field),
        clauses,
      );
    const { function: kind, field: read } = source;
    if (read && (kind === "min" || kind === "max")) {
      // The first row in order, since MIN knows neither every type nor how each is stored.
      const { sql, sorted } = rows.operand(read);
      const first = `AND ${sql} IS NOT NULL ORDER BY ${sorted}${kind === "max" ? " DESC" : ""} LIMIT 1`;
      return selectOne(
        this.dialect,
        field,
        rows.operand(read),
        `${clauses} ${first}`,
      );
    }
    const summed = read && rows.operand(read);
    return totalOperand(this, field, {
      summed,
      average: kind === "avg",
      clauses,
    });
  }
}

/** An operand of the one row that `clauses` read, as the outer statement sees it. */
function selectOne(
  dialect: Dialect,
  field: Field,
  operand: SqlOperand,
  clauses: string,
): SqlOperand {
  const select = (sql: string) => `(SELECT ${sql}${clauses})`;
  const outer = {
    ...operand,
    field,
    column: select(operand.column),
    held: select(operand.held),
  };
  return operand.form
    ? scalarOperand(dialect, outer)
    : { ...outer, sql: select(operand.sql), sorted: select(operand.sorted) };
}
