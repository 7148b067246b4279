import { StringifyError } from "../query/errors.js";
import type { CheckedQuery } from "../query/checked-query.js";
import type { FieldSpecs } from "../query/spec.js";
import type { Page, ResourceTypes } from "../query/types.js";
import type { PageOf, QueryWith, ScopeOptions } from "./backend-types.js";
import { documentPath, toRecord } from "./document.js";
import type { Document } from "./mongodb/fields.js";
import { toSort } from "./mongodb/sort.js";
import {
  compile,
  plainStages,
  type FindOptions,
  type MongodbRelations,
} from "./mongodb/stages.js";
import {
  cursorValueOf,
  fromBson,
  type MongoContext,
} from "./mongodb/values.js";
import { makePage, rowsOfPage } from "./page.js";
import { valueAt } from "./record.js";
import { checkPagedQuery, refuseIncludes } from "./position.js";
import { prepare, prepareSort } from "./prepared-query.js";
import type { Storage } from "./storage.js";

export interface MongodbOptions<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
> extends ScopeOptions<Types, Hidden> {
  /** The driver's class. Needed when a field has `storage: "objectId"`. */
  readonly ObjectId?: (new (hex: string) => unknown) | undefined;
}

export type { FindOptions };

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

  /** The arguments of the driver's `find`. Throws `StringifyError` on a sort or a relation that needs `pipeline`. */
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
  relations?: MongodbRelations,
): Mongodb<Types, Hidden> {
  const objectIdField = [...storage.places].find(
    ([, place]) => place.storage === "objectId",
  )?.[0];

  const writerFor = relations?.start ?? plainStages;

  function start(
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
    return {
      context,
      request,
      ...compile(storage, request, writerFor(context)),
    };
  }

  return {
    async list(query, collection, options) {
      const { context, request, ...compiled } = start(query, options);
      const { plan, includes } = request;
      const aggregate = (stages: Document[]) =>
        collection.aggregate(stages).toArray();
      const documents = await (compiled.obstacle
        ? aggregate(compiled.stages)
        : collection.find(compiled.filter, compiled.options).toArray());
      const page = toPage(storage, plan, documents);
      const shown = rowsOfPage(plan, documents);
      await relations?.include(context, includes, shown, page.data, aggregate);
      if (!plan.count) return page;
      const matching = writerFor(context).select(request.where);
      if (matching.length === 1) {
        const filter = matching[0]!["$match"] as Document;
        return { ...page, total: await collection.countDocuments(filter) };
      }
      // `$count` gives no document when none matches.
      const [counted] = await aggregate([...matching, { $count: "total" }]);
      return {
        ...page,
        total: counted ? Number(valueAt(counted, ["total"])) : 0,
      };
    },

    find(query, options) {
      const { request, obstacle, ...compiled } = start(query, options);
      refuseIncludes(request.plan, "find");
      if (obstacle)
        throw new StringifyError(
          `MongoDB's find cannot ${obstacle[0]}. Use pipeline or list.`,
          obstacle[1],
        );
      return { filter: compiled.filter, options: compiled.options };
    },

    pipeline(query, options) {
      const { request, stages } = start(query, options);
      refuseIncludes(request.plan, "pipeline");
      return stages;
    },

    page(query, documents) {
      const plan = checkPagedQuery(storage, query);
      refuseIncludes(plan, "page");
      return toPage(storage, plan, documents);
    },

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
