// A plain index on the column serves the rarer types too, as the rows that are read show.

import { beforeAll, describe, expect, it } from "vitest";
import { FULL } from "../../support/tier.js";
import { cursorAt } from "../engines/deep-table.js";
import { fixture } from "../engines/fixture.js";
import { READS } from "../engines/rows-read.js";
import { BACKENDS } from "../engines/sql-table.js";

const ROWS = 10_000;
/** A page from each of a few parts, against thousands for a scan. */
const MOST = 400;
const LEVELS = ["low", "medium", "high", "urgent"];
const level = { type: "enum", values: LEVELS, order: "declared" };

const ledger = fixture("Ledger", {
  "/id": { type: "string", format: "int64" },
  "/price": { type: "string", format: "decimal" },
  "/level": level,
  "/word": level,
  "/code": { ...level, stored: LEVELS.map((member, at) => [member, 9 - at]) },
  "/at": { type: "date-time", storage: "epochSeconds" },
  "/paid": { type: "boolean" },
  "/note": { type: "string", format: "decimal" },
});

async function createLedger({ dialect, run }) {
  const members = LEVELS.map((member) => `'${member}'`).join();
  if (dialect === "postgres")
    await run(`CREATE TYPE level AS ENUM (${members})`);
  const native = {
    postgres: "level",
    mysql: `ENUM(${members})`,
    sqlite: "TEXT",
  }[dialect];
  await run(
    `CREATE TABLE ledger (id BIGINT PRIMARY KEY, price DECIMAL(10, 2) NOT NULL, level ${native} NOT NULL,
      word VARCHAR(10) NOT NULL, code SMALLINT NOT NULL, at BIGINT NOT NULL, paid BOOLEAN NOT NULL, note VARCHAR(10) NOT NULL)`,
  );
  const rows = Array.from({ length: ROWS }, (_, n) => {
    const rank = ((n * 7) % 11) % 4;
    return `(${n}, ${((n * 7919) % 10007) / 100}, '${LEVELS[rank]}', '${LEVELS[rank]}', ${9 - rank}, ${1700000000 + ((n * 7919) % 1000003)}, ${n % 3 === 0}, '${n}')`;
  });
  await run(`INSERT INTO ledger VALUES ${rows.join()}`);
  for (const { name } of ledger.columns.slice(1, -1))
    await run(`CREATE INDEX ledger_${name} ON ledger (${name}, id)`);
  await run(
    {
      postgres: "VACUUM ANALYZE ledger",
      mysql: "ANALYZE TABLE ledger",
      sqlite: "ANALYZE",
    }[dialect],
  );
}

export function columnPlanCases(engine) {
  describe.runIf(FULL)(`rows read from a ledger of ${ROWS}`, () => {
    let backend;
    beforeAll(async () => {
      await createLedger(engine().driver);
      backend = BACKENDS[engine().driver.dialect](ledger.storage);
    });
    const reads = (query) => {
      const { driver } = engine();
      return READS[driver.dialect](
        driver,
        backend.select({ limit: 20, ...query }),
      );
    };

    it.each(ledger.pointers.slice(0, -1))(
      "are few at any depth: %s",
      async (pointer) => {
        for (const sort of [[pointer], [pointer + ":desc"]]) {
          const counts = [await reads({ sort })];
          for (const depth of [0.3, 0.8]) {
            const cursor = await cursorAt(
              backend,
              engine().driver.run,
              sort,
              ROWS * depth,
            );
            counts.push(
              await reads({ sort, after: cursor }),
              await reads({ sort, before: cursor }),
            );
          }
          expect(Math.max(...counts), `${sort}: ${counts}`).toBeLessThan(MOST);
        }
      },
    );

    it.each([
      ["/id", { eq: "9007" }],
      ["/id", { in: [5, 9007] }],
      ["/id", { gt: 9000 }],
      ["/price", { eq: 19.99 }],
      ["/price", { between: ["90.5", 95] }],
      ["/level", { eq: "urgent" }],
      ["/level", { gte: "high" }],
      ["/at", { eq: "2023-11-25" }],
      ["/at", { gt: "2023-11-25T09:30:00.5Z" }],
    ])("are few for %s %j", async (pointer, condition) => {
      const query = { filter: { [pointer]: condition }, sort: [pointer] };
      expect((await backend.list(query, engine().driver.run)).data).not.toEqual(
        [],
      );
      expect(await reads(query)).toBeLessThan(MOST);
    });

    it("are many on a column of text, so the count is real", async () => {
      expect(await reads({ sort: ["/note"] })).toBeGreaterThan(ROWS / 5);
    });
  });
}
