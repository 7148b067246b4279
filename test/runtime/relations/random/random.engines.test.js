import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { FULL, runs } from "../../../support/tier.js";
import { ON_SERVERS, SQL_DRIVERS } from "../../engines/drivers.js";
import { MONGO_STORES } from "../../engines/mongo-stores.js";
import { seeded } from "../../engines/random-query.js";
import { ORMS } from "../../orm/builders.js";
import { checkRandomRequests } from "./check.js";
import { documentCases } from "./document-cases.js";
import { checkNothingLeaks } from "./leaks.js";
import { generateWorld } from "./project.js";
import { randomRows } from "./rows.js";
import { fillTables, inMemory, inMongo, inSql } from "./stores.js";
import { tableOf } from "./world.js";

const SEED = Number(process.env.SEED ?? 1);
const rows = randomRows(seeded(SEED));
const generated = await generateWorld({
  db: ["postgres", "mysql", "sqlite", "memory", "mongodb", "n1ql"],
  orm: ["kysely", "drizzle", "knex", "typeorm"],
});

function behaves(open, count) {
  it("agrees with the oracle on random requests, and the pages beside them", async () => {
    const list = await open(rows);
    await checkRandomRequests({ generated, rows, list }, seeded(SEED), count);
  });

  it("answers alike whatever is hidden or out of scope", () =>
    checkNothingLeaks({ generated, rows, open }, seeded(SEED + 1), count / 2));
}

describe.skipIf(ON_SERVERS)("memory", () =>
  behaves((own) => inMemory(generated, own), runs(40, 600)),
);

describe.each(Object.entries(MONGO_STORES))("%s", (_, connect) => {
  let store;
  beforeAll(async () => void (store = await connect()));
  afterAll(() => store?.close());

  behaves((own) => inMongo(generated, store, own), runs(10, 150));
});

describe.skipIf(ON_SERVERS)("without SQL", () =>
  documentCases(generated, rows),
);

// PGlite takes seconds to start.
const drivers = Object.entries(SQL_DRIVERS).filter(
  ([name]) => FULL || name !== "PGlite",
);

describe.each(drivers)("%s", (driverName, connect) => {
  let driver;
  beforeAll(async () => void (driver = await connect()));
  afterAll(() => driver?.close());

  behaves((own) => inSql(generated, driver, own), runs(24, 250));

  // TypeORM has no driver for PGlite, and an ORM chooses between mysql2's query and execute.
  const orms = Object.entries(ORMS).filter(
    ([name]) =>
      FULL &&
      driverName !== "mysql2 execute" &&
      (name !== "TypeORM" || driverName !== "PGlite"),
  );
  for (const [ormName, connectOrm] of orms) {
    it(`agrees with the oracle through ${ormName}`, async () => {
      await fillTables(driver, rows);
      const orm = await connectOrm(driver);
      const suffix = ormName.replace("ORM", "orm");
      const list = (name, query, options) =>
        generated(name, suffix).list(query, orm.plain(tableOf(name)), options);
      try {
        await checkRandomRequests(
          { generated, rows, list },
          seeded(SEED + 2),
          runs(20, 50),
        );
      } finally {
        await orm.close();
      }
    });
  }
});

it.skipIf(ON_SERVERS).each([
  ["Track", "sort=/album/NAME"],
  ["Track", "sort=/album/artist/NAME:desc"],
  ["Track", 'filter=/album/artist/NAME eq "s1"'],
  ["Track", 'filter=/playlists some (/NAME eq "s1")'],
  ["Track", 'filter=/credits some (/NAME eq "s1")'],
  ["Track", "filter=/name eq /album/NAME"],
  ["Track", "include=album&fields=/album/NAME"],
  ["Track", "fields=/credits/NAME"],
  ["Artist", 'filter=/albums none (/artist/NAME eq "s1")'],
])("%s refuses %s alike for a hidden name and for none", (name, text) => {
  const [hidden, unknown] = ["secret", "secrex"].map((word) => {
    const { error } = generated(name).parse(text.replace("NAME", word));
    return [error.name, error.message.replaceAll(word, "NAME")];
  });
  expect(hidden).toEqual(unknown);
});
