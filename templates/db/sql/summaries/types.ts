// How an SQL back end, or an ORM adapter, meets the code for facets and statistics.

import type { CheckedQuery } from "../../../query/checked-query.js";
import type { MatchOptions } from "../../prepared-query.js";
import type { Storage } from "../../storage.js";
import type { MarkedBindings } from "../marked-bindings.js";
import type { Table } from "../table.js";

/** What one statement is written with. */
export interface SummaryWriting {
  readonly table: Table;
  /** ` FROM` and the listed records, under the table's qualifier. */
  readonly from: string;
  readonly bindings: MarkedBindings;
}

/** A statement, and the names of its columns. Those are plain words, which no ORM renames. */
export interface SummarySelect {
  readonly text: string;
  readonly aliases: readonly string[];
}

export interface SummaryRunner {
  start(): SummaryWriting;
  run(
    select: SummarySelect,
    bindings: MarkedBindings,
  ): PromiseLike<readonly unknown[]>;
}

/** Gives a page's further members. */
export type SqlSummaries = (
  storage: Storage,
  plan: CheckedQuery,
  options: MatchOptions | undefined,
  runner: SummaryRunner,
) => Promise<object>;
