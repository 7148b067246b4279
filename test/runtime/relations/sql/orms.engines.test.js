import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ON_SERVERS, SQL_DRIVERS } from "../../engines/drivers.js";
import { ORMS } from "../../orm/builders.js";
import { libraryCases } from "./cases.js";
import { createLibrary, generateLibrary } from "./library.js";
import { SUFFIXES } from "./schemas.js";

const modules = await generateLibrary();

// An ORM chooses for itself between mysql2's query and execute.
const drivers = Object.entries(SQL_DRIVERS).filter(
  ([name]) => name !== "mysql2 execute",
);

describe.each(drivers)("on %s", (driverName, open) => {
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
