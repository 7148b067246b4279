// What a page deep in the order costs beside the first, with the indexes that `indexes()` proposes.
//   source .ci/servers.sh && node --import tsx test/bench/depth.js [rows]
// Times are medians of whole `list` calls: compiling, the round trip, and making the page.

import {
  createDeepTable,
  cursorAt,
  SORTS,
} from "../runtime/engines/deep-table.js";
import { openMysql, openPg, openSqlJs } from "../runtime/engines/drivers.js";

const ROWS = Number(process.argv[2] ?? 1_000_000);
const ROUNDS = 300;
const WARM_UP = 50;
const MOST = 3;

const DRIVERS = {
  "PostgreSQL (pg)": openPg,
  "MariaDB (mysql2)": () => openMysql("query"),
  "SQLite (sql.js)": openSqlJs,
};

/** The queries take turns, so that a busy moment falls on all alike. */
async function medians(list, queries) {
  const times = queries.map(() => []);
  const deadline = performance.now() + 10_000;
  for (let round = 0; round < ROUNDS && performance.now() < deadline; round++) {
    for (const [at, query] of queries.entries()) {
      const start = performance.now();
      const { data } = await list(query);
      times[at].push(performance.now() - start);
      if (data.length !== query.limit) throw new Error("A page is short.");
    }
  }
  return times.map((all) => {
    const warm = all.length > WARM_UP ? all.slice(WARM_UP) : all;
    return warm.sort((a, b) => a - b)[warm.length >> 1];
  });
}

const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

console.log(`${ROWS.toLocaleString("en")} rows, pages of 20, milliseconds\n`);
printRow(
  "Engine",
  "Sort",
  "First page",
  "After 90%",
  "Before 90%",
  "Worst ratio",
  "Offset 90%",
);
printRow(...Array(7).fill("---"));

for (const [name, open] of Object.entries(DRIVERS)) {
  const driver = await open();
  try {
    const backend = await createDeepTable(driver, ROWS);
    for (const [label, sort] of Object.entries(SORTS)) {
      const start = performance.now();
      const cursor = await cursorAt(backend, driver.run, sort, ROWS * 0.9);
      const byOffset = performance.now() - start;
      const first = { sort, limit: 20 };
      const times = await medians(
        (query) => backend.list(query, driver.run),
        [first, { ...first, after: cursor }, { ...first, before: cursor }],
      );
      const ratio = Math.max(times[1], times[2]) / times[0];
      if (ratio > MOST) process.exitCode = 1;
      printRow(
        name,
        label,
        ...[...times, ratio].map((figure) => figure.toFixed(2)),
        byOffset.toFixed(0),
      );
    }
  } finally {
    await driver.close();
  }
}
if (process.exitCode) console.error(`\nA ratio is above ${MOST}.`);
