// Facets and statistics of rows in memory.

import type { CheckedQuery } from "../../query/checked-query.js";
import type { Value } from "../../query/scalars.js";
import { readField } from "../columns/read.js";
import { compareValues } from "../compare-values.js";
import { exactSum } from "../exact-sum.js";
import type { MatchOptions } from "../prepared-query.js";
import type { Storage } from "../storage.js";
import { toComparable, toJson } from "../stored-values.js";
import {
  prepareSummaries,
  scalarOf,
  type PreparedFacet,
  type PreparedStatistic,
  type Summarized,
} from "../summaries/prepare.js";
import {
  toSummaries,
  type FacetCounts,
  type StatisticValues,
} from "../summaries/results.js";
import type { RowAccess } from "./row-access.js";
import { toRowTest } from "./row-test.js";

/** What `memory` needs for a resource with facets or statistics. It gives the page's further members. */
export function memorySummaries(
  storage: Storage,
  plan: CheckedQuery,
  options: MatchOptions | undefined,
  rows: readonly object[],
  access: RowAccess,
): object {
  const prepared = prepareSummaries(storage, plan, options);
  const matching = ({ where }: Summarized) =>
    rows.filter(toRowTest(where, access));
  return toSummaries(
    prepared,
    prepared.facets.map((one) => count(one, matching(one), access)),
    prepared.stats.map((one) => measure(one, matching(one), access)),
  );
}

/** The values of the field in the rows that are not nil: each as a record has it, and as it compares. */
function valuesIn(
  { owner, field }: Summarized,
  rows: readonly unknown[],
  access: RowAccess,
) {
  const scalar = scalarOf(field);
  return rows
    .flatMap((row) => access.read(row, field))
    .filter((held) => held !== null && held !== undefined)
    .map((held) => {
      const plain = toJson(owner, held, field.pointer);
      const value = readField(owner, scalar, plain, "memory") as Value;
      return { value, key: toComparable(field, value) ?? value };
    });
}

function count(
  facet: PreparedFacet,
  rows: readonly object[],
  access: RowAccess,
): FacetCounts {
  const { field, hops, named } = facet;
  const steps = hops.map((hop) => access.rowsAcross!(hop));
  const kept = new Set(named.map((one) => String(toComparable(field, one))));
  const groups = new Map<
    string,
    { value: Value; count: number; isKept: boolean }
  >();
  let valueless = 0;
  for (const row of rows) {
    const ends = steps.reduce<unknown[]>(
      (from, step) => from.flatMap(step),
      [row],
    );
    const values = new Map(
      valuesIn(facet, ends, access).map(({ key, value }) => [
        String(key),
        value,
      ]),
    );
    if (values.size === 0) valueless++;
    for (const [key, value] of values) {
      const group = groups.get(key);
      if (group) group.count++;
      else groups.set(key, { value, count: 1, isKept: kept.has(key) });
    }
  }
  return { groups: [...groups.values()], valueless };
}

function measure(
  statistic: PreparedStatistic,
  rows: readonly object[],
  access: RowAccess,
): StatisticValues {
  const held = valuesIn(statistic, rows, access);
  held.sort((a, b) => compareValues(a.key, b.key));
  const values = held.map(({ value }) => value);
  return {
    min: values[0] ?? null,
    max: values[values.length - 1] ?? null,
    sum: statistic.isSummed ? exactSum(values) : 0,
    count: values.length,
  };
}
