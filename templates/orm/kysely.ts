import { ExpressionWrapper, sql, type SelectQueryBuilder } from "kysely";
import type { QueryWith } from "../db/backend-types.js";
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
    Fields = undefined,
    Item = RecordOf<Types, Fields>,
  >(
    query: QueryWith<Types, Fields>,
    builder: SelectQueryBuilder<Database, Tables, Row>,
    options?: ListOptions<Types, Hidden, Fields, Row, Item>,
  ): Promise<Page<Item>>;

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

function isGrouped(builder: KyselyBuilder): boolean {
  return builder.toOperationNode().groupBy !== undefined;
}

function apply(builder: KyselyBuilder, clauses: Clauses): KyselyBuilder {
  const { outputs, alone, where, orderBy, limit, offset } = clauses;
  const own = builder.toOperationNode().where?.where;
  const pieces = where.texts.flatMap((text, at) =>
    at > 0 ? [sql.val(where.values[at - 1]), sql.raw(text)] : [sql.raw(text)],
  );
  let applied = (alone ? builder.clearSelect() : builder)
    .clearWhere()
    .clearOrderBy()
    .clearOffset()
    .select(outputs.map((output) => sql.raw(output.sql).as(output.alias)));
  // Kysely puts no parentheses round a raw `a or b`.
  if (own)
    applied = applied.where(sql<boolean>`(${new ExpressionWrapper(own)})`);
  applied = applied.where(sql.join(pieces, sql``).$castTo<boolean>());
  if (orderBy) applied = applied.orderBy(sql.raw(orderBy));
  if (offset) applied = applied.offset(offset);
  return applied.limit(limit);
}

async function run(
  builder: KyselyBuilder,
  clauses: Clauses,
): Promise<readonly unknown[]> {
  return withoutMarks(await apply(builder, clauses).execute());
}
