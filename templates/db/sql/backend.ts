import type { FieldSpecs } from "../../query/spec.js";
import type { Page, ResourceTypes } from "../../query/types.js";
import type {
  ListQuery,
  Noted,
  PageOf,
  QueryWith,
  ScopeOptions,
  SortInput,
} from "../backend-types.js";
import { checkFirstParameter } from "../first-parameter.js";
import { checkPagedQuery } from "../position.js";
import { prepare, prepareFilter, prepareSort } from "../prepared-query.js";
import type { Storage } from "../storage.js";
import { Bindings, type SqlValue, type Statement } from "./bindings.js";
import type { Dialect } from "./dialect.js";
import { writeIndexes } from "./indexes.js";
import { limitsOf, type EngineLimits } from "./limits.js";
import { writeOrder } from "./order-by.js";
import { readCount, readPage } from "./rows.js";
import { runStatement, type Run } from "./run.js";
import { writeCount, writeSelect, type RowSource } from "./select.js";
import { Selection } from "./selection.js";
import { byName, Table } from "./table.js";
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
    filter: Types["filter"],
    options?: SqlOptions<Types, Hidden>,
  ): Statement<Bound>;

  /** The terms of an `ORDER BY`, with no keyword in front. They end with the key. */
  orderBy(sort: SortInput<Types>, options?: AliasOptions): string;

  /** `CREATE INDEX` statements that serve the sorts that the schema declares. */
  indexes(): string[];

  /** For the ORM adapters' own use. */
  readonly "~sql": {
    readonly storage: Storage<Types, Hidden>;
    readonly dialect: Dialect;
  };
}

export function sqlBackend<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
>(
  storage: Storage<Types, Hidden>,
  dialect: Dialect,
): SqlBackend<Types, Hidden> {
  const tableAs = byName((name) => new Table(storage, dialect, name));
  // Always qualified: in an ORDER BY, a bare name would mean the select list's text.
  const sourceAs = byName((name): RowSource => {
    const path = storage.spec.table;
    const table = tableAs(name ?? path[path.length - 1]);
    const from = " FROM " + table.path;
    return {
      selection: new Selection(table),
      from: name === undefined ? from : `${from} AS ${table.qualifier}`,
    };
  });
  const readsInstants = [...storage.scopeContract.fields.values()].some(
    ({ type }) => type === "date-time",
  );

  function startBindings(
    firstParameter: number | undefined,
    limits?: EngineLimits,
  ): Bindings {
    const first = checkFirstParameter(firstParameter);
    return new Bindings(dialect.numbered ? first : "?", limits);
  }

  function statement(
    write: typeof writeSelect,
    request: Parameters<typeof writeSelect>[1],
    options: SqlOptions<Types, Hidden> | undefined,
    limits?: EngineLimits,
  ): Statement {
    const bindings = startBindings(options?.firstParameter, limits);
    const text = write(sourceAs(options?.identifier), request, bindings);
    return { text, values: bindings.values };
  }

  return {
    async list(query, run, options) {
      const request = prepare(storage, query, options);
      const fetch = (write: typeof writeSelect, sortedTexts = 0) => {
        const written = statement(write, request, options, limitsOf(run));
        return runStatement(run, dialect, written, {
          readsInstants,
          sortedTexts,
        });
      };
      const { plan, order } = request;
      const texts = order.filter(({ field }) => field.type === "string");
      const { selection } = sourceAs(options?.identifier);
      // One after the other: `run` may stand for a single connection.
      const page = readPage(
        selection,
        plan,
        await fetch(writeSelect, texts.length),
      );
      return (
        plan.count
          ? { ...page, total: readCount(await fetch(writeCount)) }
          : page
      ) as Page<never>;
    },

    select: (query, options) =>
      statement(writeSelect, prepare(storage, query, options), options),

    count: (query, options) =>
      statement(writeCount, prepare(storage, query, options), options),

    page: (query, rows) =>
      readPage(
        sourceAs(undefined).selection,
        checkPagedQuery(storage, query),
        rows,
      ) as Page<never>,

    where(filter, options) {
      const bindings = startBindings(options?.firstParameter);
      const predicate = prepareFilter(storage, filter, options);
      const table = tableAs(options?.identifier);
      const text = writeWhere(table, predicate, bindings);
      return { text, values: bindings.values };
    },

    orderBy: (sort, options) =>
      // With no sort and no key there is no order, but the keyword in front still needs a term.
      writeOrder(tableAs(options?.identifier), prepareSort(storage, sort)) ||
      "(SELECT NULL)",

    indexes: () => writeIndexes(tableAs(undefined)),

    "~sql": { storage, dialect },
  };
}
