import type { Contracted } from "../query/contract.js";
import type { PageOf, QueryWith, RecordOf } from "../query/page-types.js";
import type { ResourceTypes } from "../query/types.js";

type HeaderList = NonNullable<RequestInit["headers"]>;

export interface ClientOptions {
  /** Makes each request. Default: the global `fetch`. */
  readonly fetch?:
    | ((url: string, init: RequestInit) => Response | Promise<Response>)
    | undefined;
  /** Sent with each request. A function is called each time, so it can give a fresh token. */
  readonly headers?:
    HeaderList | (() => HeaderList | Promise<HeaderList>) | undefined;
}

export interface RequestOptions {
  /** Ends the request, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

/** The resource's name, the endpoint, the query string, and whether it is one page or several. */
export type QueryKey = readonly [string, string, string, "page" | "pages"];

export interface PageQueryOptions<Result> {
  readonly queryKey: QueryKey;
  readonly queryFn: (context?: RequestOptions) => Promise<Result>;
}

/** Where a page starts. Null stands for the place that the query itself gives. */
export type PageParam = { after: string } | { before: string } | null;

export interface InfiniteQueryOptions<Result> {
  readonly queryKey: QueryKey;
  readonly queryFn: (
    context: RequestOptions & { readonly pageParam: PageParam },
  ) => Promise<Result>;
  readonly initialPageParam: PageParam;
  readonly getNextPageParam: (page: Result) => PageParam;
  readonly getPreviousPageParam: (page: Result) => PageParam;
}

export interface Client<Types extends ResourceTypes> {
  /**
   * Fetches one page. It rejects with a `QueryError` if either side refuses the query, and with
   * a `RequestError` if no page comes.
   *
   * ```ts
   * await books.list({ sort: ["/price"] }); // GET /api/books?sort=/price gives { data, next, prev }
   * ```
   */
  list<const Asked = undefined>(
    query?: QueryWith<Types, Asked>,
    options?: RequestOptions,
  ): Promise<PageOf<Types, Asked>>;

  /**
   * The query's page and all that follow. Each is fetched when the loop asks for it.
   *
   * ```ts
   * for await (const { data } of books.pages({ limit: 100 })) data.length; // 100, 100, 17
   * ```
   */
  pages<const Asked = undefined>(
    query?: QueryWith<Types, Asked>,
    options?: RequestOptions,
  ): AsyncGenerator<PageOf<Types, Asked>, void>;

  /**
   * The records of `pages`, one at a time. `limit` is the size of each request.
   *
   * ```ts
   * for await (const { title } of books.records()) title; // "Dune", "Emma", …
   * ```
   */
  records<const Asked = undefined>(
    query?: QueryWith<Types, Asked>,
    options?: RequestOptions,
  ): AsyncGenerator<RecordOf<Types, Asked>, void>;

  /**
   * Options for TanStack Query. A faulty query is that query's `error`, and is not thrown here.
   *
   * ```ts
   * useQuery(books.queryOptions({ limit: 5 })).data; // { data, next, prev }
   * ```
   */
  queryOptions<const Asked = undefined>(
    query?: QueryWith<Types, Asked>,
  ): PageQueryOptions<PageOf<Types, Asked>>;

  /**
   * The same for an infinite query, which pages by cursor in both directions.
   *
   * ```ts
   * useInfiniteQuery(books.infiniteQueryOptions({ limit: 5 })).data; // { pages: [{ data, next, prev }] }
   * ```
   */
  infiniteQueryOptions<const Asked = undefined>(
    query?: QueryWith<Types, Asked>,
  ): InfiniteQueryOptions<PageOf<Types, Asked>>;
}

/** Makes a client for the endpoint at `url`. `Resource` is the type of a constant such as `book`. */
export interface ClientFactory<Resource extends Contracted<ResourceTypes>> {
  (
    url: string | { readonly href: string },
    options?: ClientOptions,
  ): Client<NonNullable<Resource["~types"]>>;
  /** For the runtime's own use. */
  readonly "~contract": Resource["~contract"];
}
