import { StringifyError } from "../query/errors.js";
import type { CheckedQuery } from "../query/checked-query.js";
import type { FieldSpecs } from "../query/spec.js";
import type { Page, ResourceTypes } from "../query/types.js";
import { fromCursor } from "./after-cursor.js";
import type { PageOf, QueryWith, ScopeOptions } from "./backend-types.js";
import { documentPath, fetchedColumns, toRecord } from "./document.js";
import { isPlainName, type Document } from "./mongodb/fields.js";
import { toFilter } from "./mongodb/filter.js";
import { toSort, type Sort } from "./mongodb/sort.js";
import {
  cursorValueOf,
  fromBson,
  type MongoContext,
} from "./mongodb/values.js";
import { makePage } from "./page.js";
import { valueAt } from "./record.js";
import { checkPagedQuery } from "./position.js";
import { prepare, prepareSort, type PreparedQuery } from "./prepared-query.js";
import type { Storage } from "./storage.js";

export interface MongodbOptions<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
> extends ScopeOptions<Types, Hidden> {
  /** The driver's class. Needed when a field has `storage: "objectId"`. */
  readonly ObjectId?: (new (hex: string) => unknown) | undefined;
}

export interface FindOptions {
  projection?: Record<string, 0 | 1>;
  sort?: Record<string, 1 | -1>;
  skip?: number;
  limit: number;
}

interface Results {
  toArray(): PromiseLike<object[]> | object[];
}

/** As much of the driver's `Collection` as `list` uses. */
export interface Collection {
  find(filter: object, options: FindOptions): Results;
  aggregate(pipeline: Document[]): Results;
  countDocuments(filter: object): PromiseLike<number> | number;
}

export interface Mongodb<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
> {
  /** Runs `find`, or `pipeline` where it must, and makes the page. */
  list<Fields = undefined>(
    query: QueryWith<Types, Fields>,
    collection: Collection,
    options?: MongodbOptions<Types, Hidden>,
  ): Promise<PageOf<Types, Fields>>;

  /** The arguments of the driver's `find`. Throws `StringifyError` on a sort that needs `pipeline`. */
  find(
    query: Types["input"],
    options?: MongodbOptions<Types, Hidden>,
  ): { filter: Document; options: FindOptions };

  /** The stages for the driver's `aggregate`. */
  pipeline(
    query: Types["input"],
    options?: MongodbOptions<Types, Hidden>,
  ): Document[];

  /** The page, from all the documents that `find` or `pipeline` gave. */
  page<Fields = undefined>(
    query: QueryWith<Types, Fields>,
    documents: readonly object[],
  ): PageOf<Types, Fields>;

  /** For the driver's `createIndexes`. A sort that needs `pipeline` has none. */
  indexes(): { key: Record<string, 1 | -1> }[];
}

export function mongodb<Types extends ResourceTypes, Hidden extends FieldSpecs>(
  storage: Storage<Types, Hidden>,
): Mongodb<Types, Hidden> {
  const objectIdField = [...storage.places].find(
    ([, place]) => place.storage === "objectId",
  )?.[0];

  function compile(
    query: unknown,
    options: MongodbOptions<Types, Hidden> | undefined,
  ) {
    // Asked for on every call, so that it is not found missing on the second page.
    if (objectIdField && !options?.ObjectId) {
      throw new StringifyError(
        `${objectIdField} is an ObjectId: pass the driver's class in the options, as { ObjectId }.`,
      );
    }
    const context: MongoContext = { storage, ObjectId: options?.ObjectId };
    const request = prepare(storage, query, options);
    const sort = toSort(storage, request.order);
    return {
      context,
      request,
      sort,
      filter: toFilter(context, fromCursor(request)),
      found: findOptions(storage, request, sort),
    };
  }

  return {
    async list(query, collection, options) {
      const { context, request, sort, filter, found } = compile(query, options);
      const results = sort.obstacle
        ? collection.aggregate(toStages(filter, sort, found))
        : collection.find(filter, found);
      const page = toPage(storage, request.plan, await results.toArray());
      if (!request.plan.count) return page;
      return {
        ...page,
        total: await collection.countDocuments(
          toFilter(context, request.where),
        ),
      };
    },

    find(query, options) {
      const { sort, filter, found } = compile(query, options);
      if (sort.obstacle)
        throw new StringifyError(
          `MongoDB's find cannot ${sort.obstacle}. Use pipeline or list.`,
          "sort",
        );
      return { filter, options: found };
    },

    pipeline(query, options) {
      const { sort, filter, found } = compile(query, options);
      return toStages(filter, sort, found);
    },

    page: (query, documents) =>
      toPage(storage, checkPagedQuery(storage, query), documents),

    indexes: () =>
      storage.spec.indexes
        .map((clauses) => toSort(storage, prepareSort(storage, clauses)))
        .filter(
          ({ keys, obstacle }) =>
            !obstacle && Object.keys(keys).some((path) => path !== "_id"),
        )
        .map(({ keys }) => ({ key: keys })),
  };
}

function findOptions(
  storage: Storage,
  request: PreparedQuery,
  { keys }: Sort,
): FindOptions {
  const { limit, offset } = request.plan;
  const names = fetchedColumns(storage, request).map((column) => column.name);
  return {
    // A name that a projection cannot spell means fetching whole documents; `page` trims them.
    ...(names.length > 0 &&
      names.every(isPlainName) && {
        projection: {
          _id: 0,
          ...Object.fromEntries(names.map((name) => [name, 1])),
        },
      }),
    ...(request.order.length > 0 && { sort: keys }),
    ...(offset !== undefined && { skip: offset }),
    limit: limit + 1,
  };
}

function toStages(
  filter: Document,
  { computed, obstacle }: Sort,
  { sort, skip, limit, projection }: FindOptions,
): Document[] {
  return [
    { $match: filter },
    ...(obstacle ? [{ $addFields: computed }] : []),
    ...(sort ? [{ $sort: sort }] : []),
    ...(skip ? [{ $skip: skip }] : []),
    { $limit: limit },
    ...(projection ? [{ $project: projection }] : []),
  ];
}

function toPage(
  storage: Storage,
  plan: CheckedQuery,
  documents: readonly object[],
): Page<never> {
  return makePage(storage, plan, documents, {
    record: (document) => toRecord(storage, plan, document, fromBson),
    cursorValue: (document, field) =>
      cursorValueOf(
        storage,
        field,
        valueAt(document, documentPath(storage, field)),
      ),
  }) as Page<never>;
}
