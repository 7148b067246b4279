import type { Knex } from "knex";
import type { ListQuery } from "../db/backend-types.js";
import type { Fragment } from "../db/sql/marked-bindings.js";
import { refuseName } from "../db/sql/names.js";
import type { PageWith } from "../query/page-types.js";
import { isRecord } from "../query/filter-object.js";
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

type KnexBuilder = Knex.QueryBuilder<object, unknown>;

type RowOf<Own> = Awaited<Own> extends readonly (infer Row)[] ? Row : never;

export interface KnexAdapter<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
> extends PageMaker<Types> {
  /** Runs the builder with the query applied, and makes the page. The builder is left as it was. */
  list<
    Own extends Knex.QueryBuilder,
    const Asked = undefined,
    Given extends string = never,
    Item = RecordOf<Types, Asked, Given>,
  >(
    query: ListQuery<Types, Asked, Given>,
    builder: Own,
    options?: ListOptions<Types, Hidden, Asked, RowOf<Own>, Item, Given>,
  ): Promise<PageWith<Types, Asked, Item>>;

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
    schemaOf,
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

function schemaOf(builder: object): string | undefined {
  const { schema, table } = (
    builder as { _single: { schema?: string; table?: unknown } }
  )._single;
  // A table is "schema.name", "schema.name as alias" or { alias: "schema.name" }.
  const names: unknown[] = isRecord(table) ? Object.values(table) : [table];
  const [name] = names;
  return (
    schema ??
    (typeof name === "string" && names.length === 1
      ? /^([^.]+)\./.exec(name)?.[1]
      : undefined)
  );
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

function toRaw(builder: KnexBuilder, fragment: Fragment): Knex.Raw {
  const pieces = piecesOf<Knex.RawBinding>(
    fragment,
    // Knex would bind an empty raw as a value.
    (text) => verbatim(builder, text || " "),
    (value) => value,
  );
  const text = pieces.map(() => "?").join(" ");
  return builder.client.raw(text, pieces) as Knex.Raw;
}

/** A builder on the same connection, with none of this one's clauses. */
function selectingFrom(
  builder: KnexBuilder,
  from: NonNullable<Clauses["from"]>,
): KnexBuilder {
  const pieces = subqueryPieces<Knex.RawBinding>(
    from,
    (fragment) => toRaw(builder, fragment),
    (clauses) => apply(builder, clauses),
  );
  const text = `(${pieces.map(() => "?").join(" ")}) AS ${from.alias}`;
  const emptied = Object.assign(builder.clone(), {
    _statements: [],
    _single: {},
  });
  return emptied.from<object, unknown>(
    builder.client.raw(text, pieces) as Knex.Raw,
  );
}

function apply(given: KnexBuilder, clauses: Clauses): KnexBuilder {
  const { from, outputs, alone, where, orderBy, limit, offset } = clauses;
  const within = (text: string, fragment: Fragment) =>
    given.client.raw(text, [toRaw(given, fragment)]) as Knex.Raw;
  const builder = from ? selectingFrom(given, from) : given;
  const own = statementsOf(builder).filter(
    ({ grouping }) => grouping === "where",
  );
  const applied = builder.clone().clear("where").clear("order").clear("offset");
  if (alone) applied.clear("select");
  // In a group, or the condition would bind to the last `orWhere` alone.
  applied.where((group) => void statementsOf(group).push(...own));
  applied.whereRaw("?", [toRaw(builder, where)]);
  // Unquoted: the aliases are plain words, and Knex's quoting may rename them.
  applied.select(outputs.map(({ sql, alias }) => within(`? AS ${alias}`, sql)));
  if (orderBy) applied.orderByRaw("?", [toRaw(builder, orderBy)]);
  if (offset) applied.offset(offset);
  return limit === undefined ? applied.clear("limit") : applied.limit(limit);
}

function run(builder: KnexBuilder, clauses: Clauses): PromiseLike<unknown[]> {
  return apply(builder, clauses);
}
