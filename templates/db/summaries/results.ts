// From what an engine counted to a page's `facets` and `stats`.

import type { Field } from "../../query/contract.js";
import { readNumber } from "../../query/literals.js";
import { holdsDigits, type Value } from "../../query/scalars.js";
import type { Extremes, Facet, Totals } from "../../query/summaries/types.js";
import { compareValues } from "../compare-values.js";
import { exactMean } from "../exact-sum.js";
import {
  shortInstant,
  toComparable,
  toCursorValue,
  toJsonInteger,
} from "../stored-values.js";
import type {
  PreparedFacet,
  PreparedStatistic,
  PreparedSummaries,
} from "./prepare.js";

const MAX_FACET_VALUES = 100;

/** The records that share a value, which is as a record has it. */
export interface Group {
  readonly value: unknown;
  readonly count: number;
  /** It passes `isKept`. */
  readonly isKept: boolean;
}

export interface FacetCounts {
  /** The kept groups first, then by count and by value: the first `mostGroups` of them. */
  readonly groups: readonly Group[];
  /** How many records are `valueless`, where the facet has that. */
  readonly valueless: number | undefined;
}

export interface StatisticValues {
  /** As a record has them, or null. */
  readonly min: unknown;
  readonly max: unknown;
  /** A number, or decimal text. */
  readonly sum: Value;
  /** How many records have a value. */
  readonly count: number;
}

/** Enough for a full facet, nil, and one more, which shows that some were cut. */
export function mostGroups({ named, field }: PreparedFacet): number {
  return MAX_FACET_VALUES + 2 + named.length + (field.values?.length ?? 0);
}

/** The members to add to a page. The results are in the order of what was prepared. */
export function toSummaries(
  { facets, stats }: PreparedSummaries,
  counts: readonly FacetCounts[],
  values: readonly StatisticValues[],
): object {
  return {
    ...(facets[0] && {
      facets: Object.fromEntries(
        facets.map((one, at) => [one.pointer, toFacet(one, counts[at]!)]),
      ),
    }),
    ...(stats[0] && {
      stats: Object.fromEntries(
        stats.map((one, at) => [one.pointer, toStatistic(one, values[at]!)]),
      ),
    }),
  };
}

/** The same for a back end that waits for each answer. One at a time: it may have one connection. */
export async function fetchSummaries(
  prepared: PreparedSummaries,
  count: (facet: PreparedFacet) => PromiseLike<FacetCounts>,
  measure: (statistic: PreparedStatistic) => PromiseLike<StatisticValues>,
): Promise<object> {
  const [counts, values]: [FacetCounts[], StatisticValues[]] = [[], []];
  for (const facet of prepared.facets) counts.push(await count(facet));
  for (const one of prepared.stats) values.push(await measure(one));
  return toSummaries(prepared, counts, values);
}

function toFacet(facet: PreparedFacet, counts: FacetCounts): Facet<unknown> {
  const { field } = facet;
  const ranked = [...counts.groups, ...unmatched(facet, counts.groups)]
    .filter(({ value }) => value !== null)
    .map((group) => ({
      ...group,
      key: toComparable(field, group.value) ?? String(group.value),
      stays: group.isKept || !!field.values?.includes(group.value as never),
    }))
    .sort((a, b) => b.count - a.count || compareValues(a.key, b.key));
  const shown = new Set(
    [
      ...ranked.filter(({ stays }) => stays),
      ...ranked.filter(({ stays }) => !stays),
    ].slice(0, MAX_FACET_VALUES),
  );
  const nil = counts.groups.find(({ value }) => value === null);
  return {
    values: ranked
      .filter((group) => shown.has(group))
      .map(({ value, count }) => ({ value, count })),
    nil: counts.valueless ?? nil?.count ?? 0,
    more: ranked.length > shown.size,
  };
}

/** The enum's members and the filter's values that no record has. */
function unmatched(facet: PreparedFacet, groups: readonly Group[]): Group[] {
  const { field, named } = facet;
  const keyOf = (value: unknown) => String(toComparable(field, value));
  const found = groups.filter(({ value }) => value !== null);
  const known = new Set(found.map(({ value }) => keyOf(value)));
  // A collation may match "SF" with the group "sf". The engine then says that it is kept.
  const exact = new Set(named.map(keyOf));
  const alike = new Set(
    found
      .filter(({ value, isKept }) => isKept && !exact.has(keyOf(value)))
      .map(({ value }) => folded(keyOf(value))),
  );
  // A member that is missing from a list that was cut may have records.
  const members = groups.length < mostGroups(facet) ? (field.values ?? []) : [];
  return [...new Set([...members, ...named])]
    .filter((one) => !known.has(keyOf(one)) && !alike.has(folded(keyOf(one))))
    .map((one) => ({ value: asInRecord(field, one), count: 0, isKept: true }));
}

function folded(text: string): string {
  const bare = text.normalize("NFD").replace(/[\u0300-\u036f]/g, "");
  return bare.toLowerCase().trimEnd();
}

function asInRecord(field: Field, value: Value): unknown {
  const plain = toCursorValue(field, value);
  return field.valueType === "date-time"
    ? shortInstant(plain as string)
    : plain;
}

function toStatistic(
  { field, isSummed }: PreparedStatistic,
  { min, max, sum, count }: StatisticValues,
): Extremes<unknown> | Totals<unknown> {
  if (!isSummed) return { min, max };
  if (holdsDigits(field)) {
    const avg = count > 0 ? exactMean([sum], count) : null;
    return { min, max, sum: String(sum), avg };
  }
  const whole = field.type === "integer" && readNumber(String(sum));
  return {
    ...{ min, max },
    sum: typeof whole === "bigint" ? toJsonInteger(whole) : Number(sum),
    avg: count > 0 ? Number(sum) / count : null,
  };
}
