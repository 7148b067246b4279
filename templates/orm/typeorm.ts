import type { ObjectLiteral, SelectQueryBuilder } from "typeorm";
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

export interface TypeormAdapter<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
> extends PageMaker<Types> {
  /** Runs the builder with the query applied, and makes the page. The builder is left as it was. */
  list<
    Entity extends ObjectLiteral,
    const Asked = undefined,
    Given extends string = never,
    Item = RecordOf<Types, Asked, Given>,
  >(
    query: ListQuery<Types, Asked, Given>,
    builder: SelectQueryBuilder<Entity>,
    options?: ListOptions<
      Types,
      Hidden,
      Asked,
      Record<string, unknown>,
      Item,
      Given
    >,
  ): Promise<PageWith<Types, Asked, Item>>;

  /** A copy of the builder with the query's filter, order and page, and the columns for `page`. Run it with `getRawMany`. */
  apply<Entity extends ObjectLiteral>(
    query: Types["input"],
    builder: SelectQueryBuilder<Entity>,
    options?: ApplyOptions<Types, Hidden>,
  ): SelectQueryBuilder<Entity>;
}

export function typeorm<Types extends ResourceTypes, Hidden extends FieldSpecs>(
  backends: Backends<Types, Hidden>,
): TypeormAdapter<Types, Hidden> {
  return adapter<Types, Hidden, TypeormBuilder>(backends, {
    versions: "TypeORM 0.3.20 to 1",
    serves,
    engineOf,
    aliasOf,
    schemaOf,
    isGrouped,
    apply,
    run,
  }) as TypeormAdapter<Types, Hidden>;
}

type TypeormBuilder = SelectQueryBuilder<ObjectLiteral>;

function serves(builder: Partial<TypeormBuilder>): boolean {
  // TypeORM 0.2 has no `initialize`.
  return (
    !!builder.getRawMany &&
    !!builder.connection?.initialize &&
    Array.isArray(builder.expressionMap?.wheres)
  );
}

function engineOf(builder: TypeormBuilder): Engine | undefined {
  // Not `dataSource`, which TypeORM 0.3 lacks.
  const { type } = builder.connection.options;
  if (/postgres/.test(type)) return "postgres";
  if (/mysql|mariadb/.test(type)) return "mysql";
  return /sqlite|sqljs|capacitor|cordova|expo|native/.test(type)
    ? "sqlite"
    : undefined;
}

function aliasOf(builder: TypeormBuilder): string {
  return builder.alias;
}

function schemaOf({
  expressionMap: { mainAlias },
}: TypeormBuilder): string | undefined {
  const path = mainAlias?.hasMetadata
    ? mainAlias.metadata.tablePath
    : mainAlias?.tablePath;
  return path?.split(".").reverse()[1];
}

function isGrouped(builder: TypeormBuilder): boolean {
  return builder.expressionMap.groupBys.length > 0;
}

function apply(builder: TypeormBuilder, clauses: Clauses): TypeormBuilder {
  const { from, outputs, alone, where, orderBy, limit, offset } = clauses;
  const applied = from
    ? builder.createQueryBuilder()
    : builder.clone().skip().take().orderBy();
  const { expressionMap } = applied;
  applied.setOption("disable-global-order");
  const nested = from?.own && apply(builder, from.own.clauses);
  Object.assign(expressionMap.parameters, nested?.getParameters());
  let count = nested ? Object.keys(expressionMap.parameters).length : 0;
  const parameter = (value: unknown) => {
    expressionMap.parameters[`ordery${++count}`] = value;
    return `:ordery${count}`;
  };
  // A function's text is put in last, as it is. Or `::date` would be read as your parameter `date`.
  const raw = (text: string) => parameter(() => text);
  const write = (fragment: Fragment) =>
    piecesOf(fragment, raw, parameter).join("");

  if (from) {
    const pieces = subqueryPieces(from, write, () => `(${nested!.getQuery()})`);
    applied.from(`(${pieces.join("")})`, from.alias);
  }
  if (alone) applied.select([]);
  for (const { sql, alias } of outputs) applied.addSelect(write(sql), alias);

  // In brackets, or the condition would bind to the last `orWhere` alone.
  if (expressionMap.wheres.length > 0) {
    const own = {
      operator: "brackets",
      condition: expressionMap.wheres,
    } as const;
    expressionMap.wheres = [{ type: "simple", condition: own }];
  }
  applied.andWhere(write(where));

  if (orderBy) {
    // TypeORM writes the last direction itself.
    const texts = [...orderBy.texts];
    const [, last, direction, nulls] =
      /^([^]*) (ASC|DESC)(?: (NULLS \w+))?$/.exec(texts.pop()!)!;
    const terms = write({ ...orderBy, texts: [...texts, last!] });
    applied.orderBy(terms, direction as "ASC", nulls as "NULLS LAST");
  }
  return applied.limit(limit).offset(offset);
}

function run(builder: TypeormBuilder, clauses: Clauses): Promise<unknown[]> {
  return apply(builder, clauses).getRawMany();
}
