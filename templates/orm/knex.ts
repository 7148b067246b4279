import type { Knex } from "knex";
import type { QueryWith } from "../db/backend-types.js";
import { refuseName } from "../db/sql/names.js";
import type { FieldSpecs } from "../query/spec.js";
import type { Page, ResourceTypes } from "../query/types.js";
import type {
  ApplyOptions,
  Backends,
  Engine,
  ListOptions,
  PageMaker,
  RecordOf,
} from "./adapter-types.js";
import { adapter, type Clauses } from "./adapter.js";

type KnexBuilder = Knex.QueryBuilder<object, unknown>;

type RowOf<Own> = Awaited<Own> extends readonly (infer Row)[] ? Row : never;

export interface KnexAdapter<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
> extends PageMaker<Types> {
  /** Runs the builder with the query applied, and makes the page. The builder is left as it was. */
  list<
    Own extends Knex.QueryBuilder,
    Fields = undefined,
    Item = RecordOf<Types, Fields>,
  >(
    query: QueryWith<Types, Fields>,
    builder: Own,
    options?: ListOptions<Types, Hidden, Fields, RowOf<Own>, Item>,
  ): Promise<Page<Item>>;

  /** A copy of the builder with the query's filter, order and page, and the columns for `page`. */
  apply<Own extends Knex.QueryBuilder>(
    query: Types["input"],
    builder: Own,
    options?: ApplyOptions<Types, Hidden>,
  ): Own;
}

export function knex<Types extends ResourceTypes, Hidden extends FieldSpecs>(
  backends: Backends<Types, Hidden>,
): KnexAdapter<Types, Hidden> {
  return adapter(backends, {
    versions: "Knex 2 or 3",
    serves,
    engineOf,
    isGrouped,
    apply,
    run,
  });
}

function serves(builder: KnexBuilder): boolean {
  return typeof builder.clear === "function" && !!statementsOf(builder);
}

function engineOf(builder: KnexBuilder): Engine | undefined {
  const { dialect } = builder.client;
  if (dialect === "postgresql") return "postgres";
  if (dialect === "mysql" || dialect === "mariadb") return "mysql";
  return dialect === "sqlite3" ? "sqlite" : undefined;
}

/** Knex has no public way to read a builder's clauses. */
function statementsOf(builder: object): { grouping: string }[] {
  return (builder as { _statements: { grouping: string }[] })._statements;
}

function isGrouped(builder: KnexBuilder): boolean {
  return statementsOf(builder).some(({ grouping }) => grouping === "group");
}

/** SQL in which a `?` is part of a name, not a placeholder. */
function verbatim(builder: KnexBuilder, text: string): Knex.Raw {
  const numbered = engineOf(builder) === "postgres";
  if (numbered && text.includes("\\?"))
    refuseName("Knex", text, "it drops a backslash before a ?");
  return builder.client.raw(
    numbered ? text.replace(/\?/g, "\\?") : text,
  ) as Knex.Raw;
}

function apply(builder: KnexBuilder, clauses: Clauses): KnexBuilder {
  const { outputs, alone, where, orderBy, limit, offset } = clauses;
  const raw = (text: string) => verbatim(builder, text);
  const own = statementsOf(builder).filter(
    ({ grouping }) => grouping === "where",
  );
  const pieces = where.texts.flatMap((text, at) =>
    // Knex would bind an empty raw as a value.
    at > 0 ? [where.values[at - 1]!, raw(text || " ")] : [raw(text)],
  );
  const applied = builder.clone().clear("where").clear("order").clear("offset");
  if (alone) applied.clear("select");
  // In a group, or the condition would bind to the last `orWhere` alone.
  applied.where((group) => void statementsOf(group).push(...own));
  applied.whereRaw(pieces.map(() => "?").join(" "), pieces);
  // Unquoted: the aliases are plain words, and Knex's quoting may rename them.
  applied.select(outputs.map(({ sql, alias }) => raw(`${sql} AS ${alias}`)));
  if (orderBy) applied.orderByRaw("?", [raw(orderBy)]);
  if (offset) applied.offset(offset);
  return applied.limit(limit);
}

function run(builder: KnexBuilder, clauses: Clauses): PromiseLike<unknown[]> {
  return apply(builder, clauses);
}
