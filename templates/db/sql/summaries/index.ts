// Facets and statistics in SQL. The number of statements depends only on what is asked.

import type { CheckedQuery } from "../../../query/checked-query.js";
import { readBoolean } from "../../../query/literals.js";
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
import { cell, checkRows } from "../rows.js";
import {
  COUNT,
  KEPT,
  MAX,
  MIN,
  SUM,
  VALUE,
  writeFacet,
  writeStatistic,
  writeValueless,
} from "./statements.js";
import type { SummaryRunner, SummarySelect, SummaryWriting } from "./types.js";

/** What an SQL back end needs for a resource with facets or statistics. It gives the page's further members. */
export function sqlSummaries(
  storage: Storage,
  plan: CheckedQuery,
  options: MatchOptions | undefined,
  runner: SummaryRunner,
): Promise<object> {
  async function fetch(write: (writing: SummaryWriting) => SummarySelect) {
    const writing = runner.start();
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
      return {
        min: valueAt(statistic, row, MIN),
        max: valueAt(statistic, row, MAX),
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
  const shown = cell(row, { alias });
  const held = readColumn(
    owner,
    { ...column, pointer, field: scalar, property },
    scalar.type === "boolean" && !stored && typeof shown === "string"
      ? (readBoolean(shown) ?? shown)
      : shown,
  );
  return held === null ? null : readField(owner, scalar, held, "database");
}
