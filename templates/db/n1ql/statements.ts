import type { Field } from "../../query/contract.js";
import type { CheckedQuery } from "../../query/checked-query.js";
import { StringifyError } from "../../query/errors.js";
import type { Page } from "../../query/types.js";
import { fromCursor } from "../after-cursor.js";
import { isEncoded, readEncodedCursor } from "../columns/read.js";
import { documentPath, fetchedColumns, documentReader } from "../document.js";
import { makePage } from "../page.js";
import { isJunction, junction, type Predicate } from "../predicate.js";
import { valueAt } from "../record.js";
import { prepareSort, type PreparedQuery } from "../prepared-query.js";
import { placeOf, type Storage } from "../storage.js";
import { toCursorValue } from "../stored-values.js";
import { bind, toCondition, type N1qlContext } from "./condition.js";
import {
  fieldReference,
  orderBy,
  otherKeyspaceError,
  quote,
  reference,
  sortKey,
} from "./names.js";

/** The SDK reads results with `JSON.parse`, which would round. */
function exactInteger(name: string): string {
  return `CASE WHEN ABS(${name}) > ${Number.MAX_SAFE_INTEGER} THEN TO_STRING(${name}) ELSE ${name} END`;
}

function holdsInteger({ type, format }: Field): boolean {
  return type === "integer" || (type === "string" && format === "int64");
}

/** A nested integer that a cursor needs is selected again, exactly, under this name. */
function cursorAlias(
  storage: Storage,
  field: Field,
  position: number,
): string | undefined {
  return holdsInteger(field) && placeOf(storage, field).path.length > 0
    ? `_cursor${position}`
    : undefined;
}

function keyspace({ spec }: Storage): string {
  return spec.table.map(quote).join(".");
}

/** The pointers of the fields in the indexes that the schema declares. */
export function indexedFields(storage: Storage): Set<string> {
  return new Set(
    storage.spec.indexes
      .flatMap((clauses) => prepareSort(storage, clauses))
      .map(({ field }) => field.pointer),
  );
}

function source(
  context: N1qlContext,
  predicate: Predicate,
  request?: PreparedQuery,
): string {
  const from = `FROM ${keyspace(context.storage)} AS ${quote(context.identifier!)}`;
  const everyRow =
    isJunction(predicate) &&
    predicate.kind === "and" &&
    predicate.parts.length === 0;
  const conditions = everyRow ? [] : [toCondition(context, predicate)];
  if (request?.plan.cursor) {
    const beyond = fromCursor({ ...request, where: junction("and", []) });
    conditions.push(toCondition({ ...context, isCursor: true }, beyond));
  }
  return conditions.length ? `${from} WHERE ${conditions.join(" AND ")}` : from;
}

export function selectText(
  context: N1qlContext,
  request: PreparedQuery,
): string {
  const { storage, identifier } = context;
  const { plan, order, aggregates, includes } = request;
  const [across] = [...aggregates, ...includes.map(({ link }) => link)];
  if (plan.facets ?? plan.stats)
    throw new StringifyError(
      "The N1QL back end has no facets or stats.",
      plan.facets ? "facets" : "stats",
    );
  if (across) throw otherKeyspaceError(across.pointer);
  const terms = fetchedColumns(storage, plan.fields, request).map(
    ({ name, field }) => {
      const column = reference([name], identifier);
      return field && holdsInteger(field)
        ? `${exactInteger(column)} AS ${quote(name)}`
        : column;
    },
  );
  for (const [position, { field }] of order.entries()) {
    const alias = cursorAlias(storage, field, position);
    if (alias)
      terms.push(
        `${exactInteger(fieldReference(storage, field, identifier))} AS ${quote(alias)}`,
      );
  }
  let text = `SELECT ${terms.join(", ") || "1"} ${source(context, request.where, request)}`;
  if (order.length > 0)
    text += ` ORDER BY ${orderBy(storage, order, identifier)}`;
  text += ` LIMIT ${bind(context, plan.limit + 1)}`;
  return plan.offset ? `${text} OFFSET ${bind(context, plan.offset)}` : text;
}

export function countText(
  context: N1qlContext,
  request: PreparedQuery,
): string {
  return `SELECT COUNT(*) AS \`count\` ${source(context, request.where)}`;
}

export function indexTexts(storage: Storage): string[] {
  return storage.spec.indexes
    .map((clauses) => prepareSort(storage, clauses))
    .filter((order) => order.length > 0)
    .map((order, position) => {
      // Without INCLUDE MISSING, an index serves only queries that filter by its first key.
      const keys = order.map(
        ({ field, descending }, at) =>
          sortKey(storage, field, undefined) +
          (at ? "" : " INCLUDE MISSING") +
          (descending ? " DESC" : ""),
      );
      const words = order.map(({ field }) => field.pointer).join();
      return `CREATE INDEX ${quote(`sort${position + 1}${words}`.replace(/\W+/g, "_"))} ON ${keyspace(storage)}(${keys.join(", ")})`;
    });
}

export function toPage(
  storage: Storage,
  plan: CheckedQuery,
  rows: readonly object[],
): Page<never> {
  return makePage(storage, plan, rows, {
    record: documentReader(storage, plan),
    cursorValue(row, field, position) {
      const alias = cursorAlias(storage, field, position);
      const held = valueAt(row, alias ? [alias] : documentPath(storage, field));
      return isEncoded(storage, field)
        ? readEncodedCursor(storage, field, held)
        : toCursorValue(field, held);
    },
  }) as Page<never>;
}
