// Whole requests, from a query string to JSON, on real engines and beside each peer.
// Usage, on Node 24: node --import ./resolve.js run.js <generated module> [dialects] [seconds a request]

import assert from "node:assert/strict";
import { figure, printTable } from "../measure.js";
import { comparable } from "./answers.js";
import { openEngine } from "./engines.js";
import { measureGrowth } from "./growth.js";
import { ours } from "./ours.js";
import { drizzle } from "./peers/drizzle.js";
import { handWritten } from "./peers/hand-written.js";
import { kysely } from "./peers/kysely.js";
import { prisma } from "./peers/prisma.js";
import { typeorm } from "./peers/typeorm.js";
import { GENRES } from "./schemas.js";
import { takeTurns } from "./turns.js";

const [path, dialects = "postgres,mysql,sqlite", seconds = 6] =
  process.argv.slice(2);
const generated = await import(path);

const REQUESTS = [
  { title: "20 rows", resource: "plainBook", limit: 20 },
  { title: "100 rows", resource: "plainBook", limit: 100 },
  {
    title: "20 with includes",
    resource: "book",
    limit: 20,
    include: ["author", "reviews"],
  },
  {
    title: "20 with facets",
    resource: "book",
    limit: 20,
    facets: ["/genre", "/inStock"],
  },
];

const FILTERS = Array.from({ length: 200 }, (_, at) => ({
  genre: [GENRES[at % 5], GENRES[(at + 1 + (at % 3)) % 5]],
  maxPrice: 60 + ((at * 37) % 200) / 10 + 0.05,
}));

/** The same queries in our spelling, and in the plain one that the peers read. */
function searchesFor({ resource, limit, include, facets }) {
  return {
    own: FILTERS.map(({ genre, maxPrice }) =>
      generated[resource].stringify({
        sort: ["/createdAt:desc"],
        filter: { "/genre": { in: genre }, "/price": { lt: maxPrice } },
        ...{ limit, include, facets },
      }),
    ),
    plain: FILTERS.map(
      ({ genre, maxPrice }) =>
        `genre=${genre}&maxPrice=${maxPrice}&limit=${limit}${include ? "&include=true" : ""}${facets ? "&facets=true" : ""}`,
    ),
  };
}

/** A contender that answered with less would look fast. */
async function checkAgreement(contenders, { title, limit, include, facets }) {
  for (const at of [0, 1, 2]) {
    const answerOf = async ({ run, inputs }) =>
      comparable(await run(inputs[at]));
    const expected = await answerOf(contenders[0]);
    assert.equal(expected.data.length, limit);
    assert.equal(expected.data[0].reviews?.length, include && 3);
    assert.equal(!!expected.facets, !!facets);
    for (const contender of contenders)
      assert.deepEqual(
        await answerOf(contender),
        expected,
        `${contender.name} differs on ${title}.`,
      );
  }
}

async function measureRequests(engine, onClose) {
  const peers = {
    "Hand-written": handWritten(engine, false),
    "Hand-written, prepared": handWritten(engine, true),
    Kysely: kysely(engine),
    Drizzle: drizzle(engine),
    Prisma: await prisma(engine, onClose),
    TypeORM: await typeorm(engine, onClose),
  };
  const rows = new Map();
  for (const request of REQUESTS) {
    const { own, plain } = searchesFor(request);
    const contenders = [
      // `fromSqlite` always keeps its statements.
      ...(engine.dialect === "sqlite" ? [false] : [false, true]).map(
        (prepare) => ({
          name: prepare ? "Ours, with `prepare`" : "Ours",
          run: ours(generated, request.resource, engine, prepare),
          inputs: own,
        }),
      ),
      ...Object.entries(peers).map(([name, run]) => ({
        name,
        run,
        inputs: plain,
      })),
    ];
    await checkAgreement(contenders, request);
    const times = await takeTurns(contenders, Number(seconds));
    const byHand =
      times[contenders.findIndex(({ name }) => name === "Hand-written")];
    for (const [at, { name }] of contenders.entries()) {
      const { wall, cpu } = times[at];
      const cell = `${(wall / byHand.wall).toFixed(2)} (${figure(wall)} / ${figure(cpu)})`;
      rows.set(name, [...(rows.get(name) ?? [name]), cell]);
    }
  }
  printTable(
    `${engine.name}: times the hand-written one's wall time (µs of wall time / of Node's CPU time)`,
    [engine.name, ...REQUESTS.map(({ title }) => title)],
    [...rows.values()],
  );
}

const growth = new Map();
for (const dialect of dialects.split(",")) {
  const engine = await openEngine(dialect, generated.plainBookSqlite.indexes());
  const closers = [];
  try {
    await measureRequests(engine, (close) => closers.push(close));
    growth.set(engine.name, await measureGrowth(generated, engine));
  } finally {
    for (const close of [...closers, engine.close]) await close();
  }
}
const columns = [...growth.values()];
printTable(
  "Ten times as much, in a whole request: times as long",
  ["Input", ...growth.keys()],
  columns[0].map(([title], at) => [
    title,
    ...columns.map((rows) => rows[at][1]),
  ]),
);
