// A prepared query as the arguments of `find`, and as a pipeline.

import type { CheckedQuery } from "../../query/checked-query.js";
import type { Field } from "../../query/contract.js";
import { fromCursor } from "../after-cursor.js";
import { fetchedColumns, type Fetching } from "../document.js";
import type { Predicate } from "../predicate.js";
import type {
  MatchOptions,
  OrderTerm,
  PreparedQuery,
} from "../prepared-query.js";
import type { Hop, Link, PreparedInclude } from "../relations/types.js";
import type { Storage } from "../storage.js";
import { isPlainName, type Document } from "./fields.js";
import { toFilter } from "./filter.js";
import { sortStages, toSort } from "./sort.js";
import type { MongoContext } from "./values.js";

export interface FindOptions {
  projection?: Record<string, 0 | 1>;
  sort?: Record<string, 1 | -1>;
  skip?: number;
  limit: number;
}

export interface StageWriter {
  /** The documents that pass, in the order. The first stage is a `$match`. */
  select(where: Predicate, order?: readonly OrderTerm[]): Document[];
  /** The stages that bring values from other documents. */
  provide(fields: readonly Field[]): Document[];
  /** The stages that replace a document with those that a hop leads to. Each takes over the key `kept`. */
  descend?(hop: Hop<Link>, kept: string): Document[];
}

/** The code for relations, which only a resource that has some imports. */
export interface MongodbRelations {
  readonly start: (context: MongoContext) => StageWriter;
  /** Gives the records, one for each document, what they include. */
  include(
    context: MongoContext,
    includes: readonly PreparedInclude[],
    documents: readonly object[],
    records: readonly object[],
    aggregate: Aggregate,
  ): Promise<void>;
}

export type Aggregate = (
  stages: Document[],
) => PromiseLike<object[]> | object[];

/** Gives a page's facets and statistics. */
export type MongodbSummaries = (
  context: MongoContext,
  plan: CheckedQuery,
  options: MatchOptions | undefined,
  writerFor: (context: MongoContext) => StageWriter,
  aggregate: Aggregate,
) => Promise<object>;

interface Compiled {
  readonly stages: Document[];
  readonly filter: Document;
  readonly options: FindOptions;
  /** Why `find` cannot do it, and the member of the query that is the cause. */
  readonly obstacle: readonly [what: string, parameter?: string] | undefined;
}

export function plainStages(context: MongoContext): StageWriter {
  return {
    select: (where, order = []) => [
      { $match: toFilter(context, where) },
      ...sortStages(toSort(context.storage, order)),
    ],
    provide: () => [],
  };
}

export function compile(
  storage: Storage,
  request: PreparedQuery,
  writer: StageWriter,
): Compiled {
  const { fields, limit, offset } = request.plan;
  const projection = projectionOf(storage, fields, request);
  const stages = [
    ...writer.select(fromCursor(request), request.order),
    ...(offset ? [{ $skip: offset }] : []),
    { $limit: limit + 1 },
    ...writer.provide(request.aggregates),
    ...(projection ? [{ $project: projection }] : []),
  ];
  const sort = toSort(storage, request.order);
  return {
    stages,
    filter: stages[0]!["$match"] as Document,
    options: {
      ...(projection && { projection }),
      ...(request.order.length > 0 && { sort: sort.keys }),
      ...(offset !== undefined && { skip: offset }),
      limit: limit + 1,
    },
    obstacle: stages.some((stage) => "$lookup" in stage)
      ? ["read a related collection"]
      : sort.obstacle === undefined
        ? undefined
        : [sort.obstacle, "sort"],
  };
}

/** Undefined when a projection cannot spell a name. Whole documents are then fetched, and trimmed after. */
export function projectionOf(
  storage: Storage,
  fields: readonly string[] | undefined,
  fetching: Fetching,
): FindOptions["projection"] {
  const names = fetchedColumns(storage, fields, fetching).map(
    (column) => column.name,
  );
  return names.length > 0 && names.every(isPlainName)
    ? { _id: 0, ...Object.fromEntries(names.map((name) => [name, 1])) }
    : undefined;
}
