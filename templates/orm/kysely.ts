import {
  sql,
  type AliasNode,
  type RawBuilder,
  type Expression,
  type OperationNode,
  type SelectQueryBuilder,
  type SelectQueryNode,
  type TableNode,
} from "kysely";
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
import { markingText, withoutMarks } from "./kysely-text.js";

export interface KyselyAdapter<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
> extends PageMaker<Types> {
  /** Runs the builder with the query applied, and makes the page. The builder is left as it was. */
  list<
    Database,
    Tables extends keyof Database,
    Row,
    const Asked = undefined,
    Given extends string = never,
    Item = RecordOf<Types, Asked, Given>,
  >(
    query: ListQuery<Types, Asked, Given>,
    builder: SelectQueryBuilder<Database, Tables, Row>,
    options?: ListOptions<Types, Hidden, Asked, Row, Item, Given>,
  ): Promise<PageWith<Types, Asked, Item>>;

  /** A copy of the builder with the query's filter, order and page, and the columns for `page`. */
  apply<Database, Tables extends keyof Database, Row>(
    query: Types["input"],
    builder: SelectQueryBuilder<Database, Tables, Row>,
    options?: ApplyOptions<Types, Hidden>,
  ): SelectQueryBuilder<Database, Tables, Row>;
}

export function kysely<Types extends ResourceTypes, Hidden extends FieldSpecs>(
  backends: Backends<Types, Hidden>,
): KyselyAdapter<Types, Hidden> {
  const marking = adapter(markingText(backends), {
    versions: "Kysely 0.27 to 0.29",
    serves,
    engineOf,
    schemaOf,
    isGrouped,
    apply,
    run,
  });
  const page: typeof marking.page = (query, rows, options) =>
    marking.page(query, withoutMarks(rows), options);
  return { ...marking, page } as KyselyAdapter<Types, Hidden>;
}

type KyselyBuilder = SelectQueryBuilder<Record<string, object>, string, object>;

function serves(builder: Partial<KyselyBuilder>): boolean {
  return !!builder.clearOrderBy && builder.isSelectQueryBuilder === true;
}

/** A builder does not say what its dialect is, but shows it in how it writes a name and a value. */
function engineOf(builder: KyselyBuilder): Engine | undefined {
  const probe = builder.select(sql`${sql.id("ordery")} ${0}`.as("probe"));
  const text = probe.compile().sql;
  if (text.includes('"ordery" $')) return "postgres";
  if (text.includes("`ordery` ?")) return "mysql";
  return text.includes('"ordery" ?') ? "sqlite" : undefined;
}

function schemaOf(builder: KyselyBuilder): string | undefined {
  const [from] = builder.toOperationNode().from?.froms ?? [];
  const table = from?.kind === "AliasNode" ? (from as AliasNode).node : from;
  return table?.kind === "TableNode"
    ? (table as TableNode).table.schema?.name
    : undefined;
}

function isGrouped(builder: KyselyBuilder): boolean {
  return builder.toOperationNode().groupBy !== undefined;
}

function toRaw(fragment: Fragment): RawBuilder<unknown> {
  return sql.join(
    piecesOf(
      fragment,
      (text) => sql.raw(text),
      (value) => sql.val(value),
    ),
    sql``,
  );
}

/** A builder does not give up its connection, and cannot drop its tables. A plugin can. */
function selectingFrom(
  builder: KyselyBuilder,
  source: NonNullable<Clauses["from"]>,
): KyselyBuilder {
  const pieces = subqueryPieces(
    source,
    toRaw,
    (clauses) => sql`${apply(builder, clauses)}`,
  );
  const rows = sql`(${sql.join(pieces, sql``)})`
    .as(source.alias)
    .toOperationNode();
  return builder.withPlugin({
    transformQuery({ node }) {
      const { kind, selections, orderBy, limit } = node as SelectQueryNode;
      const from = { kind: "FromNode", froms: [rows] };
      return { kind, selections, from, orderBy, limit } as SelectQueryNode;
    },
    transformResult: ({ result }) => Promise.resolve(result),
  });
}

function apply(given: KyselyBuilder, clauses: Clauses): KyselyBuilder {
  const { from, outputs, alone, where, orderBy, limit, offset } = clauses;
  const builder = from ? selectingFrom(given, from) : given;
  const own = builder.toOperationNode().where?.where;
  let applied = (alone ? builder.clearSelect() : builder)
    .clearWhere()
    .clearOrderBy()
    .clearOffset()
    .select(outputs.map((output) => toRaw(output.sql).as(output.alias)));
  // Kysely puts no parentheses round a raw `a or b`.
  if (own) applied = applied.where(sql<boolean>`(${asExpression(own)})`);
  applied = applied.where(toRaw(where).$castTo<boolean>());
  if (orderBy) applied = applied.orderBy(toRaw(orderBy));
  if (offset) applied = applied.offset(offset);
  return limit === undefined ? applied.clearLimit() : applied.limit(limit);
}

async function run(
  builder: KyselyBuilder,
  clauses: Clauses,
): Promise<readonly unknown[]> {
  return withoutMarks(await apply(builder, clauses).execute());
}

/** Not `ExpressionWrapper`: where Kysely lacks it, the whole module would fail to load. */
function asExpression(node: OperationNode): Expression<unknown> {
  return { expressionType: undefined, toOperationNode: () => node };
}
