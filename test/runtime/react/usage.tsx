// Compiled by types.test.js, and never run.

import * as navigation from "next/navigation.js";
import * as router from "react-router";
import { book, type BookQuery } from "./generated/book.js";
import { useBookQuery } from "./generated/book.react.js";
import { nextAdapter } from "./generated/runtime/react/adapters/next.js";
import { reactRouterAdapter } from "./generated/runtime/react/adapters/react-router.js";
import {
  createRoute,
  QueryParam,
  QueryParamProvider,
  QueryParams,
  UrlQuery,
  useQueryParam,
  useQueryParams,
  withQueryParams,
  type QueryProps,
} from "./generated/runtime/react/index.js";
import {
  DateParam,
  NumberParam,
  StringParam,
  withDefault,
} from "./generated/runtime/url/params.js";
import { searchForm, type SearchForm } from "./generated/search-form.js";
import { useSearchForm } from "./generated/search-form.react.js";

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2
    ? true
    : false;

/** `is<T>()(value, true)` compiles only if the value's type is exactly `T`. */
declare function is<Expected>(): <Actual>(
  value: Actual,
  same: Same<Actual, Expected>,
) => void;

export function useResource(): void {
  const [query, setQuery, { ignored }] = useBookQuery({ prefix: "a." });
  is<BookQuery>()(query, true);
  is<string | undefined>()(ignored[0]?.code, true);
  is<BookQuery>()(useQueryParams(book)[0], true);
  book.stringify(query);
  setQuery({ sort: book.sort.desc("/price"), after: null }, "replaceIn");
  setQuery((now) => ({ ...now, limit: now.limit + 10 }), { debounce: 300 });
  // @ts-expect-error: no such field
  setQuery({ sort: ["/prize"] });
  // @ts-expect-error: no such field
  setQuery(() => ({ sort: ["/prize"] }));
  // @ts-expect-error: a number has no `like`
  setQuery({ filter: { "/price": { like: "2*" } } });
  // @ts-expect-error: no such member
  setQuery({ page: 2 });
  // @ts-expect-error: no such update type
  setQuery({}, "pushin");
  // @ts-expect-error: no such field
  useQueryParams(book)[1]({ sort: ["/prize"] });
}

export function usePageState(): void {
  const [form, setForm] = useSearchForm();
  is<SearchForm>()(form, true);
  is<SearchForm>()(useQueryParams(searchForm)[0], true);
  setForm({ price: { max: 20 }, view: undefined });
  // @ts-expect-error: no such view
  setForm({ view: "pie" });
}

export function useParams(): void {
  const [query, setQuery] = useQueryParams({
    page: withDefault(NumberParam, 1),
    from: DateParam,
  });
  is<number>()(query.page, true);
  is<Date | null | undefined>()(query.from, true);
  setQuery(({ page }) => ({ page: page + 1 }));
  // @ts-expect-error: not a number
  setQuery({ page: "2" });
  // @ts-expect-error: not a param
  useQueryParams({ page: 1 });

  const [page, setPage] = useQueryParam("page", withDefault(NumberParam, 1));
  is<number>()(page, true);
  setPage((last) => last + 1, "replace");
  setPage(undefined);
  // @ts-expect-error: not a number
  setPage("2");
  is<string | null | undefined>()(useQueryParam("q")[0], true);
  is<number>()(useQueryParam<number>("inherited")[0], true);
  is<Record<"a" | "b", unknown>>()(useQueryParams(["a", "b"])[0], true);
}

export function useRoutes(): void {
  const shelf = createRoute(
    "/:lang?/shelves/:id/:slug/*",
    { id: NumberParam },
    book,
  );
  is<"/:lang?/shelves/:id/:slug/*">()(shelf.route, true);
  shelf.link({ id: 1, slug: "a" });
  shelf.link(
    { id: 1, slug: "a", lang: "en", "*": "b/c" },
    { sort: ["/price"] },
  );
  // @ts-expect-error: slug is missing
  shelf.link({ id: 1 });
  // @ts-expect-error: not a number
  shelf.link({ id: "1", slug: "a" });
  // @ts-expect-error: not in the pattern
  shelf.link({ id: 1, slug: "a", isbn: "1" });
  // @ts-expect-error: no such field
  shelf.link({ id: 1, slug: "a" }, { sort: ["/prize"] });
  // @ts-expect-error: not in the pattern
  createRoute("/shelves/:id", { isbn: StringParam });

  const { params } = shelf.useMatch()!;
  is<number>()(params.id, true);
  is<string>()(params.slug, true);
  is<string | undefined>()(params.lang, true);
  is<number | undefined>()(shelf.matchPath("/")?.params.id, true);
  is<number | undefined>()(shelf.useParams().id, true);
  is<BookQuery>()(shelf.useParams().queryParams, true);

  const home = createRoute("/");
  home.link();
  // @ts-expect-error: it has no params
  home.link({ id: 1 });
  // @ts-expect-error: it has no query
  home.link({}, { q: "a" });
  createRoute("/find", {}, { q: StringParam }).link({}, { q: "a" });
}

const config = { page: NumberParam };
declare function Pager(
  props: QueryProps<typeof config> & { label: string },
): null;
const Wrapped = withQueryParams(config, Pager);

export const tree = (
  <QueryParamProvider adapter={reactRouterAdapter(router)} params={config}>
    <QueryParamProvider adapter={nextAdapter(navigation, { shallow: true })} />
    <Wrapped label="Page" />
    {/* @ts-expect-error: label is missing */}
    <Wrapped />
    <QueryParams config={book}>{({ query }) => query.limit}</QueryParams>
    <UrlQuery onChange={(query) => query["tag"]?.length}>
      <QueryParam name="tag" values={["a", 1]} />
    </UrlQuery>
  </QueryParamProvider>
);
