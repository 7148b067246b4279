// The client against a real server on loopback.

import { once } from "node:events";
import { createServer } from "node:http";
import { InfiniteQueryObserver, QueryClient } from "@tanstack/react-query";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { defineClient } from "../../../templates/http/define-client.ts";
import { RequestError } from "../../../templates/http/errors.ts";
import {
  DeniedFieldError,
  InvalidValueError,
  NonallowedFieldError,
  RequiredFieldError,
} from "../../../templates/query/errors.ts";
import { toJsonApiErrors } from "../../../templates/url/styles/jsonapi/errors.ts";
import { BOOK, memoryOf, resourceIn, STYLES } from "../styles/resources.js";

const ROWS = Array.from({ length: 7 }, (_, at) => ({
  id: at + 1,
  title: `R&D #${at + 1}`,
  price: 70 - at * 10,
}));
const ids = (records) => records.map(({ id }) => id);

async function collect(iterator) {
  const items = [];
  for await (const item of iterator) items.push(item);
  return items;
}

/** `answer` gives the status, the body and its type; or nothing, if it answers by itself. */
async function serve(answer) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    const [status, body, type = "application/json"] =
      answer(request, response) ?? [];
    if (!status) return;
    response.writeHead(status, { "content-type": type });
    response.end(typeof body === "string" ? body : JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/books`, requests };
}

const clientIn = (style, changes) =>
  defineClient(STYLES[style].write, { ...BOOK, ...changes });

async function shop(
  style,
  { spec, narrowing, toBody = (error) => error } = {},
) {
  const book = resourceIn(style, spec);
  const server = await serve(({ url }) => {
    const { error, value } = book.parse(url, narrowing);
    return error
      ? [400, toBody(error)]
      : [200, memoryOf(book).list(value, ROWS)];
  });
  return { ...server, book, books: clientIn(style, spec)(server.url) };
}

describe.each(Object.keys(STYLES))("in the %s style", (style) => {
  test("list gives the page of a query", async () => {
    const { books } = await shop(style);
    const page = await books.list({
      filter: {
        or: [{ "/price": { lt: 30 } }, { "/title": { eq: "R&D #1" } }],
      },
      sort: ["/price"],
      fields: ["/id", "/price"],
      limit: 2,
      count: true,
    });
    expect(page).toEqual({
      data: [
        { id: 7, price: 10 },
        { id: 6, price: 20 },
      ],
      next: expect.any(String),
      prev: null,
      total: 3,
    });
    expect(ids((await books.list()).data)).toEqual(ids(ROWS));
  });

  test.each([[["/id"]], [[]]])(
    "pages and records go to the end, with the key %j",
    async (key) => {
      const { books } = await shop(style, { spec: { key } });
      const query = { sort: ["/price"], limit: 2, offset: 2 };
      const pages = await collect(books.pages(query));
      expect(pages.map(({ data }) => ids(data))).toEqual([[5, 4], [3, 2], [1]]);
      const back = { ...query, offset: undefined, before: pages[1].prev };
      expect(ids(await collect(books.records(back)))).toEqual([5, 4, 3, 2, 1]);
    },
  );

  const bodies = [
    (error) => error,
    ...(style === "jsonapi" ? [toJsonApiErrors] : []),
  ];
  test.each(bodies)(
    "a 400 is the QueryError that the server had (%#)",
    async (toBody) => {
      const narrowing = { deny: ["/price"], require: ["/id"] };
      const { book, books, requests } = await shop(style, {
        narrowing,
        toBody,
      });
      for (const [query, Kind] of [
        [{ sort: ["/title", "/price"] }, DeniedFieldError],
        [{}, RequiredFieldError],
        [
          { filter: { "/id": { gt: 0 } }, after: "c1_stale" },
          InvalidValueError,
        ],
      ]) {
        const error = await books.list(query).catch((thrown) => thrown);
        const had = book.parse(requests.at(-1).url, narrowing).error;
        expect(error).toBeInstanceOf(Kind);
        expect(error.toJSON()).toEqual(had.toJSON());
      }
    },
  );
});

test("a faulty query is refused without a request", async () => {
  const { books, requests } = await shop("ordery");
  await expect(books.list({ sort: ["/prize"] })).rejects.toThrow(
    NonallowedFieldError,
  );
  await expect(books.list("limit=5")).rejects.toThrow(
    "A query takes an object",
  );
  await expect(books.records("limit=5").next()).rejects.toThrow(
    "A query takes an object",
  );
  expect(requests).toEqual([]);
  expect(() => clientIn("ordery")()).toThrow(
    "A client takes a URL, not undefined.",
  );
});

test("the URL keeps its own parameters, and each request has fresh headers", async () => {
  const { url, requests } = await shop("ordery");
  let token = 0;
  const books = clientIn("ordery")(new URL(`${url}?shop=a?b#top`), {
    headers: async () => ({ authorization: `Bearer ${++token}` }),
  });
  await books.list();
  await books.list({ limit: 1 });
  expect(
    requests.map(({ url, headers }) => [url, headers.authorization]),
  ).toEqual([
    ["/books?shop=a?b", "Bearer 1"],
    ["/books?shop=a?b&limit=1", "Bearer 2"],
  ]);
});

test("your own fetch makes the request, and its errors and extra members pass through", async () => {
  const page = { data: [], next: null, prev: null, links: { self: "/books" } };
  const signedOut = new Error("Signed out.");
  const fetch = vi
    .fn()
    .mockResolvedValueOnce(Response.json(page))
    .mockRejectedValueOnce(signedOut);
  const books = clientIn("ordery")("/books", {
    fetch,
    headers: { "x-shop": "7" },
  });
  expect(await books.list({ limit: 1 })).toEqual(page);
  expect(fetch.mock.calls[0][0]).toBe("/books?limit=1");
  expect(fetch.mock.calls[0][1].headers.get("x-shop")).toBe("7");
  await expect(books.list()).rejects.toBe(signedOut);
});

test.each([
  [502, "<h1>Bad Gateway</h1>", "text/html; charset=utf-8", "text/html"],
  [200, "<h1>Sign in</h1>", "text/html", "text/html"],
  [200, "[]", "application/json", "application/json"],
  [200, "null", "application/json", "application/json"],
  [200, '{"data":[]}', "application/json", "application/json"],
  [200, '{"data":[', "application/json", "application/json"],
  [204, "", "application/json", "no body"],
  [
    400,
    '{"code":"waf","detail":"Blocked"}',
    "application/json",
    "application/json",
  ],
  [400, '{"errors":[null]}', "application/json", "application/json"],
  [
    500,
    '{"data":[],"next":null,"prev":null}',
    "application/json",
    "application/json",
  ],
])("a %i of %s is a RequestError", async (status, body, type, said) => {
  const { url } = await serve(() => [status, body, type]);
  const error = await clientIn("ordery")(`${url}?key=secret`)
    .list()
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RequestError);
  expect(error).toMatchObject({
    status,
    body,
    message: `GET ${url} answered ${status} with ${said}, not a page.`,
  });
});

test("a broken connection is a RequestError with its cause", async () => {
  const { url } = await serve(({ socket }) => void socket.destroy());
  const error = await clientIn("ordery")(url)
    .list()
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RequestError);
  expect(error.message).toContain(`GET ${url} failed`);
  expect(error).toMatchObject({
    status: undefined,
    cause: expect.any(TypeError),
  });
});

test("an endpoint that drops the cursor ends the loop, with no record twice", async () => {
  const { url } = await serve(() => [
    200,
    { data: [{ id: 1 }], next: "c1_x", prev: null },
  ]);
  const records = clientIn("ordery")(url).records();
  await records.next();
  await expect(records.next()).rejects.toThrow("ignores the cursor");
});

test.each(["before its headers", "within its body"])(
  "an abort %s closes the request",
  async (when) => {
    const controller = new AbortController();
    let closed;
    const { url } = await serve((_, response) => {
      closed = once(response, "close");
      if (when === "within its body") response.write('{"data":[');
      else controller.abort();
    });
    const fetch = (...given) =>
      globalThis
        .fetch(...given)
        .finally(() => setImmediate(() => controller.abort()));
    const listing = clientIn("ordery")(url, { fetch }).list({}, controller);
    await expect(listing).rejects.toMatchObject({ name: "AbortError" });
    await closed;
  },
);

test("records fetches only what the loop asks for, counts nothing, and stops at an abort", async () => {
  const { books, requests } = await shop("ordery");
  const controller = new AbortController();
  const records = books.records({ limit: 2, count: true }, controller);
  await records.next();
  controller.abort(new Error("Enough."));
  await expect(records.next()).rejects.toThrow("Enough.");
  expect(requests.map(({ url }) => url)).toEqual(["/books?limit=2"]);
});

describe("under TanStack Query", () => {
  const createCache = () =>
    new QueryClient({
      defaultOptions: { queries: { retry: false, staleTime: Infinity } },
    });

  test("queries that mean the same share an entry, and others do not", async () => {
    const { books, requests } = await shop("ordery");
    const cache = createCache();
    await cache.fetchQuery(
      books.queryOptions({ sort: ["/id:asc"], limit: 20 }),
    );
    await cache.fetchQuery(books.queryOptions());
    expect(requests).toHaveLength(1);
    const page = await cache.fetchQuery(books.queryOptions({ limit: 1 }));
    expect(ids(page.data)).toEqual([1]);
    const { pages } = await cache.fetchInfiniteQuery(
      books.infiniteQueryOptions({ limit: 1 }),
    );
    expect(pages).toEqual([page]);
    expect(cache.getQueriesData({ queryKey: ["Book"] })).toHaveLength(3);
  });

  test("a faulty query is the query's error, not the render's", async () => {
    const options = (await shop("ordery")).books.queryOptions({
      sort: ["/prize"],
    });
    await expect(createCache().fetchQuery(options)).rejects.toThrow(
      NonallowedFieldError,
    );
  });

  test("an infinite query grows both ways, and refetches what it holds", async () => {
    const { books } = await shop("ordery");
    const options = books.infiniteQueryOptions({ limit: 2, offset: 2 });
    const observer = new InfiniteQueryObserver(createCache(), options);
    await observer.refetch();
    await observer.fetchPreviousPage();
    await observer.fetchNextPage();
    await observer.fetchNextPage();
    const { data, hasNextPage, hasPreviousPage } = await observer.refetch();
    expect(data.pages.flatMap((page) => ids(page.data))).toEqual(ids(ROWS));
    expect([hasPreviousPage, hasNextPage]).toEqual([false, false]);
  });
});
