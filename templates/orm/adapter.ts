// What the four adapters share: a query as clauses for a builder, and a page from its rows.

import { rowsOfPage } from "../db/page.js";
import { checkPagedQuery, refuseIncludes } from "../db/position.js";
import { prepare, type MatchOptions } from "../db/prepared-query.js";
import { despiteRejectedValues } from "../db/sql/columns/rejected-values.js";
import { MarkedBindings } from "../db/sql/marked-bindings.js";
import { readCount, readPage } from "../db/sql/rows.js";
import type { Selection } from "../db/sql/selection.js";
import type { Sources } from "../db/sql/sources.js";
import type { SqlSummaries } from "../db/sql/summaries/types.js";
import { byName } from "../db/sql/table.js";
import type { Storage } from "../db/storage.js";
import { StringifyError } from "../query/errors.js";
import type { CheckedQuery } from "../query/checked-query.js";
import type { FieldSpecs } from "../query/spec.js";
import type { Page, ResourceTypes } from "../query/types.js";
import type { Backends, Engine } from "./adapter-types.js";
import {
  countClauses,
  includeClauses,
  pageClauses,
  type Clauses,
} from "./clauses.js";
import { summaryRunner } from "./summaries.js";

/** How one ORM is driven. */
export interface OrmBinding<Builder> {
  /** The ORM and the versions of it that are served, for a message: "Knex 2 and 3". */
  readonly versions: string;
  /** Whether this is a select builder, with the members that the adapter relies on. */
  serves(builder: Builder): boolean;
  /** Undefined for an engine that has no back end. */
  engineOf(builder: Builder): Engine | undefined;
  /** The table's alias, where the ORM always gives it one. */
  aliasOf?(builder: Builder): string;
  /** The schema of the builder's table, where the builder names one. */
  schemaOf(builder: Builder): string | undefined;
  isGrouped(builder: Builder): boolean;
  apply(builder: Builder, clauses: Clauses): Builder;
  /** The rows, with the builder left as it was. */
  run(builder: Builder, clauses: Clauses): PromiseLike<readonly unknown[]>;
}

interface AdapterOptions extends MatchOptions {
  readonly identifier?: string | undefined;
  readonly map?: ((record: never, row: never) => unknown) | undefined;
}

/** Lower case and with no underscore, so that a mapping of names to camel case leaves it alone. */
const PREFIX = "ordery";
const OUTPUT = /^orderyc?\d+$/;

export function adapter<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
  Builder,
>(backends: Backends<Types, Hidden>, orm: OrmBinding<Builder>) {
  const engines = new Map<
    Engine | undefined,
    {
      storage: Storage;
      sourcesIn: (schema: string | undefined) => Sources;
      summaries: SqlSummaries | undefined;
    }
  >();
  for (const engine of ["postgres", "sqlite", "mysql"] as const) {
    const backend = backends[engine];
    if (!backend) continue;
    const { storage, dialect, makeSources, summaries } = backend["~sql"];
    const sourcesIn = byName((schema) =>
      makeSources(storage, dialect, PREFIX, schema),
    );
    engines.set(engine, { storage, sourcesIn, summaries });
  }

  function start(query: unknown, builder: Builder, options?: AdapterOptions) {
    if (!builder || !orm.serves(builder)) {
      throw new StringifyError(
        `This adapter takes a select builder of ${orm.versions}. It was given something else, or one of another version.`,
      );
    }
    const engine = orm.engineOf(builder);
    const generated = engines.get(engine);
    if (!generated) {
      throw new StringifyError(
        engine
          ? `The builder is for ${engine}, which was not generated. Add it to --db.`
          : "The builder is not a select builder for PostgreSQL, MySQL or SQLite.",
      );
    }
    const { storage, sourcesIn, summaries } = generated;
    // With a schema for each tenant, related tables elsewhere would be another tenant's.
    const followsBuilder = storage.relations && storage.spec.table.length === 1;
    const sources = sourcesIn(
      followsBuilder ? orm.schemaOf(builder) : undefined,
    );
    const request = prepare(storage, query, options);
    const bindings = new MarkedBindings("?");
    const name = options?.identifier ?? orm.aliasOf?.(builder);
    const { selection } = sources.source(name, request, bindings);
    return { sources, summaries, selection, request, bindings };
  }

  async function fetchPage(
    writing: ReturnType<typeof start>,
    builder: Builder,
    options: AdapterOptions | undefined,
  ) {
    const { sources, selection, request } = writing;
    const rows = await orm.run(builder, pageClauses(writing));
    const read = readDistinct(selection, request.plan, rows);
    await sources.include?.(
      { selection, request, rows, data: read.data },
      (statement) => orm.run(builder, includeClauses(statement)),
    );
    const page = mapPage(read, request.plan, rows, options);
    if (writing.summaries) {
      const { table } = selection;
      const runner = summaryRunner(
        sources,
        table,
        writing.bindings.enumsAsText,
        (clauses) => orm.run(builder, clauses),
      );
      Object.assign(
        page,
        await writing.summaries(table.storage, request.plan, options, runner),
      );
    }
    if (!request.plan.count) return page;
    const grouped = orm.isGrouped(builder);
    const clauses = countClauses(writing, grouped);
    const counted = await orm.run(builder, clauses);
    // With no groups there is no row to carry their number.
    const total = grouped && counted.length === 0 ? 0 : readCount(counted);
    return { ...page, total };
  }

  return {
    async list(query: unknown, builder: Builder, options?: AdapterOptions) {
      const first = start(query, builder, options);
      const { storage, dialect } = first.selection.table;
      return despiteRejectedValues(storage, dialect, (enumsAsText) => {
        const writing = enumsAsText ? start(query, builder, options) : first;
        writing.bindings.enumsAsText = enumsAsText;
        return fetchPage(writing, builder, options);
      }) as Promise<never>;
    },

    apply<Own extends Builder>(
      query: unknown,
      builder: Own,
      options?: AdapterOptions,
    ) {
      const writing = start(query, builder, options);
      refuseIncludes(writing.request.plan, "apply");
      return orm.apply(builder, pageClauses(writing)) as Own;
    },

    page(query: unknown, rows: readonly unknown[], options?: AdapterOptions) {
      // Rows have the same names in every dialect.
      const { storage, sourcesIn } = [...engines.values()][0]!;
      const plan = checkPagedQuery(storage, query);
      refuseIncludes(plan, "page");
      const read = readDistinct(sourcesIn(undefined).reader(plan), plan, rows);
      return mapPage(read, plan, rows, options);
    },
  };
}

function readDistinct(
  selection: Selection,
  plan: CheckedQuery,
  rows: readonly unknown[],
): Page<never> {
  const page = readPage(selection, plan, rows) as Page<never>;
  checkDistinct(selection, rows as Record<string, unknown>[]);
  return page;
}

function mapPage(
  page: Page<never>,
  plan: CheckedQuery,
  rows: readonly unknown[],
  options: AdapterOptions | undefined,
): Page<never> {
  const map = options?.map;
  if (!map) return page;
  const shown = rowsOfPage(plan, rows);
  const data = page.data.map((record, at) => {
    const own = Object.entries(shown[at] as object).filter(
      ([name]) => !OUTPUT.test(name),
    );
    return map(record, Object.fromEntries(own) as never) as never;
  });
  return { ...page, data };
}

/** A cursor cannot tell a record's copies apart, so paging on would lose some without a word. */
function checkDistinct(
  selection: Selection,
  rows: readonly Record<string, unknown>[],
): void {
  const { key, spec } = selection.table.storage.contract;
  if (key.length === 0) return;
  const names = key.map((field) => selection.cursor(field, []).alias);
  const keys = rows.map((row) =>
    JSON.stringify(names.map((name) => String(row[name]))),
  );
  if (new Set(keys).size === rows.length) return;
  throw new Error(
    `The builder gives one ${spec.name} in several rows. Join only to one row, group by the key, or use EXISTS.`,
  );
}
