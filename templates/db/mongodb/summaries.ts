// Facets and statistics in MongoDB: one pipeline for each.

import type { CheckedQuery } from "../../query/checked-query.js";
import type { Field } from "../../query/contract.js";
import { holdsDigits, type Value } from "../../query/scalars.js";
import { readField } from "../columns/read.js";
import { documentPath } from "../document.js";
import type { MatchOptions } from "../prepared-query.js";
import { placeOf, type Storage } from "../storage.js";
import { toJson } from "../stored-values.js";
import {
  isKept,
  prepareSummaries,
  scalarOf,
  type PreparedFacet,
  type PreparedStatistic,
  type Summarized,
} from "../summaries/prepare.js";
import { fetchSummaries, mostGroups } from "../summaries/results.js";
import { expressionOf, storedAt, withRoot, type Document } from "./fields.js";
import { toExpression, toFilter } from "./filter.js";
import type { Aggregate, StageWriter } from "./stages.js";
import { fromBson, type MongoContext } from "./values.js";

type WriterFor = (context: MongoContext) => StageWriter;

/** What `mongodb` needs for a resource with facets or statistics. It gives the page's further members. */
export function mongodbSummaries(
  context: MongoContext,
  plan: CheckedQuery,
  options: MatchOptions | undefined,
  writerFor: WriterFor,
  aggregate: Aggregate,
): Promise<object> {
  const fetch = async (stages: Document[]) =>
    (await aggregate(stages)) as Document[];
  return fetchSummaries(
    prepareSummaries(context.storage, plan, options),

    async (facet) => {
      const groups = await fetch(facetStages(context, facet, writerFor));
      const counted =
        facet.valueless &&
        (await fetch([
          ...writerFor(context).select(facet.valueless),
          { $count: "count" },
        ]));
      return {
        groups: groups.map((group) => ({
          value: valueIn(facet, group),
          count: Number(group["count"]),
          isKept: !!group["kept"],
        })),
        valueless: counted && Number(counted[0]?.["count"] ?? 0),
      };
    },

    async (statistic) => {
      const [found] = await fetch(
        statisticStages(statistic, writerFor(context)),
      );
      const { min, max, total } = found as Record<string, Document[]>;
      return {
        min: valueIn(statistic, min![0]),
        max: valueIn(statistic, max![0]),
        sum: String((total![0]?.["sum"] as Value | undefined) ?? 0),
        count: Number(total![0]?.["count"] ?? 0),
      };
    },
  );
}

function valueIn(
  { owner, field }: Summarized,
  document: Document | undefined,
): unknown {
  const held = toJson(
    owner,
    document?.["value"] ?? null,
    field.pointer,
    fromBson,
  );
  return held === null
    ? null
    : readField(owner, scalarOf(field), held, "database");
}

/** A storage whose documents have one of the field's values as `value`, and the field there. */
function holderOf({ owner, field }: Summarized): [Storage, Field] {
  const { pointer } = field;
  const own = { ...scalarOf(field) };
  delete own.through;
  const place = placeOf(owner, field);
  const column = { ...place.column, name: "value", pointer };
  const places = new Map([[pointer, { ...place, column, path: [] }]]);
  return [withRoot({ ...owner, places }, "$$ROOT"), own];
}

function storedValue({ owner, field }: Summarized): unknown {
  return { $ifNull: [storedAt(owner, documentPath(owner, field)), null] };
}

function facetStages(
  context: MongoContext,
  facet: PreparedFacet,
  writerFor: WriterFor,
): Document[] {
  const { storage } = context;
  const { key } = storage.contract;
  let writer = writerFor(context);
  const stages = writer.select(facet.where);
  const RECORD = "_orderyRecord";
  if (facet.valueless) {
    const record = key[0]
      ? key.map((field) => expressionOf(storage, field))
      : "$_id";
    stages.push({ $addFields: { [RECORD]: record } });
  }
  for (const hop of facet.hops) {
    stages.push(...writer.descend!(hop, RECORD));
    writer = writerFor({ ...context, storage: hop.link.target });
  }
  stages.push(...writer.provide([facet.field]), {
    $project: { [RECORD]: 1, value: storedValue(facet) },
  });
  if (facet.field.type === "array") stages.push({ $unwind: "$value" });

  const [holder, field] = holderOf(facet);
  const compared = expressionOf(holder, field);
  const value = { $first: "$value" };
  if (facet.valueless)
    stages.push({ $group: { _id: ["$" + RECORD, compared], value } });
  const kept = toFilter({ ...context, storage: holder }, isKept(facet, field));
  return [
    ...stages,
    { $group: { _id: compared, value, count: { $sum: 1 } } },
    { $addFields: { kept: toExpression(kept) } },
    { $sort: { kept: -1, count: -1, _id: 1 } },
    { $limit: mostGroups(facet) },
  ];
}

function statisticStages(
  statistic: PreparedStatistic,
  writer: StageWriter,
): Document[] {
  const [holder, field] = holderOf(statistic);
  const end = (direction: 1 | -1) => [
    { $sort: { key: direction } },
    { $limit: 1 },
  ];
  // Fractions are added as decimals, so that 0.1 and 0.2 make 0.3, as on the other engines.
  const isExact = holdsDigits(field) || field.type === "number";
  const sum = statistic.isSummed
    ? isExact
      ? { $toDecimal: "$value" }
      : "$value"
    : 0;
  return [
    ...writer.select(statistic.where),
    ...writer.provide([statistic.field]),
    { $project: { value: storedValue(statistic) } },
    { $match: { value: { $ne: null } } },
    { $addFields: { key: expressionOf(holder, field) } },
    {
      $facet: {
        min: end(1),
        max: end(-1),
        total: [
          { $group: { _id: null, sum: { $sum: sum }, count: { $sum: 1 } } },
        ],
      },
    },
  ];
}
