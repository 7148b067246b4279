// What the four adapters share: a query as clauses for a builder, and a page from its rows.

import { checkPagedQuery } from "../db/position.js";
import {
  prepare,
  type MatchOptions,
  type PreparedQuery,
} from "../db/prepared-query.js";
import { Bindings, type SqlValue } from "../db/sql/bindings.js";
import { writeOrder } from "../db/sql/order-by.js";
import { writeAfter } from "../db/sql/keyset/ranges.js";
import { readCount, readPage } from "../db/sql/rows.js";
import { Selection, type Output } from "../db/sql/selection.js";
import { byName, Table } from "../db/sql/table.js";
import { both, writeWhere } from "../db/sql/where.js";
import { StringifyError } from "../query/errors.js";
import type { CheckedQuery } from "../query/checked-query.js";
import type { FieldSpecs } from "../query/spec.js";
import type { Page, ResourceTypes } from "../query/types.js";
import type { Backends, Engine } from "./adapter-types.js";

export interface Clauses {
  /** Added to the builder's own selection, or in place of it when `alone`. */
  readonly outputs: readonly Pick<Output, "sql" | "alias">[];
  readonly alone: boolean;
  /** ANDed outside the builder's own conditions. A value stands between each two texts. */
  readonly where: {
    readonly texts: readonly string[];
    readonly values: readonly SqlValue[];
  };
  /** These replace the builder's own. An empty order is none. */
  readonly orderBy: string;
  readonly limit: number;
  readonly offset: number | undefined;
}

/** How one ORM is driven. */
export interface OrmBinding<Builder> {
  /** The ORM and the versions of it that are served, for a message: "Knex 2 and 3". */
  readonly versions: string;
  /** Whether this is a select builder, with the members that the adapter relies on. */
  serves(builder: Builder): boolean;
  /** Undefined for an engine that has no back end. */
  engineOf(builder: Builder): Engine | undefined;
  /** The table's alias, where the ORM always gives it one. */
  aliasOf?(builder: Builder): string;
  isGrouped(builder: Builder): boolean;
  apply(builder: Builder, clauses: Clauses): Builder;
  /** The rows, with the builder left as it was. */
  run(builder: Builder, clauses: Clauses): PromiseLike<readonly unknown[]>;
}

interface AdapterOptions extends MatchOptions {
  readonly identifier?: string | undefined;
  readonly map?: ((record: never, row: never) => unknown) | undefined;
}

/** Lower case and with no underscore, so that a mapping of names to camel case leaves it alone. */
const PREFIX = "ordery";
const OUTPUT = /^orderyc?\d+$/;
/** No name or literal has a NUL, so it can stand for a value until the ORM binds it. */
const GAP = "\0";

export function adapter<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
  Builder,
>(backends: Backends<Types, Hidden>, orm: OrmBinding<Builder>) {
  const selections = new Map<
    Engine | undefined,
    (name?: string) => Selection
  >();
  for (const engine of ["postgres", "sqlite", "mysql"] as const) {
    const backend = backends[engine];
    if (!backend) continue;
    const { storage, dialect } = backend["~sql"];
    const create = (name = storage.spec.table.slice(-1).join()) =>
      new Selection(new Table(storage, dialect, name), PREFIX);
    selections.set(engine, byName(create));
  }

  function start(query: unknown, builder: Builder, options?: AdapterOptions) {
    if (!builder || !orm.serves(builder)) {
      throw new StringifyError(
        `This adapter takes a select builder of ${orm.versions}. It was given something else, or one of another version.`,
      );
    }
    const engine = orm.engineOf(builder);
    const selectionAs = selections.get(engine);
    if (!selectionAs) {
      throw new StringifyError(
        engine
          ? `The builder is for ${engine}, which was not generated. Add it to --db.`
          : "The builder is not a select builder for PostgreSQL, MySQL or SQLite.",
      );
    }
    const selection = selectionAs(
      options?.identifier ?? orm.aliasOf?.(builder),
    );
    const request = prepare(selection.table.storage, query, options);
    return { selection, request };
  }

  return {
    async list(query: unknown, builder: Builder, options?: AdapterOptions) {
      const { selection, request } = start(query, builder, options);
      const rows = await orm.run(builder, pageClauses(selection, request));
      const page = toPage(selection, request.plan, rows, options);
      if (!request.plan.count) return page;
      const grouped = orm.isGrouped(builder);
      const clauses = countClauses(selection, request, grouped);
      const counted = await orm.run(builder, clauses);
      // With no groups there is no row to carry their number.
      const total = grouped && counted.length === 0 ? 0 : readCount(counted);
      return { ...page, total };
    },

    apply<Own extends Builder>(
      query: unknown,
      builder: Own,
      options?: AdapterOptions,
    ) {
      const { selection, request } = start(query, builder, options);
      return orm.apply(builder, pageClauses(selection, request)) as Own;
    },

    page(query: unknown, rows: readonly unknown[], options?: AdapterOptions) {
      // Rows have the same names in every dialect.
      const selection = [...selections.values()][0]!();
      const plan = checkPagedQuery(selection.table.storage, query);
      return toPage(selection, plan, rows, options);
    },
  };
}

function pageClauses(selection: Selection, request: PreparedQuery): Clauses {
  const { table } = selection;
  const { plan, order } = request;
  const bindings = new Bindings(GAP);
  let where = writeWhere(table, request.where, bindings);
  if (plan.cursor)
    where = both(where, writeAfter(table, order, plan.cursor, bindings));
  return {
    outputs: selection.list(plan.fields, order),
    alone: false,
    where: { texts: where.split(GAP), values: bindings.values },
    orderBy: writeOrder(table, order),
    limit: plan.limit + 1,
    offset: plan.offset,
  };
}

function countClauses(
  { table }: Selection,
  request: PreparedQuery,
  grouped: boolean,
): Clauses {
  const bindings = new Bindings(GAP);
  const where = writeWhere(table, request.where, bindings);
  return {
    outputs: [
      { sql: grouped ? "COUNT(*) OVER ()" : "COUNT(*)", alias: "count" },
    ],
    alone: true,
    where: { texts: where.split(GAP), values: bindings.values },
    orderBy: "",
    limit: 1,
    offset: undefined,
  };
}

function toPage(
  selection: Selection,
  plan: CheckedQuery,
  rows: readonly unknown[],
  options: AdapterOptions | undefined,
): Page<never> {
  const page = readPage(selection, plan, rows) as Page<never>;
  checkDistinct(selection, rows as Record<string, unknown>[]);
  const map = options?.map;
  if (!map) return page;
  const shown = rows.slice(0, plan.limit);
  if (plan.before !== undefined) shown.reverse();
  const data = page.data.map((record, at) => {
    const own = Object.entries(shown[at] as object).filter(
      ([name]) => !OUTPUT.test(name),
    );
    return map(record, Object.fromEntries(own) as never) as never;
  });
  return { ...page, data };
}

/** A cursor cannot tell a record's copies apart, so paging on would lose some without a word. */
function checkDistinct(
  selection: Selection,
  rows: readonly Record<string, unknown>[],
): void {
  const { key, spec } = selection.table.storage.contract;
  if (key.length === 0) return;
  const names = key.map((field) => selection.cursor(field, []).alias);
  const keys = rows.map((row) =>
    JSON.stringify(names.map((name) => String(row[name]))),
  );
  if (new Set(keys).size === rows.length) return;
  throw new Error(
    `The builder gives one ${spec.name} in several rows. Join only to one row, group by the key, or use EXISTS.`,
  );
}
