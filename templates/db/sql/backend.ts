import type { FieldSpecs } from "../../query/spec.js";
import type { FilterOf, Page, ResourceTypes } from "../../query/types.js";
import type {
  ListQuery,
  Noted,
  PageOf,
  QueryWith,
  ScopeOptions,
  SortInput,
} from "../backend-types.js";
import { checkFirstParameter } from "../first-parameter.js";
import { checkPagedQuery, refuseIncludes } from "../position.js";
import {
  prepare,
  prepareFilter,
  prepareSort,
  type OrderTerm,
  type PreparedQuery,
} from "../prepared-query.js";
import type { Storage } from "../storage.js";
import type { Bindings, SqlValue, Statement } from "./bindings.js";
import { despiteRejectedValues } from "./columns/rejected-values.js";
import type { Dialect } from "./dialect.js";
import { limitsOf, type EngineLimits } from "./limits.js";
import { writeOrder } from "./order-by.js";
import { LimitedBindings } from "./relations/size.js";
import { readCount, readPage } from "./rows.js";
import { runStatement, type Run } from "./run.js";
import { writeCount, writeSelect } from "./select.js";
import type { Selection } from "./selection.js";
import { plainSources, tableName, type MakeSources } from "./sources.js";
import type { SqlSummaries } from "./summaries/types.js";
import { writeWhere } from "./where.js";

export interface AliasOptions {
  /** The table's alias, with which every column is qualified. */
  readonly identifier?: string | undefined;
}

export interface SqlOptions<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
>
  extends ScopeOptions<Types, Hidden>, AliasOptions {
  /** The number of the first `$n`, after your own. It means nothing where placeholders are `?`. */
  readonly firstParameter?: number | undefined;
}

export type { Run };

/** `Bound` is what the engine's statements bind. */
export interface SqlBackend<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
  Bound extends SqlValue = SqlValue,
> {
  /** Runs `select`, and `count` if the query asks for it, and makes the page. */
  list<const Asked = undefined, Given extends string = never>(
    query: ListQuery<Types, Asked, Given>,
    run: Run<Bound>,
    options?: SqlOptions<Types, Hidden> & Noted<Given>,
  ): Promise<PageOf<Types, Asked, Given>>;

  /** The statement for a page. It fetches one row more, to learn whether a next page exists. */
  select(
    query: Types["input"],
    options?: SqlOptions<Types, Hidden>,
  ): Statement<Bound>;

  /** A statement whose one row has the number of matching rows as `count`. */
  count(
    query: Types["input"],
    options?: SqlOptions<Types, Hidden>,
  ): Statement<Bound>;

  /** Makes the page from the rows of `select` for the same query. */
  page<const Asked = undefined>(
    query: QueryWith<Types, Asked>,
    rows: readonly unknown[],
  ): PageOf<Types, Asked>;

  /** A condition with no keyword in front, which is safe to join to your own with `AND`. */
  where(
    filter: FilterOf<Types>,
    options?: SqlOptions<Types, Hidden>,
  ): Statement<Bound>;

  /** The terms of an `ORDER BY`, with no keyword in front. They end with the key. */
  orderBy(
    sort: SortInput<Types>,
    options?: AliasOptions & Partial<ScopeOptions<Types, Hidden>>,
  ): string;

  /** `CREATE INDEX` statements that serve the sorts and the relations that the schema declares. */
  indexes(): string[];

  /** For the ORM adapters' own use. */
  readonly "~sql": {
    readonly storage: Storage<Types, Hidden>;
    readonly dialect: Dialect;
    readonly makeSources: MakeSources;
    readonly summaries: SqlSummaries | undefined;
  };
}

export function sqlBackend<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
>(
  storage: Storage<Types, Hidden>,
  dialect: Dialect,
  makeSources = plainSources,
  summaries?: SqlSummaries,
): SqlBackend<Types, Hidden> {
  const sources = makeSources(storage, dialect);
  const readsInstants =
    !!storage.relations ||
    [...storage.scopeContract.fields.values()].some(
      ({ type }) => type === "date-time",
    );

  function startBindings(
    firstParameter: number | undefined,
    limits?: EngineLimits,
  ): Bindings {
    const first = checkFirstParameter(firstParameter);
    return sources.bindings(dialect.numbered ? first : "?", limits);
  }

  function write(
    writeText: typeof writeSelect,
    request: PreparedQuery,
    options: SqlOptions<Types, Hidden> | undefined,
    limits?: EngineLimits,
    enumsAsText = false,
  ): { statement: Statement; selection: Selection } {
    const bindings = startBindings(options?.firstParameter, limits);
    bindings.enumsAsText = enumsAsText;
    const source = sources.source(options?.identifier, request, bindings);
    const statement = bindings.finish(writeText(source, request, bindings));
    return { statement, selection: source.selection };
  }

  async function list(
    query: unknown,
    run: Run,
    options: SqlOptions<Types, Hidden> | undefined,
    enumsAsText: boolean,
  ): Promise<Page<never>> {
    const request = prepare(storage, query, options);
    const limits = limitsOf(run);
    const fetch = (statement: Statement, order: readonly OrderTerm[] = []) =>
      runStatement(run, dialect, statement, {
        readsInstants,
        sortedTexts: order.filter(({ field }) => field.type === "string")
          .length,
      });
    // One after the other: `run` may stand for a single connection.
    const { statement, selection } = write(
      writeSelect,
      request,
      options,
      limits,
      enumsAsText,
    );
    const rows = await fetch(statement, request.order);
    const page = readPage(selection, request.plan, rows) as Page<never>;
    if (sources.include) {
      await sources.include(
        { selection, request, rows, data: page.data },
        ({ whole, order }) => fetch(whole, order),
        limits,
      );
    }
    if (summaries) {
      const summarized = await summaries(storage, request.plan, options, {
        start() {
          const bindings = new LimitedBindings(
            dialect.numbered ? 1 : "?",
            limits,
          );
          bindings.enumsAsText = enumsAsText;
          const table = sources.table(tableName(storage), bindings);
          return { table, bindings, from: " FROM " + table.path };
        },
        run: ({ text }, bindings) => fetch(bindings.finish(text)),
      });
      Object.assign(page, summarized);
    }
    if (!request.plan.count) return page;
    const counting = write(writeCount, request, options, limits, enumsAsText);
    return { ...page, total: readCount(await fetch(counting.statement)) };
  }

  return {
    list: (query, run, options) =>
      despiteRejectedValues(storage, dialect, (enumsAsText) =>
        list(query, run, options, enumsAsText),
      ) as Promise<never>,

    select(query, options) {
      const request = prepare(storage, query, options);
      refuseIncludes(request.plan, "select");
      return write(writeSelect, request, options).statement;
    },

    count: (query, options) =>
      write(writeCount, prepare(storage, query, options), options).statement,

    page(query, rows) {
      const plan = checkPagedQuery(storage, query);
      refuseIncludes(plan, "page");
      return readPage(sources.reader(plan), plan, rows) as never;
    },

    where(filter, options) {
      const bindings = startBindings(options?.firstParameter);
      const predicate = prepareFilter(storage, filter, options);
      const table = sources.table(options?.identifier, bindings);
      return bindings.finish(writeWhere(table, predicate, bindings));
    },

    orderBy(sort, options) {
      const bindings = startBindings(undefined);
      const table = sources.table(options?.identifier, bindings);
      const order = prepareSort(storage, sort, options);
      const { text, values } = bindings.finish(writeOrder(table, order));
      if (values.length > 0) {
        throw new Error(
          "orderBy() cannot bind the scope of a relation that the sort reads. Use select() or list().",
        );
      }
      // With no sort and no key there is no order, but the keyword in front still needs a term.
      return text || "(SELECT NULL)";
    },

    indexes: () => sources.indexes(),

    "~sql": { storage, dialect, makeSources, summaries },
  };
}
