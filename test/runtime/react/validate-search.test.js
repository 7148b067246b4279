// A resource as TanStack Router's `validateSearch`. The router validates its own output again.

import {
  createMemoryHistory,
  createRootRoute,
  createRoute,
  createRouter,
} from "@tanstack/react-router";
import { describe, expect, test } from "vitest";
import { parsed, resourceIn, STYLES } from "../styles/resources.js";

const QUERIES = [
  {},
  { sort: ["/price:desc", "/title"], limit: 5 },
  { filter: { "/price": { lt: 20 } } },
  { filter: { "/title": { eq: "123" }, "/rating": { eq: null } }, offset: 40 },
  {
    filter: {
      or: [{ "/genre": { in: ["sf", "crime"] } }, { "/id": { gt: 3 } }],
    },
  },
  { filter: { "/genre": { in: [] } } },
  { search: "1984", count: true },
  { fields: ["/title", "/price"], include: ["author"] },
  { fields: ["/title"] },
];

describe.each(Object.keys(STYLES))("in the %s style", (style) => {
  const book = resourceIn(style);
  const normal = (query) => parsed(book, book.stringify(query));

  async function open(url) {
    const root = createRootRoute();
    const list = createRoute({
      getParentRoute: () => root,
      path: "books",
      validateSearch: book,
    });
    const router = createRouter({
      routeTree: root.addChildren([list]),
      history: createMemoryHistory({ initialEntries: [url] }),
      isServer: false,
      origin: "http://localhost",
    });
    await router.load();
    return { router, match: router.state.matches.at(-1) };
  }

  async function expectQuery(url, query) {
    const { router, match } = await open(url);
    expect(match.searchError).toBeUndefined();
    expect(match._strictSearch).toEqual(normal(query));
    return router;
  }

  test.each(QUERIES)(
    "the route reads %j, also once the router has rewritten it",
    async (query) => {
      const router = await expectQuery(
        `/books?${book.stringify(query)}&view=grid`,
        query,
      );
      const { href } = router.buildLocation({
        to: "/books",
        search: true,
        _includeValidateSearch: true,
      });
      expect(href).toContain("view=grid");
      await expectQuery(href, query);
    },
  );

  test.each(QUERIES)("a link may give %j", async (query) => {
    const { router } = await open("/books");
    await expectQuery(
      router.buildLocation({ to: "/books", search: query }).href,
      query,
    );
  });

  test("a field that is not allowed is the route's error", async () => {
    const { router } = await open("/books");
    const search = { filter: { "/prize": { lt: 20 } } };
    const { match } = await open(
      router.buildLocation({ to: "/books", search }).href,
    );
    expect(match.searchError.message).toContain("Did you mean");
  });
});

test("a repeated filter keeps the error of its text", () => {
  const { validate } = resourceIn("ordery")["~standard"];
  const { issues } = validate({ filter: ["/id gt 1", "/prize lt 2"] });
  expect(issues[0].message).toContain('Cannot filter by "/prize"');
});
