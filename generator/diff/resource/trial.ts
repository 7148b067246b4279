// Writes a query as a URL of one version, and has the other version's parser read it.

import { checkQuery } from "../../../templates/query/checked-query.js";
import { QueryError } from "../../../templates/query/errors.js";
import { toFilter } from "../../../templates/query/filter-object.js";
import type { FilterNode } from "../../../templates/query/filter-tree.js";
import type { Value } from "../../../templates/query/values.js";
import { writePlan } from "../../../templates/url/styles/style.js";
import { sampleFilter } from "../../emit/openapi/example.js";
import type { Pair } from "../finding.js";
import type { LiveResource } from "../version.js";

export type Query = Readonly<Record<string, unknown>>;

/**
 * If the old version takes the query and today's does not: its URL, and what becomes of it.
 * `spelt` is written for the filter's operand, where people may type one that `stringify` respells.
 */
export function refusalOf(
  pair: Pair<LiveResource>,
  query: Query,
  spelt?: Value,
): string | undefined {
  const { old, now } = pair;
  if (old.contract.require.length + now.contract.require.length > 0) {
    // `require` is compared apart, or it would be blamed on every field.
    const bare = write(old, query, spelt);
    if (bare === undefined || reads(now, bare)) return undefined;
  }
  const url = write(old, withRequired(old, query), spelt);
  return url === undefined ? undefined : fateOf(pair, url);
}

/** Of a query string that the old version takes. Undefined if today's takes it too. */
export function fateOf(
  { old, now }: Pair<LiveResource>,
  search: string,
): string | undefined {
  const url = `?${search}`;
  if (old.codec.parse(url).error) return undefined;
  const { error } = now.codec.parse(url);
  if (error) return `${url} is refused: ${error.message}`;
  return ownsAll(now, search) ? undefined : `${url} is passed over.`;
}

export function takes(resource: LiveResource, query: Query): boolean {
  return write(resource, query) !== undefined;
}

/** The query, with a condition on each field that the resource requires. */
export function withRequired({ contract }: LiveResource, query: Query): Query {
  const required = contract.require.length > 0 && sampleFilter(contract);
  if (!required) return query;
  return {
    ...query,
    filter: { and: [query["filter"] ?? {}, toFilter(required)] },
  };
}

/** Undefined if the resource has no such query. */
export function write(
  { contract, style }: LiveResource,
  query: Query,
  spelt?: Value,
): string | undefined {
  try {
    const plan = checkQuery(contract, query);
    if (spelt !== undefined) plan.filter = respell(plan.filter, spelt);
    // A default is not written, yet a client may send it.
    const spec = { ...contract.spec, limit: { default: 0, max: 0 } };
    const explicit = {
      ...contract,
      ...("limit" in query && { spec }),
      ...("sort" in query && { defaultSort: [] }),
    };
    return writePlan(explicit, style.write, plan);
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}

function respell(node: FilterNode, operand: Value): FilterNode {
  if (node.kind === "comparison")
    return String(node.operand) === String(operand)
      ? { ...node, operand }
      : node;
  if (node.kind === "quantifier")
    return { ...node, filter: node.filter && respell(node.filter, operand) };
  return { ...node, parts: node.parts.map((part) => respell(part, operand)) };
}

function reads(resource: LiveResource, search: string): boolean {
  const { ignored } = resource.codec["~slice"].read(search);
  return ignored.length === 0 && ownsAll(resource, search);
}

function ownsAll({ style }: LiveResource, search: string): boolean {
  return [...new URLSearchParams(search).keys()].every(style.owns);
}
