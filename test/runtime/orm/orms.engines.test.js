import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { sqlSummaries } from "../../../templates/db/sql/summaries/index.js";
import { runs } from "../../support/tier.js";
import { columnOrmCases, createColumnTables } from "../columns/cases.js";
import { awkwardFixture, awkwardRows } from "../engines/awkward.js";
import { ON_SERVERS, SQL_DRIVERS } from "../engines/drivers.js";
import { fixture, throughUrl } from "../engines/fixture.js";
import { checkRandomQueries } from "../engines/random-queries.js";
import { seeded } from "../engines/random-query.js";
import { BACKENDS, createTable } from "../engines/sql-table.js";
import { idsOf, walk } from "../engines/walk.js";
import { createTypedTables, typedOrmCases } from "../typed/cases.js";
import { ORMS } from "./builders.js";

const id = { type: "integer" };
const shop = fixture("Shop", { "/id": id, "/city": { type: "string" } });
const book = fixture(
  "Book",
  {
    "/id": id,
    "/shopId": { ...id, column: "shop_id", hidden: true },
    "/rating": { type: "number", nullable: true },
    "/meta/xdm:id?": { type: "string" },
  },
  { objects: { "/meta": {} } },
);
const note = fixture(
  "Note",
  {
    "/id": id,
    "/title": { type: "string" },
    "/meta/text": { type: "string" },
    "/tags": { type: "array", items: "string" },
  },
  { objects: { "/meta": {} } },
);
const awkward = awkwardFixture();

const SHOPS = ["Oslo", "Rome", "Lima"].map((city, at) => ({
  id: at + 1,
  city,
}));
const BOOKS = [4.5, null, 3, 4.5, null, 5, 0.1, 4.5].map((rating, at) => ({
  id: at + 1,
  shopId: (at % 3) + 1,
  rating,
  meta: { "xdm:id?": at % 2 ? "even" : "odd" },
}));
const NOTES = ["[2024]", "[ 2024 ]", '{"a":1}', "[]", "~ordery~[1]", ""].map(
  (title, at) => ({ id: at + 1, title, meta: { text: title }, tags: [title] }),
);
const AWKWARD_ROWS = awkwardRows(awkward, seeded(2), 48);

// An ORM chooses for itself between mysql2's query and execute.
const drivers = Object.entries(SQL_DRIVERS).filter(
  ([name]) => name !== "mysql2 execute",
);

describe.each(drivers)("on %s", (driverName, open) => {
  let driver;
  beforeAll(async () => {
    driver = await open();
    await createTable(driver, shop, SHOPS);
    await createTable(driver, book, BOOKS);
    await createTable(driver, note, NOTES);
    await createTable(driver, awkward, AWKWARD_ROWS);
    // Or the next table's enum would replace this one, and take its column with it.
    if (driver.dialect === "postgres")
      await driver.run("ALTER TYPE native_enum RENAME TO awkward_enum");
    await createTypedTables(driver);
    if (driver.dialect === "postgres")
      await driver.run("ALTER TYPE native_enum RENAME TO typed_enum");
    await createColumnTables(driver);
    // A builder cannot set a statement's zone, which a TIMESTAMP column needs to be UTC.
    if (driver.dialect === "mysql") {
      await driver.run("SET time_zone = '+00:00'");
      await driver.run("ALTER TABLE awkward MODIFY stamp DATETIME(6)");
    }
  });
  afterAll(() => driver?.close());

  // TypeORM has no driver for PGlite; it meets PostgreSQL among the servers.
  const orms = Object.entries(ORMS).filter(
    ([name]) => name !== "TypeORM" || driverName !== "PGlite",
  );

  describe.each(orms)("%s", (ormName, connect) => {
    let orm, books, identifier;
    const adapterOf = ({ storage }, engines = Object.keys(BACKENDS)) =>
      orm.adapt(
        Object.fromEntries(
          engines.map((name) => [
            name,
            BACKENDS[name](storage, undefined, sqlSummaries),
          ]),
        ),
      );
    beforeAll(async () => {
      orm = await connect(driver);
      books = adapterOf(book);
      ({ identifier } = orm);
    });
    afterAll(() => orm?.close());

    it("counts facets and statistics within the builder's own conditions", async () => {
      const query = { facets: ["/meta/xdm:id?"], stats: ["/rating"], limit: 1 };
      const filter = { "/meta/xdm:id?": { eq: "odd" } };
      const page = await books.list({ ...query, filter }, orm.joined(), {
        identifier,
      });
      expect(page.facets["/meta/xdm:id?"].values).toEqual([
        { value: "even", count: 3 },
        { value: "odd", count: 3 },
      ]);
      expect(page.stats["/rating"]).toEqual({
        min: 0.1,
        max: 4.5,
        sum: 4.6,
        avg: 2.3,
      });
    });

    it("pages over a join in both directions, with one builder", async () => {
      const builder = orm.joined();
      const map = (record, row) => ({ ...record, ...row });
      const list = (query) => books.list(query, builder, { identifier, map });
      expect(
        await walk(book, list, {
          sort: ["/rating:desc", "/id"],
          fields: ["/id"],
        }),
      ).toEqual([
        { id: 1, place: "Oslo" },
        { id: 4, place: "Oslo" },
        { id: 8, place: "Rome" },
        { id: 7, place: "Oslo" },
        { id: 2, place: "Rome" },
        { id: 5, place: "Rome" },
      ]);
    });

    it("lets neither the builder's `or` nor the client's escape, and counts", async () => {
      const filter = {
        or: [{ "/rating": { gt: 4 } }, { "/rating": { eq: null } }],
      };
      const scope = { "/meta/xdm:id?": { eq: "even" } };
      const query = throughUrl(book, {
        filter,
        count: true,
        limit: 2,
        offset: 1,
      });
      const page = await books.list(query, orm.joined(), { identifier, scope });
      expect(page.total).toBe(3);
      expect(page.data).toEqual([
        { id: 4, rating: 4.5, meta: { "xdm:id?": "even" } },
        { id: 8, rating: 4.5, meta: { "xdm:id?": "even" } },
      ]);
    });

    it("gives the same page in two steps", async () => {
      const first = { sort: ["/rating"], limit: 2 };
      const { next } = await books.list(first, orm.joined(), { identifier });
      const query = { ...first, after: next };
      const rows = await orm.rowsOf(
        books.apply(query, orm.joined(), { identifier }),
      );
      const page = books.page(query, rows);
      expect(idsOf(page.data)).toEqual([7, 1]);
      expect(page).toEqual(
        await books.list(query, orm.joined(), { identifier }),
      );
      const map = (_, { place }) => place;
      expect(books.page(query, rows, { map }).data).toEqual(["Oslo", "Oslo"]);
    });

    it("serves calls that overlap on one builder", async () => {
      const builder = orm.joined();
      const pages = await Promise.all(
        [1, 2].map((eq) =>
          books.list({ filter: { "/id": { eq } }, count: true }, builder, {
            identifier,
          }),
        ),
      );
      expect(pages.map(({ data, total }) => [idsOf(data), total])).toEqual([
        [[1], 1],
        [[2], 1],
      ]);
    });

    it("counts groups, and refuses a join that repeats a record", async () => {
      const shops = adapterOf(shop);
      const query = { sort: ["/city"], limit: 2, count: true };
      const map = ({ city }, row) => [city, Number(row.books)];
      expect(await shops.list(query, orm.grouped(), { map })).toMatchObject({
        data: [
          ["Lima", 2],
          ["Oslo", 3],
        ],
        total: 3,
      });
      const none = { filter: { "/id": { lt: 0 } }, count: true };
      expect((await shops.list(none, orm.grouped())).total).toBe(0);
      await expect(shops.list(query, orm.repeated())).rejects.toThrow(
        "one Shop in several rows",
      );
    });

    it("leaves text that looks like JSON as text, in records and cursors", async () => {
      const notes = adapterOf(note);
      const list = (query) => notes.list(query, orm.plain("note"));
      const sorted = [6, 2, 1, 4, 3, 5].map((id) => NOTES[id - 1]);
      expect(await walk(note, list, { sort: ["/title"] })).toEqual(sorted);
      const rows = await orm.rowsOf(notes.apply({}, orm.plain("note")));
      expect(notes.page({}, rows).data).toEqual(NOTES);
    });

    it("leaves a builder that has been run as it was", async () => {
      const builder = orm.joined();
      const own = await orm.rowsOf(builder);
      const page = await books.list({ count: true }, builder, { identifier });
      expect([page.data.length, page.total]).toEqual([6, 6]);
      expect(await orm.rowsOf(builder)).toEqual(own);
    });

    it("says which versions it serves, when it is given something else", () => {
      for (const other of [{}, undefined, Promise.resolve([])]) {
        expect(() => books.apply({}, other)).toThrow(
          new RegExp(`takes a select builder of ${ormName} \\d`),
        );
      }
    });

    it("names the back end that was not generated", () => {
      const others = Object.keys(BACKENDS).filter(
        (name) => name !== driver.dialect,
      );
      expect(() => adapterOf(book, others).apply({}, orm.joined())).toThrow(
        `for ${driver.dialect}, which was not generated`,
      );
    });

    const listOf = (one) => (query, options) =>
      adapterOf(one).list(query, orm.plain(one.storage.spec.table[0]), options);
    typedOrmCases(listOf);
    columnOrmCases(() => driver.dialect, listOf);

    it("agrees with the oracle on random queries", async () => {
      const adapter = adapterOf(awkward);
      const list = (query, options) =>
        adapter.list(query, orm.plain("awkward"), options);
      await checkRandomQueries(
        awkward,
        AWKWARD_ROWS,
        list,
        seeded(3),
        runs(40, ON_SERVERS ? 300 : 40),
      );
    });
  });
});
