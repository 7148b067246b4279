// A large table with the indexes that `indexes()` proposes, for plans and for the depth benchmark.

import { fixture } from "./fixture.js";
import { BACKENDS } from "./sql-table.js";

export const SORTS = {
  plain: ["/price"],
  nullable: ["/rating:desc"],
  "nullable, nulls last": ["/pages"],
  "mixed, 4 values": ["/shelf:desc", "/price"],
  "mixed, an enum": ["/genre:desc", "/id"],
  "date-time": ["/addedAt:desc"],
};

const GENRES = ["sf", "crime", "poetry", "history"];

const deep = fixture(
  "Deep",
  {
    "/id": { type: "integer" },
    "/title": { type: "string" },
    "/price": { type: "number" },
    "/rating": { type: "number", nullable: true },
    "/pages": { type: "integer", nullable: true, nulls: "last" },
    "/shelf": { type: "integer" },
    "/genre": { type: "enum", values: GENRES },
    "/addedAt": { type: "date-time", column: "added_at" },
  },
  { indexes: Object.values(SORTS) },
);

export const ENGINES = {
  postgres: {
    instantType: "timestamptz",
    instant: (n) => `to_timestamp(1700000000 + ${n} + 0.086068)`,
    title: "'Book ' || n",
    numbers: (count) => `generate_series(1::bigint, ${count}) AS n`,
    analyze: "VACUUM ANALYZE deep",
  },
  mysql: {
    instantType: "DATETIME(6)",
    instant: (n) => `FROM_UNIXTIME(1700000000 + ${n} + 0.086068)`,
    title: "CONCAT('Book ', n)",
    numbers(count) {
      const thousand = `JSON_TABLE('[${[...Array(1000).keys()]}]', '$[*]' COLUMNS (d BIGINT PATH '$'))`;
      return `(SELECT a.d * 1000 + b.d + 1 AS n FROM ${thousand} a, ${thousand} b WHERE a.d < ${count / 1000} ORDER BY 1) AS numbers`;
    },
    analyze: "ANALYZE TABLE deep",
  },
  sqlite: {
    instantType: "TEXT",
    instant: (n) =>
      `strftime('%Y-%m-%dT%H:%M:%S.086068Z', 1700000000 + ${n}, 'unixepoch')`,
    title: "'Book ' || n",
    numbers: (count) =>
      `(WITH RECURSIVE up (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < ${count}) SELECT n FROM up)`,
    analyze: "ANALYZE",
  },
};

/** `count` is in whole thousands. One row in five is nil. Gives the back end. */
export async function createDeepTable({ dialect, run }, count) {
  const { instantType, instant, title, numbers, analyze } = ENGINES[dialect];
  const genre = GENRES.map((name, at) => `WHEN ${at} THEN '${name}'`).join(" ");
  await run(
    `CREATE TABLE deep (id INTEGER PRIMARY KEY, title TEXT NOT NULL, price DECIMAL(10, 2) NOT NULL,
      rating DOUBLE PRECISION, pages INTEGER, shelf INTEGER NOT NULL, genre VARCHAR(20) NOT NULL,
      added_at ${instantType} NOT NULL)`,
  );
  await run(
    `INSERT INTO deep SELECT n, ${title}, (n * 7919 % 10007) / 100.0,
      CASE WHEN n % 5 <> 0 THEN (n * 31 % 41) / 10.0 END, CASE WHEN n % 5 <> 1 THEN n * 13 % 997 END,
      n % 4, CASE (n * 7 % 11) % 4 ${genre} END, ${instant("n * 7919 % 1000003")} FROM ${numbers(count)}`,
  );
  const backend = BACKENDS[dialect](deep.storage);
  for (const statement of backend.indexes()) await run(statement);
  await run(analyze);
  return backend;
}

/** The cursor of the row at `offset`. */
export async function cursorAt(backend, run, sort, offset) {
  return (await backend.list({ sort, limit: 1, offset }, run)).next;
}
