import { StringifyError } from "../query/errors.js";
import type { CheckedQuery } from "../query/checked-query.js";
import type { FieldSpecs } from "../query/spec.js";
import type { Page, ResourceTypes } from "../query/types.js";
import type {
  ListQuery,
  Noted,
  PageOf,
  QueryWith,
  ScopeOptions,
} from "./backend-types.js";
import { documentPath, documentReader } from "./document.js";
import { holdingNumbers, textInOrder } from "./mongodb/digit-sorts.js";
import type { Document } from "./mongodb/fields.js";
import { toSort } from "./mongodb/sort.js";
import {
  compile,
  plainStages,
  type FindOptions,
  type MongodbRelations,
  type MongodbSummaries,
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
  /** The driver's class. Needed when a field has `storage: "binary"`. */
  readonly UUID?: (new (hex: string) => unknown) | undefined;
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
  list<const Asked = undefined, Given extends string = never>(
    query: ListQuery<Types, Asked, Given>,
    collection: Collection,
    options?: MongodbOptions<Types, Hidden> & Noted<Given>,
  ): Promise<PageOf<Types, Asked, Given>>;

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
  page<const Asked = undefined>(
    query: QueryWith<Types, Asked>,
    documents: readonly object[],
  ): PageOf<Types, Asked>;

  /** For the driver's `createIndexes`. A sort that needs `pipeline` has none. */
  indexes(): { key: Record<string, 1 | -1> }[];
}

export function mongodb<Types extends ResourceTypes, Hidden extends FieldSpecs>(
  storage: Storage<Types, Hidden>,
  relations?: MongodbRelations,
  summaries?: MongodbSummaries,
): Mongodb<Types, Hidden> {
  const fieldStoredAs = (kind: string) =>
    [...storage.places].find(([, place]) => place.storage === kind)?.[0];
  const classes = [
    ["ObjectId", "an ObjectId", fieldStoredAs("objectId")],
    ["UUID", "a binary UUID", fieldStoredAs("binary")],
  ] as const;
  // Only `list` can ask the collection. `page` throws on a document that proves this wrong.
  const usual = holdingNumbers(storage);
  const writerFor = relations?.start ?? plainStages;

  function start(
    query: unknown,
    options: MongodbOptions<Types, Hidden> | undefined,
  ) {
    // Asked for on every call, so that it is not found missing on the second page.
    for (const [name, what, pointer] of classes) {
      if (!pointer || options?.[name]) continue;
      throw new StringifyError(
        `${pointer} is ${what}: pass the driver's class in the options, as { ${name} }.`,
      );
    }
    const context: MongoContext = {
      storage: usual,
      ObjectId: options?.ObjectId,
      UUID: options?.UUID,
    };
    const request = prepare(storage, query, options);
    return {
      context,
      request,
      ...compile(usual, request, writerFor(context)),
    };
  }

  return {
    async list(query, collection, options) {
      const started = start(query, options);
      const { request } = started;
      const { plan, includes } = request;
      const text = textInOrder(storage, request.order);
      // With the filter's own conditions, so that the search reads no more than the page's sort would.
      const hasText =
        text &&
        (
          await collection
            .find(
              {
                $and: [
                  text,
                  writerFor(started.context).select(request.where)[0]![
                    "$match"
                  ],
                ],
              },
              { limit: 1 },
            )
            .toArray()
        ).length > 0;
      const context = hasText
        ? { ...started.context, storage }
        : started.context;
      const compiled = hasText
        ? compile(storage, request, writerFor(context))
        : started;
      const aggregate = (stages: Document[]) =>
        collection.aggregate(stages).toArray();
      const documents = await (compiled.obstacle
        ? aggregate(compiled.stages)
        : collection.find(compiled.filter, compiled.options).toArray());
      const page = toPage(context.storage, plan, documents);
      const shown = rowsOfPage(plan, documents);
      await relations?.include(
        { ...context, storage },
        includes,
        shown,
        page.data,
        aggregate,
      );
      Object.assign(
        page,
        await summaries?.(
          { ...context, storage },
          plan,
          options,
          writerFor,
          aggregate,
        ),
      );
      if (!plan.count) return page as never;
      const matching = writerFor(context).select(request.where);
      if (matching.length === 1) {
        const filter = matching[0]!["$match"] as Document;
        return {
          ...page,
          total: await collection.countDocuments(filter),
        } as never;
      }
      // `$count` gives no document when none matches.
      const [counted] = await aggregate([...matching, { $count: "total" }]);
      return {
        ...page,
        total: counted ? Number(valueAt(counted, ["total"])) : 0,
      } as never;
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
      return toPage(usual, plan, documents) as never;
    },

    indexes: () =>
      storage.spec.indexes
        .map((clauses) => toSort(usual, prepareSort(storage, clauses)))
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
    record: documentReader(storage, plan, fromBson),
    cursorValue: (document, field) =>
      cursorValueOf(
        storage,
        field,
        valueAt(document, documentPath(storage, field)),
      ),
  }) as Page<never>;
}
