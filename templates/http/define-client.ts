// A resource's client. It writes URLs and never reads one, so its bundle has no parser.

import { checkMembers } from "../query/checked-query.js";
import {
  createContract,
  type Contract,
  type Contracted,
  type LinkedSpec,
} from "../query/contract.js";
import { isRecord } from "../query/filter-object.js";
import { invalid } from "../query/messages.js";
import type { Page, ResourceTypes } from "../query/types.js";
import { toResult } from "../url/result.js";
import { writePlan, type StyleWriter } from "../url/styles/style.js";
import type {
  ClientFactory,
  ClientOptions,
  PageParam,
  QueryKey,
  RequestOptions,
} from "./client-types.js";
import { fetchPage } from "./fetch-page.js";
import { RequestError } from "./request-error.js";

export function defineClient<Resource extends Contracted<ResourceTypes>>(
  write: StyleWriter,
  spec: LinkedSpec,
): ClientFactory<Resource> {
  const contract = createContract(spec);
  const factory = (url?: { href?: unknown }, options: ClientOptions = {}) => {
    const href = url?.href ?? url;
    if (typeof href !== "string") throw invalid("A client", "a URL", url);
    return createClient(contract, write, href.split("#")[0]!, options);
  };
  factory["~contract"] = contract;
  // The spec is what makes the values fit the types, which the compiler cannot follow.
  return factory as unknown as ClientFactory<Resource>;
}

/** The query with another position, in place of its own. */
function startingAt(query: object | undefined, position: PageParam) {
  return position
    ? { ...query, offset: null, after: null, before: null, ...position }
    : query;
}

function createClient(
  contract: Contract,
  write: StyleWriter,
  endpoint: string,
  settings: ClientOptions,
) {
  // Cursors and required filters are left to the server, which keeps their code out of the bundle.
  const stringify = (query: object = {}) =>
    writePlan(contract, write, checkMembers(contract, query));

  async function list(query?: object, options?: RequestOptions) {
    return fetchPage(endpoint, stringify(query), settings, options?.signal);
  }

  async function* pages(query?: object, options?: RequestOptions) {
    let page = await list(query, options);
    yield page;
    for (let after; (after = page.next);) {
      page = await list(startingAt(query, { after }), options);
      // Otherwise the loop would give the same records for ever.
      if (page.next === after)
        throw new RequestError("The endpoint ignores the cursor.");
      yield page;
    }
  }

  function keyOf(query: object | undefined, kind: QueryKey[3]): QueryKey {
    // This runs while a component renders, so a fault waits for `queryFn` to throw it.
    const { error, value } = toResult(() => stringify(query));
    return [contract.spec.name, endpoint, value ?? error.message, kind];
  }

  return {
    list,
    pages,
    async *records(query?: object, options?: RequestOptions) {
      // No caller would see a total, so the server need not count.
      for await (const page of pages(
        isRecord(query) ? { ...query, count: null } : query,
        options,
      )) {
        for (const record of page.data) {
          options?.signal?.throwIfAborted();
          yield record;
        }
      }
    },
    queryOptions: (query?: object) => ({
      queryKey: keyOf(query, "page"),
      queryFn: (context?: RequestOptions) => list(query, context),
    }),
    infiniteQueryOptions: (query?: object) => ({
      queryKey: keyOf(query, "pages"),
      queryFn: (context: RequestOptions & { pageParam: PageParam }) =>
        list(startingAt(query, context.pageParam), context),
      initialPageParam: null,
      getNextPageParam: ({ next }: Page<unknown>) =>
        next ? { after: next } : null,
      getPreviousPageParam: ({ prev }: Page<unknown>) =>
        prev ? { before: prev } : null,
    }),
  };
}
