// Facets and statistics in SQL. The number of statements depends only on what is asked.

import type { CheckedQuery } from "../../../query/checked-query.js";
import { readField } from "../../columns/read.js";
import type { MatchOptions } from "../../prepared-query.js";
import { placeOf, type Storage } from "../../storage.js";
import {
  prepareSummaries,
  scalarOf,
  type Summarized,
} from "../../summaries/prepare.js";
import { fetchSummaries } from "../../summaries/results.js";
import { readColumn } from "../cells.js";
import type { MarkedBindings } from "../marked-bindings.js";
import { cell, checkRows } from "../rows.js";
import type { Sources } from "../sources.js";
import {
  COUNT,
  hasPlainEnds,
  KEPT,
  MAX,
  MIN,
  SUM,
  VALUE,
  writeEnd,
  writeFacet,
  writeStatistic,
  writeValueless,
  type Select,
  type Writing,
} from "./statements.js";

/** How a back end, or an ORM adapter, has the statements run. */
export interface SummaryRunner {
  readonly sources: Sources;
  /** New bindings and a table for one statement. */
  start(): Omit<Writing, "joinFor">;
  run(
    select: Select,
    bindings: MarkedBindings,
  ): PromiseLike<readonly unknown[]>;
}

export type SqlSummaries = typeof sqlSummaries;

/** What an SQL back end needs for a resource with facets or statistics. It gives the page's further members. */
export function sqlSummaries(
  storage: Storage,
  plan: CheckedQuery,
  options: MatchOptions | undefined,
  runner: SummaryRunner,
): Promise<object> {
  function start(): Writing {
    const started = runner.start();
    const joinFor = ({ field }: Summarized) =>
      runner.sources.joinFor?.(started.table, field) ?? "";
    return { ...started, joinFor };
  }
  async function fetch(write: (writing: Writing) => Select) {
    const writing = start();
    return checkRows(await runner.run(write(writing), writing.bindings));
  }
  const numberAt = (row: unknown, alias: string) =>
    Number(cell(row, { alias }));

  return fetchSummaries(
    prepareSummaries(storage, plan, options),

    async (facet) => {
      const rows = await fetch((writing) => writeFacet(writing, facet));
      const { valueless } = facet;
      const counted =
        valueless &&
        (await fetch((writing) => writeValueless(writing, valueless)));
      return {
        groups: rows.map((row) => ({
          value: valueAt(facet, row, VALUE),
          count: numberAt(row, COUNT),
          isKept: numberAt(row, KEPT) === 1,
        })),
        valueless: counted && numberAt(counted[0], COUNT),
      };
    },

    async (statistic) => {
      const [row] = await fetch((writing) =>
        writeStatistic(writing, statistic),
      );
      async function end(alias: string, direction: "ASC" | "DESC") {
        if (hasPlainEnds(start(), statistic))
          return valueAt(statistic, row, alias);
        const [first] = await fetch((writing) =>
          writeEnd(writing, statistic, direction),
        );
        return first ? valueAt(statistic, first, VALUE) : null;
      }
      return {
        min: await end(MIN, "ASC"),
        max: await end(MAX, "DESC"),
        sum: statistic.isSummed ? String(cell(row, { alias: SUM })) : 0,
        count: numberAt(row, COUNT),
      };
    },
  );
}

/** One of the field's values, as a record has it. */
function valueAt(
  { owner, field }: Summarized,
  row: unknown,
  alias: string,
): unknown {
  const scalar = scalarOf(field);
  const { column, storage, stored } = placeOf(owner, field);
  const property = { ...(storage && { storage }), ...(stored && { stored }) };
  const { pointer } = field;
  const held = readColumn(
    owner,
    { ...column, pointer, field: scalar, property },
    cell(row, { alias }),
  );
  return held === null ? null : readField(owner, scalar, held, "database");
}
