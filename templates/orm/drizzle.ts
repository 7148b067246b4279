import { sql, type SQL, type SQLChunk, type SQLWrapper } from "drizzle-orm";
import type { ListQuery } from "../db/backend-types.js";
import type { Fragment } from "../db/sql/marked-bindings.js";
import type { PageWith } from "../query/page-types.js";
import type { FieldSpecs } from "../query/spec.js";
import type { ResourceTypes } from "../query/types.js";
import type {
  ApplyOptions,
  Backends,
  Engine,
  ListOptions,
  PageMaker,
  RecordOf,
} from "./adapter-types.js";
import { adapter } from "./adapter.js";
import { piecesOf, subqueryPieces, type Clauses } from "./clauses.js";

/** As much of a select builder as is used, for any of Drizzle's engines and drivers. */
interface DrizzleBuilder<Row = unknown> {
  readonly _: { readonly result: readonly Row[] };
  execute(): PromiseLike<unknown>;
}

interface DrizzleConfig {
  table?: Record<symbol, string | undefined>;
  fields: object;
  where?: SQL | undefined;
  groupBy?: unknown[] | undefined;
  orderBy?: unknown[] | undefined;
  limit?: unknown;
  offset?: unknown;
}

export interface DrizzleAdapter<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
> extends PageMaker<Types> {
  /** Runs the builder with the query applied, and makes the page. The builder is left as it was. */
  list<
    Row,
    const Asked = undefined,
    Given extends string = never,
    Item = RecordOf<Types, Asked, Given>,
  >(
    query: ListQuery<Types, Asked, Given>,
    builder: DrizzleBuilder<Row>,
    options?: ListOptions<Types, Hidden, Asked, Row, Item, Given>,
  ): Promise<PageWith<Types, Asked, Item>>;

  /** Gives the builder the query's filter, order and page, and the columns for `page`. Like Drizzle's own methods, it changes the builder. */
  apply<Own extends DrizzleBuilder>(
    query: Types["input"],
    builder: Own,
    options?: ApplyOptions<Types, Hidden>,
  ): Own;
}

export function drizzle<Types extends ResourceTypes, Hidden extends FieldSpecs>(
  backends: Backends<Types, Hidden>,
): DrizzleAdapter<Types, Hidden> {
  return adapter(backends, {
    versions: "Drizzle 0.32 to 1.0",
    serves,
    engineOf,
    schemaOf,
    isGrouped,
    apply,
    run,
  });
}

function kindOf(builder: DrizzleBuilder): string {
  // Not imported: where Drizzle lacks it, the whole module would fail to load.
  const kind: unknown = Reflect.get(
    builder.constructor,
    Symbol.for("drizzle:entityKind"),
  );
  return typeof kind === "string" ? kind : "";
}

function serves(builder: DrizzleBuilder): boolean {
  // The builders for Effect give no promise.
  const isSelect = /^(?!.*Effect).*Select/.test(kindOf(builder));
  return isSelect && !!configOf(builder)?.fields;
}

function engineOf(builder: DrizzleBuilder): Engine | undefined {
  const kind = kindOf(builder);
  if (kind.startsWith("Pg")) return "postgres";
  if (kind.startsWith("MySql")) return "mysql";
  return kind.startsWith("SQLite") ? "sqlite" : undefined;
}

/** Drizzle's methods cannot add to a selection or a condition, only replace it. */
function configOf(builder: object): DrizzleConfig {
  return (builder as { config: DrizzleConfig }).config;
}

/** What Drizzle 1.0 works out from the selection, and keeps for the builder's next run. */
const NOTHING_KEPT = {
  fieldsFlat: undefined,
  setFieldsFlat: undefined,
  shape: undefined,
  mapper: undefined,
};

function schemaOf(builder: DrizzleBuilder): string | undefined {
  const { table } = configOf(builder);
  return table?.[Symbol.for("drizzle:Schema")];
}

function isGrouped(builder: DrizzleBuilder): boolean {
  return !!configOf(builder).groupBy?.length;
}

function toSql(fragment: Fragment): SQL {
  return sql.join(
    piecesOf<SQLChunk>(
      fragment,
      (text) => sql.raw(text),
      (value) => sql.param(value),
    ),
  );
}

function replaceConfig(config: DrizzleConfig, members: object): void {
  for (const name of Object.keys(config)) Reflect.deleteProperty(config, name);
  Object.assign(config, members);
}

function apply(builder: DrizzleBuilder, clauses: Clauses): DrizzleBuilder {
  const { from, outputs, alone, where, orderBy, limit, offset } = clauses;
  const config = configOf(builder);
  if (from) {
    const pieces = subqueryPieces(
      from,
      toSql,
      (own) =>
        sql`(${(apply(builder, own) as unknown as SQLWrapper).getSQL()})`,
    );
    const table = sql`(${sql.join(pieces)}) AS ${sql.raw(from.alias)}`;
    replaceConfig(config, { table, setOperators: [] });
  }
  const added = outputs.map(
    (output) => [output.alias, toSql(output.sql).as(output.alias)] as const,
  );
  const condition = toSql(where);
  Object.assign(config, NOTHING_KEPT, {
    fields: { ...(!alone && config.fields), ...Object.fromEntries(added) },
    where: config.where ? sql`(${config.where}) AND ${condition}` : condition,
    orderBy: orderBy ? [toSql(orderBy)] : undefined,
    limit,
    offset,
  });
  return builder;
}

function run(
  builder: DrizzleBuilder,
  clauses: Clauses,
): PromiseLike<unknown[]> {
  const config = configOf(builder);
  const before = { ...config };
  try {
    return apply(builder, clauses).execute() as PromiseLike<unknown[]>;
  } finally {
    // A builder has no copy, but its statement is written by the time `execute` returns.
    replaceConfig(config, before);
  }
}
