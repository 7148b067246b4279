import {
  afterAll,
  beforeAll,
  describe,
  expect,
  it,
  onTestFinished,
} from "vitest";
import { ON_SERVERS } from "../../engines/drivers.js";
import { ORMS } from "../../orm/builders.js";
import { libraryCases } from "./cases.js";
import { createLibrary, generateLibrary } from "./library.js";
import { SUFFIXES } from "./schemas.js";
import { DRIVERS, IS_LONG } from "./drivers.js";

const modules = IS_LONG && (await generateLibrary());

// An ORM chooses for itself between mysql2's query and execute.
const drivers = DRIVERS.filter(([name]) => name !== "mysql2 execute");

describe.runIf(IS_LONG).each(drivers)("on %s", (driverName, open) => {
  let driver;
  beforeAll(async () => {
    driver = await open();
    await createLibrary(driver);
  });
  afterAll(() => driver.close());

  // TypeORM has no driver for PGlite.
  const orms = Object.entries(ORMS).filter(
    ([name]) => ON_SERVERS || name !== "TypeORM" || driverName !== "PGlite",
  );

  describe.each(orms)("%s", (_, connect) => {
    let orm;
    beforeAll(async () => {
      orm = await connect(driver);
    });
    afterAll(() => orm.close());

    const adapter = (name) =>
      orm.adapt({ [driver.dialect]: modules[name + SUFFIXES[driver.dialect]] });
    const list = (name, query, options) =>
      adapter(name).list(query, orm.plain(name), options);

    libraryCases(list);

    // SQLite's schemas are files.
    it.skipIf(driverName === "sql.js")(
      "reads related tables in the builder's schema",
      async () => {
        const schema = `${driver.schema ?? "own"}_tenant`;
        const run = (text) => driver.run(text, []);
        await run(`CREATE SCHEMA ${schema}`);
        onTestFinished(() =>
          run(
            `DROP SCHEMA ${schema} ${driver.dialect === "mysql" ? "" : "CASCADE"}`,
          ),
        );
        await run(`CREATE TABLE ${schema}.member AS SELECT * FROM member`);
        await run(
          `CREATE TABLE ${schema}.loan AS SELECT 7 AS id, 2 AS member_id, 1 AS tenant_id`,
        );
        const page = await adapter("member").list(
          { filter: { "/loans": { some: {} } }, include: ["loans"] },
          orm.inSchema(schema, "member"),
          { scopes: { Loan: { "/tenantId": { eq: 1 } } } },
        );
        expect(page.data).toEqual([{ id: 2, loans: [{ id: 7, memberId: 2 }] }]);
      },
    );

    it("gives map the record with what it includes", async () => {
      const map = (book) => book.author.name;
      const page = await list(
        "book",
        { include: ["author"], limit: 2 },
        { map },
      );
      expect(page.data).toEqual(["Cy", "Ann"]);
    });

    it("applies a sort through a relation, but no include", async () => {
      const query = { sort: ["/author/name", "/tips"], limit: 2 };
      const options = { scopes: { Author: { "/tenantId": { eq: 1 } } } };
      const book = adapter("book");
      const rows = await orm.rowsOf(
        book.apply(query, orm.plain("book"), options),
      );
      expect(book.page(query, rows)).toEqual(
        await list("book", query, options),
      );
      expect(() =>
        book.apply({ include: ["author"] }, orm.plain("book")),
      ).toThrow("apply() cannot include /author");
    });
  });
});
