// The work of one request: two sort fields, three conditions and a limit.

import assert from "node:assert/strict";
import ordery from "ordery";
import spleen from "spleen";
import { createRandom } from "../runtime/fuzz/mutate.js";
import { assembledSql, GENRES, rapiqQuery, SORTABLE } from "./request-peers.js";

const random = createRandom(1);
const twoOf = (items) => {
  const at = random.below(items.length);
  return [
    items[at],
    items[(at + 1 + random.below(items.length - 1)) % items.length],
  ];
};

const queries = Array.from({ length: 2000 }, () => ({
  sort: twoOf(SORTABLE).map((name) => `/${name}${random.pick(["", ":desc"])}`),
  filter: {
    "/price": { lt: random.below(10_000) / 100 },
    "/rating": { gte: random.below(50) / 10 },
    "/genre": { in: twoOf(GENRES) },
  },
  limit: 21 + random.below(80),
}));

/** Through JSON, so that strings are flat, as they are when they come from a socket. */
const textsOf = (write) => JSON.parse(JSON.stringify(queries.map(write)));

const rapiqTexts = textsOf(({ sort, filter, limit }) =>
  [
    `sort=${sort.map((clause) => clause.replace(/\/(\w+):desc/, "-$1").replace("/", ""))}`,
    `filter[price]=%3C${filter["/price"].lt}`,
    `filter[rating]=%3E%3D${filter["/rating"].gte}`,
    `filter[genre]=${filter["/genre"].in}`,
    `page[limit]=${limit}`,
  ].join("&"),
);

/** `styles` has the generated `book` and `bookPostgres` of the default and the jsonapi style. */
export function requestCases(styles) {
  const jsonapiTexts = textsOf(({ sort, filter, limit }) =>
    [
      `sort=${sort.map((clause) => clause.replace(/\/(\w+):desc/, "-$1").replace("/", ""))}`,
      `filter[price][lt]=${filter["/price"].lt}`,
      `filter[rating][gte]=${filter["/rating"].gte}`,
      `filter[genre]=${filter["/genre"].in}`,
      `page[size]=${limit}`,
    ].join("&"),
  );
  const { book } = styles.default;
  const texts = { default: textsOf(book.stringify), jsonapi: jsonapiTexts };

  // A contender that refused its input would look fast.
  for (const [at, query] of queries.entries()) {
    for (const style in texts)
      assert.deepEqual(styles[style].book.parse(texts[style][at]).value, query);
    assert.equal(assembledSql(jsonapiTexts[at]).parameters.length, 5);
    assert.equal(rapiqQuery(rapiqTexts[at]).filters.length, 3);
  }

  const styled = Object.entries(styles).flatMap(
    ([style, { book, bookPostgres }]) => [
      {
        work: `URL to PostgreSQL text and values, ${style} style`,
        inputs: texts[style],
        ours: { run: (text) => bookPostgres.select(book.parse(text).value) },
        peers: [
          {
            name: "fast-querystring + zod + Kysely",
            run: assembledSql,
            inputs: jsonapiTexts,
          },
        ],
      },
      {
        work: `URL to checked query, ${style} style`,
        inputs: texts[style],
        ours: { run: (text) => book.parse(text) },
        peers: [{ name: "qs + rapiq", run: rapiqQuery, inputs: rapiqTexts }],
      },
    ],
  );
  return [
    ...styled,
    {
      work: "parseFilter",
      inputs: textsOf(({ filter }) => book.formatFilter(filter)),
      ours: { run: (text) => book.parseFilter(text) },
      peers: [{ name: "spleen.parse", run: (text) => spleen.parse(text) }],
    },
    {
      work: "parseSort",
      inputs: textsOf(({ sort }) => sort.join()),
      ours: { run: (text) => book.parseSort(text) },
      peers: [{ name: "ordery.parse", run: (text) => ordery.parse(text) }],
    },
  ];
}
