import { narrow, type Narrowing } from "../query/contract.js";
import { checkFilter } from "../query/filter-object.js";
import { startReading } from "../query/filter-tree.js";
import { checkRequired } from "../query/required.js";
import type { FieldSpecs } from "../query/spec.js";
import type { FilterOf, PointerOf, ResourceTypes } from "../query/types.js";
import type {
  ListQuery,
  Noted,
  PageOf,
  QueryWith,
  ScopeOptions,
  SortInput,
} from "./backend-types.js";
import { checkFirstParameter } from "./first-parameter.js";
import {
  toCondition,
  type N1qlContext,
  type N1qlParameter,
} from "./n1ql/condition.js";
import { orderBy } from "./n1ql/names.js";
import { prioritize } from "./n1ql/prioritize.js";
import {
  countText,
  indexedFields,
  indexTexts,
  selectText,
  toPage,
} from "./n1ql/statements.js";
import { checkPagedQuery, refuseIncludes } from "./position.js";
import {
  prepare,
  prepareFilter,
  prepareMatch,
  prepareSort,
} from "./prepared-query.js";
import type { Storage } from "./storage.js";

export interface N1qlOptions<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
> extends ScopeOptions<Types, Hidden> {
  /** The keyspace's alias, put before each field. */
  readonly identifier?: string | undefined;
  /** The number of the first `$n`, 1 by default. */
  readonly firstParameter?: number | undefined;
}

export interface StringifyOptions<
  Pointer extends string,
> extends Narrowing<Pointer> {
  readonly identifier?: string | undefined;
  /** The zone of a day, or of a time with no offset. */
  readonly timeZone?: string | undefined;
  /** False writes escaped literals instead of `$n`. */
  readonly parameterize?: boolean | undefined;
  /** Fields whose conditions come first, in this order. */
  readonly prioritize?: readonly Pointer[] | undefined;
}

export interface N1qlStatement {
  text: string;
  values: N1qlParameter[];
}

export interface N1ql<Types extends ResourceTypes, Hidden extends FieldSpecs> {
  /** Runs `select`, and `count` if the query asks for it, and makes the page. */
  list<const Asked = undefined, Given extends string = never>(
    query: ListQuery<Types, Asked, Given>,
    run: (
      text: string,
      values: N1qlParameter[],
    ) => readonly unknown[] | PromiseLike<readonly unknown[]>,
    options?: N1qlOptions<Types, Hidden> & Noted<Given>,
  ): Promise<PageOf<Types, Asked, Given>>;
  /** Fetches one row more than the limit, which tells `page` whether there are more. */
  select(
    query: Types["input"],
    options?: N1qlOptions<Types, Hidden>,
  ): N1qlStatement;
  /** Gives one row, with `count`. */
  count(
    query: Types["input"],
    options?: N1qlOptions<Types, Hidden>,
  ): N1qlStatement;
  page<const Asked = undefined>(
    query: QueryWith<Types, Asked>,
    rows: readonly unknown[],
  ): PageOf<Types, Asked>;
  /** A condition for your own statement, safe to join with AND. */
  where(
    filter: FilterOf<Types>,
    options?: N1qlOptions<Types, Hidden>,
  ): N1qlStatement;
  orderBy(sort: SortInput<Types>, options?: N1qlOptions<Types, Hidden>): string;
  indexes(): string[];
  /** As spleen-n1ql: `` `a`.`b` == $1 AND `c` IN [$2,$3] ``. */
  stringify(
    filter: FilterOf<Types>,
    options?: StringifyOptions<PointerOf<Types>>,
  ): { value: string; params: N1qlParameter[] };
}

/** A selected name would otherwise shadow the field in ORDER BY. */
const DEFAULT_ALIAS = "_doc";

export function n1ql<Types extends ResourceTypes, Hidden extends FieldSpecs>(
  storage: Storage<Types, Hidden>,
): N1ql<Types, Hidden> {
  let indexed: ReadonlySet<string> | undefined;

  function statement(
    options: N1qlOptions<Types, Hidden> | undefined,
    alias: string | undefined,
    write: (context: N1qlContext) => string,
  ): N1qlStatement {
    const { identifier = alias } = options ?? {};
    const firstParameter = checkFirstParameter(options?.firstParameter);
    const values: N1qlParameter[] = [];
    indexed ??= indexedFields(storage);
    return {
      text: write({ storage, identifier, values, firstParameter, indexed }),
      values,
    };
  }

  return {
    async list(query, run, options) {
      const request = prepare(storage, query, options);
      const fetch = async (write: typeof selectText) => {
        const { text, values } = statement(options, DEFAULT_ALIAS, (context) =>
          write(context, request),
        );
        return (await run(text, values)) as readonly object[];
      };
      const page = toPage(storage, request.plan, await fetch(selectText));
      if (!request.plan.count) return page as never;
      const [counted] = await fetch(countText);
      const total = (counted as { count?: unknown } | undefined)?.count;
      if (typeof total === "number") return { ...page, total } as never;
      throw new TypeError("The count came back with no number as `count`.");
    },
    select: (query, options) =>
      statement(options, DEFAULT_ALIAS, (context) =>
        selectText(context, prepare(storage, query, options)),
      ),
    count: (query, options) =>
      statement(options, DEFAULT_ALIAS, (context) =>
        countText(context, prepare(storage, query, options)),
      ),
    page(query, rows) {
      const plan = checkPagedQuery(storage, query);
      refuseIncludes(plan, "page");
      return toPage(storage, plan, rows as readonly object[]) as never;
    },
    where: (filter, options) =>
      statement(options, undefined, (context) =>
        toCondition(context, prepareFilter(storage, filter, options)),
      ),
    orderBy: (sort, options) =>
      orderBy(storage, prepareSort(storage, sort), options?.identifier),
    indexes: () => indexTexts(storage),

    stringify(filter, options = {}) {
      const { allow, require = [], identifier, parameterize = true } = options;
      const contract = narrow(storage.contract, {
        ...options,
        allow: allow && [...allow, ...require],
      });
      const checked = checkFilter(startReading(contract), filter);
      checkRequired(contract, checked);
      const params: N1qlParameter[] = [];
      const context = {
        storage,
        identifier,
        values: parameterize ? params : undefined,
        firstParameter: 1,
      };
      return {
        value: toCondition(
          context,
          prioritize(
            prepareMatch(
              storage,
              { filter: checked },
              { timeZone: options.timeZone },
            ).where,
            options.prioritize ?? [],
          ),
        ),
        params,
      };
    },
  };
}
