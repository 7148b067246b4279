// Relations in MongoDB: `$lookup` stages, and one more pipeline for each include.

import { documentPath, documentReader } from "../../document.js";
import { valueAt } from "../../record.js";
import {
  loadIncludes,
  type JoinValueReader,
  type RelatedRequest,
} from "../../relations/includes.js";
import type { PreparedInclude } from "../../relations/types.js";
import { placeOf, type Storage } from "../../storage.js";
import type { Document } from "../fields.js";
import { projectionOf, type MongodbRelations } from "../stages.js";
import { cursorValueOf, fromBson, type MongoContext } from "../values.js";
import { lookUp } from "./joins.js";
import { Pipeline } from "./pipeline.js";

const [KEY, ROW] = ["_orderyKey", "_orderyRow"];

/** What `mongodb` needs beside the storage of a resource with relations. */
export const mongodbRelations: MongodbRelations = {
  start: (context) => new Pipeline(context),

  async include(context, includes, documents, records, aggregate) {
    // A key is sent back as a document had it, and so keeps its BSON type.
    const owners = new Map<PreparedInclude, Map<string, object>>();
    function note(
      storage: Storage,
      following: readonly PreparedInclude[],
      document: object,
    ): JoinValueReader {
      const joinValue: JoinValueReader = (field) =>
        cursorValueOf(
          storage,
          field,
          valueAt(document, documentPath(storage, field)),
        );
      for (const include of following) {
        const byKey = owners.get(include) ?? new Map<string, object>();
        const key = JSON.stringify(include.link.from.map(joinValue));
        owners.set(include, byKey.set(key, document));
      }
      return joinValue;
    }

    const parents = documents.map((document, at) => ({
      record: records[at]!,
      joinValue: note(context.storage, includes, document),
    }));
    await loadIncludes(includes, parents, async (request) => {
      const { include, keys } = request;
      const { target } = include.link;
      const held = keys.map((key) =>
        owners.get(include)!.get(JSON.stringify(key))!,
      );
      const found = await aggregate(includeStages(context, request, held));
      const read = documentReader(target, include, fromBson);
      return (found as Document[]).map((pair) => ({
        key: Number(pair[KEY]),
        record: () => read(pair[ROW] as object),
        joinValue: note(target, include.includes, pair[ROW] as object),
      }));
    });
  },
};

/** They can run on any collection of the database. `owners` has a document for each key. */
function includeStages(
  context: MongoContext,
  { include, most }: RelatedRequest,
  owners: readonly object[],
): Document[] {
  const { link, where, order, aggregates } = include;
  const names = link.from.map(
    (field) => placeOf(link.owner, field).column.name,
  );
  const keys = owners.map((owner, at) => ({
    ...Object.fromEntries(names.map((name) => [name, valueAt(owner, [name])])),
    [KEY]: at,
  }));
  const inner = new Pipeline({ ...context, storage: link.target });
  const projection = projectionOf(link.target, include.fields, include);
  const rows = [
    ...inner.select(where, order),
    { $limit: Math.min(link.limit ?? most, most) },
    ...inner.provide(aggregates),
    ...(projection ? [{ $project: projection }] : []),
  ];
  return [
    // `$facet` gives one document, even if the collection has been emptied meanwhile.
    { $limit: 1 },
    { $facet: { any: [{ $count: "count" }] } },
    { $project: { keys: { $literal: keys } } },
    { $unwind: "$keys" },
    { $replaceRoot: { newRoot: "$keys" } },
    lookUp(link, rows, ROW),
    { $unwind: "$" + ROW },
    { $limit: most },
  ];
}
