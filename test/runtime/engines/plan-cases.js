// With the proposed indexes, a page costs about a page of reading at any depth.

import { beforeAll, describe, expect, it } from "vitest";
import { createDeepTable, cursorAt, SORTS } from "./deep-table.js";
import { READS } from "./rows-read.js";

const ROWS = 10_000;
/** Several stretches of 21 rows, against thousands for a scan. */
const MOST = 250;

export function planCases(engine) {
  describe(`rows read for a page, of ${ROWS}`, () => {
    let backend;
    beforeAll(async () => {
      backend = await createDeepTable(engine().driver, ROWS);
    });
    const reads = (query) => {
      const { driver } = engine();
      return READS[driver.dialect](
        driver,
        backend.select({ limit: 20, ...query }),
      );
    };

    it.each(Object.entries(SORTS))(
      "are few at any depth: %s",
      async (name, sort) => {
        // MySQL itself reads no range backwards in an index with mixed directions.
        const isOneWay =
          engine().driver.isMariadb === false && name.startsWith("mixed");
        expect(await reads({ sort })).toBeLessThan(MOST);
        for (const depth of [0.1, 0.6, 0.9]) {
          const cursor = await cursorAt(
            backend,
            engine().driver.run,
            sort,
            ROWS * depth,
          );
          for (const side of isOneWay ? ["after"] : ["after", "before"])
            expect(
              await reads({ sort, [side]: cursor }),
              `${side} ${depth}`,
            ).toBeLessThan(MOST);
        }
      },
    );

    it("are few for a whole day, in any zone", async () => {
      const { driver } = engine();
      // The table spans twelve days. This is the last, and the first page of it.
      for (const condition of [
        { eq: "2023-11-26" },
        { gt: "2023-11-25" },
        { between: ["2023-11-26", "2023-11-26T09:00"] },
      ]) {
        const query = {
          filter: { "/addedAt": condition },
          sort: ["/addedAt"],
          limit: 20,
        };
        const options = { timeZone: "Europe/Paris" };
        const { data } = await backend.list(query, driver.run, options);
        expect(data).toHaveLength(20);
        expect(data[0].addedAt).toMatch(/^2023-11-25T23:0/);
        const count = await READS[driver.dialect](
          driver,
          backend.select(query, options),
        );
        expect(count).toBeLessThan(MOST);
      }
    });

    it("are many with no index, so the count is real", async () => {
      expect(await reads({ sort: ["/title"] })).toBeGreaterThan(ROWS / 4);
    });
  });
}
