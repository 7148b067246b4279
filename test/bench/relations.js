// What pages across relations cost, with the indexes that `indexes()` proposes.
//   source .ci/servers.sh && node --import tsx test/bench/relations.js [books]

import { openMysql, openPg, openSqlJs } from "../runtime/engines/drivers.js";
import { READS } from "../runtime/engines/rows-read.js";
import {
  BY_AUTHOR,
  BY_RARE_NAME,
  createSkewed,
  generateSkewed,
  statementsOf,
  WITH_REVIEWS,
} from "../runtime/relations/sql/skewed.js";
import { printTable } from "./measure.js";

const BOOKS = Number(process.argv[2] ?? 1_000_000);
const ROUNDS = 41;

const DRIVERS = {
  PostgreSQL: openPg,
  MariaDB: () => openMysql("query"),
  "SQLite (sql.js)": openSqlJs,
};

async function median(call) {
  const times = [];
  const deadline = performance.now() + 5000;
  while (times.length < ROUNDS && performance.now() < deadline) {
    const start = performance.now();
    await call();
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[times.length >> 1];
}

const modules = await generateSkewed();
const rows = [];
for (const [engine, open] of Object.entries(DRIVERS)) {
  const driver = await open();
  try {
    const backend = await createSkewed(driver, modules, BOOKS);
    const list = (query) => backend.list(query, driver.run);
    const { next } = await list({ ...BY_AUTHOR, offset: BOOKS * 0.9 });
    const queries = {
      "By author's name, first page": BY_AUTHOR,
      "By author's name, after 90%": { ...BY_AUTHOR, after: next },
      "By author's name, before 90%": { ...BY_AUTHOR, before: next },
      "Filter by a rare author": BY_RARE_NAME,
      "Include 3 of 4,000 reviews": WITH_REVIEWS,
    };
    for (const [label, query] of Object.entries(queries)) {
      const last = (await statementsOf(backend, driver, query)).pop();
      // SQLite does not tell. For MariaDB it is every call of its handler, which `READS` divides by three.
      const read =
        driver.dialect !== "sqlite" &&
        (await READS[driver.dialect](driver, last));
      const time = await median(() => list(query));
      rows.push([
        engine,
        label,
        read ? (read * (driver.dialect === "mysql" ? 3 : 1)).toFixed(0) : "",
        time.toFixed(1),
      ]);
    }
  } finally {
    await driver.close();
  }
}
printTable(
  `${BOOKS.toLocaleString("en")} books, pages of 25`,
  ["Engine", "Request", "Rows read", "Milliseconds"],
  rows,
);
