import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import openapiTS, { astToString } from "openapi-typescript";
import { expect, onTestFinished, test } from "vitest";
import { compile } from "../../support/compile.js";
import { generateIn, project } from "../../support/harness.js";
import { PLAIN_SCHEMAS, ROOT } from "../../support/project.js";
import { BOOKS } from "./schemas.js";

const API = {
  openapi: "3.1.0",
  info: { title: "Bookshop", version: "1" },
  paths: {
    "/books": {
      $ref: "generated/openapi.json#/components/pathItems/Book.List",
    },
  },
};

/** Science fiction and crime under 20 but for book 3, the dearest first, one to a page. */
const STYLES = {
  ordery: {
    query: `{
      sort: ["/price:desc", "/title"], fields: ["/title", "/author/name"], limit: 1, count: true,
      filter: '/price lt 20 and /genre in ["sf","crime"] and not (/id eq 3)',
    }`,
    after: "after",
    tooMany: "{ limit: 101 }",
    misuses: [
      '{ sort: ["/prize"] }',
      '{ fields: ["/cost"] }',
      '{ limit: "1" }',
    ],
  },
  jsonapi: {
    query: `{
      sort: ["-price", "title"], "fields[book]": ["title", "author.name"], "page[size]": 1, "page[count]": true,
      "filter[price]": { lt: 20 }, "filter[genre]": { in: "sf,crime" }, 
      filter: { not: { or: { 0: { id: { eq: 3 } }, 1: { rating: { lt: 1 } } } } },
    }`,
    serializer: '(query) => qs.stringify(query, { arrayFormat: "comma" })',
    after: "page[after]",
    tooMany: '{ "page[size]": 101 }',
    misuses: [
      '{ sort: ["-prize"] }',
      '{ "filter[cost]": { lt: 1 } }',
      '{ "filter[price]": { like: "2*" } }',
      '{ "filter[genre]": { eq: "opera" } }',
      "{ filter: { not: { prize: { eq: 1 } } } }",
    ],
  },
  nodebrick: {
    query: `{
      options: "{fields:{title,author(name)},filters:{price:$lt_20,genre:$in_sf_crime,$not:{id:$eq_3}},sort:{price:DESC}}",
      limit: 1, count: true,
    }`,
    after: "after",
    tooMany: "{ limit: 101 }",
    misuses: ["{ offset: 1 }", '{ count: "yes" }'],
  },
};

const COMMAS = '{ array: { style: "form", explode: false } }';
const QS_TYPES =
  'declare module "qs" { export function stringify(value: unknown, options: object): string; }';

const clientOf = ({ query, serializer = COMMAS, after, tooMany, misuses }) => `
import createClient from "openapi-fetch";
${serializer === COMMAS ? "" : 'import * as qs from "qs";'}
import type { paths } from "./api.js";

type Query = NonNullable<paths["/books"]["get"]["parameters"]["query"]>;

${misuses.map((misuse, at) => `// @ts-expect-error\nexport const misuse${at}: Query = ${misuse};`).join("\n")}

export async function run(baseUrl: string) {
  const client = createClient<paths>({ baseUrl, querySerializer: ${serializer} });
  const get = (query: Query) => client.GET("/books", { params: { query } });
  const query: Query = ${query};
  const first = (await get(query)).data!;
  const second = (await get({ ...query, "${after}": first.next! })).data!;
  const name: string | undefined = first.data[0]?.author?.name;
  const { error } = await get(${tooMany});
  return { first, second, name, code: error && "code" in error && error.code };
}
`;

async function serveBooks(made) {
  const { book } = await import(made.path("generated/book.ts"));
  const { bookMemory } = await import(made.path("generated/book.db.ts"));
  const server = createServer((request, response) => {
    const { error, value } = book.parse(request.url);
    response.writeHead(error ? 400 : 200, {
      "content-type": "application/json",
    });
    response.end(JSON.stringify(error ?? bookMemory.list(value, BOOKS)));
  }).listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

test("groups compile in the jsonapi style where a resource has relations", async () => {
  const made = project({
    "api.json": API,
    "client.ts": `
      import type { paths } from "./api.js";
      export const query: paths["/books"]["get"]["parameters"]["query"] = {
        filter: { or: { 0: { price: { lt: 20 } }, 1: { "author.name": { eq: "Lem" } } } },
      };`,
  });
  const inputs = [join(ROOT, "schemas")];
  await generateIn(made, { inputs, style: "jsonapi", openapi: true });
  const types = await openapiTS(pathToFileURL(made.path("api.json")));
  made.write({ "api.ts": astToString(types) });
  expect(compile(made, { include: ["client.ts"] })).toBe("");
});

test.each(Object.keys(STYLES))(
  "a typed client compiles and gets its rows in the %s style",
  async (style) => {
    const made = project({
      "api.json": API,
      "qs.d.ts": QS_TYPES,
      "client.ts": clientOf(STYLES[style]),
    });
    made.link("openapi-fetch", "qs");
    const inputs = [join(PLAIN_SCHEMAS, "book.schema.json")];
    await generateIn(made, { inputs, style, openapi: true });
    const types = await openapiTS(pathToFileURL(made.path("api.json")));
    made.write({ "api.ts": astToString(types) });
    expect(compile(made)).toBe("");

    const { run } = await import(made.path("client.ts"));
    expect(await run(await serveBooks(made))).toEqual({
      first: {
        data: [{ title: "Dune", author: { name: "Frank Herbert" } }],
        next: expect.any(String),
        prev: null,
        total: 2,
      },
      second: {
        data: [{ title: "Solaris", author: { name: "Stanisław Lem" } }],
        next: null,
        prev: expect.any(String),
        total: 2,
      },
      name: "Frank Herbert",
      code: "limit_exceeded",
    });
  },
);
