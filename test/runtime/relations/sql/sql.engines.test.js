import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { idsOf } from "../../engines/walk.js";
import { libraryCases } from "./cases.js";
import { createLibrary, generateLibrary } from "./library.js";
import { SUFFIXES } from "./schemas.js";
import { DRIVERS } from "./drivers.js";

const modules = await generateLibrary();
const TENANT_1 = { "/tenantId": { eq: 1 } };

describe.each(DRIVERS)("on %s", (_, open) => {
  let driver;
  beforeAll(async () => {
    driver = await open();
    await createLibrary(driver);
  });
  afterAll(() => driver.close());

  const backend = (name) => modules[name + SUFFIXES[driver.dialect]];
  const list = (name, query, options) =>
    backend(name).list(query, driver.run, options);

  /** The page, and the statements that made it. */
  async function recorded(name, query, limits) {
    const statements = [];
    const run = (text, values) => {
      statements.push({ text, values });
      return driver.run(text, values);
    };
    const page = await backend(name).list(
      query,
      Object.assign(run, { limits }),
    );
    return { page, statements };
  }

  libraryCases(list);

  it("runs one statement for each include", async () => {
    const include = ["author.mentor", "best", "tags", "notes"];
    const { statements } = await recorded("book", { include });
    expect(statements).toHaveLength(6);
  });

  it("runs as many statements for facets whichever rows match", async () => {
    const asked = {
      facets: ["/title", "/author/name", "/tags/name"],
      stats: ["/reviewCount"],
    };
    const sizes = new Set();
    for (const filter of [{}, { "/id": { eq: 1 } }, { "/id": { lt: 0 } }]) {
      const { page, statements } = await recorded("book", { ...asked, filter });
      sizes.add(page.facets["/title"].values.length);
      // The page, one for each that is asked, and the books with no tag.
      expect(statements).toHaveLength(6);
    }
    expect(sizes.size).toBe(3);
  });

  it("splits an include that an engine's limits would refuse", async () => {
    const query = { include: ["shelf", "notes"] };
    const limits = { parameters: 7, compoundTerms: 2 };
    const { page, statements } = await recorded("book", query, limits);
    expect(page).toEqual(await list("book", query));
    expect(statements.length).toBeGreaterThan(3);
    for (const { text, values } of statements) {
      expect(values.length).toBeLessThanOrEqual(7);
      expect(text.split("AS ordery_part").length - 1).toBeLessThanOrEqual(2);
    }
  });

  it("makes a page from the rows of select", async () => {
    const query = { sort: ["/author/name", "/tips"], limit: 2 };
    const options = { scopes: { Author: TENANT_1, Review: TENANT_1 } };
    const { text, values } = backend("book").select(query, options);
    expect(backend("book").page(query, await driver.run(text, values))).toEqual(
      await list("book", query, options),
    );
  });

  it("refuses an include where it cannot load one", () => {
    const query = { include: ["author"] };
    expect(() => backend("book").select(query)).toThrow(
      /select\(\) cannot include \/author.*Use list/,
    );
    expect(() => backend("book").page(query, [])).toThrow(/page\(\) cannot/);
  });

  it.each([undefined, "a"])(
    "writes fragments for the alias %s",
    async (identifier) => {
      const filter = {
        "/mentor/name": { neq: "Ann" },
        "/bookCount": { gt: 0 },
      };
      const where = backend("author").where(filter, { identifier });
      const order = backend("author").orderBy(["/mentor/name:desc"], {
        identifier,
      });
      const text = `SELECT id FROM author ${identifier ?? ""} WHERE ${where.text} ORDER BY ${order}`;
      expect(idsOf(await driver.run(text, where.values))).toEqual([2, 4, 1]);
    },
  );

  it("holds a fragment to the limit on subqueries", () => {
    const or = Array(17).fill({ "/reviews": { some: {} } });
    expect(() => backend("book").where({ or })).toThrow(
      "At most 16 subqueries",
    );
  });

  it("refuses an orderBy whose scope it could not bind", () => {
    const options = { scopes: { Author: TENANT_1 } };
    expect(() => backend("book").orderBy(["/author/name"], options)).toThrow(
      /orderBy\(\) cannot bind/,
    );
    expect(backend("book").orderBy(["/title"], options)).toContain("title");
  });

  it("reads a scoped resource only with its scope", async () => {
    const reaching = [
      { include: ["loans"] },
      { filter: { "/loans": { some: {} } } },
    ];
    const loose = { or: [TENANT_1, { "/id": { eq: 2 } }] };
    for (const query of reaching) {
      for (const scopes of [
        undefined,
        { Loan: loose },
        { Loan: { not: TENANT_1 } },
      ])
        await expect(list("member", query, { scopes })).rejects.toThrow(
          'Loan is scoped: give scopes.Loan an "eq" or an "in" on /tenantId',
        );
    }
    await expect(list("loan", {})).rejects.toThrow("Loan is scoped");
    expect(idsOf((await list("member", {})).data)).toEqual([1, 2]);
    const options = { scopes: { Loan: TENANT_1 } };
    expect(idsOf((await list("loan", {}, options)).data)).toEqual([1]);
    expect(idsOf((await list("member", reaching[1], options)).data)).toEqual([
      1,
    ]);
  });

  it("asks a scope for what a reached resource requires", async () => {
    const east = { "/branch": { eq: "east" } };
    const query = { filter: { "/visits": { some: east } } };
    await expect(list("member", query)).rejects.toThrow(
      "/visits of Member reaches Visit, which requires /branch",
    );
    const page = await list("member", query, { scopes: { Visit: east } });
    expect(idsOf(page.data)).toEqual([1]);
  });

  it.each([
    [{ Reviews: TENANT_1 }, 'scopes names "Reviews", which is no resource'],
    [{ Review: undefined }, "scopes.Review must be a filter"],
    [{ Review: { "/tenantId": { eq: undefined } } }, "scopes.Review: "],
    [new Map([["Review", TENANT_1]]), "scopes must be an object"],
  ])("blames the server for the scopes %o", async (scopes, message) => {
    const error = await list("book", {}, { scopes }).catch((thrown) => thrown);
    expect(error.message).toContain(message);
    expect(error.code).toBeUndefined();
  });

  it("includes 10,000 rows, and no more", async () => {
    const rows = Array.from(
      { length: 9995 },
      (_, at) => `(${at + 100}, 6, 1, 1, 0, '2024-01-01 00:00:00')`,
    );
    await driver.run(`INSERT INTO review VALUES ${rows.join()}`, []);
    const query = { include: ["reviews"], fields: ["/id", "/reviews/id"] };
    await expect(list("book", query)).rejects.toMatchObject({
      code: "limit_exceeded",
      message: expect.stringContaining("10000"),
    });
    await driver.run("DELETE FROM review WHERE id = 100", []);
    const { data } = await list("book", query);
    await driver.run("DELETE FROM review WHERE id > 100", []);
    expect(data.flatMap(({ reviews }) => reviews)).toHaveLength(10_000);
  });

  it("writes the indexes that relations need", async () => {
    const statements = ["book", "author", "shelf"].flatMap((name) =>
      backend(name).indexes(),
    );
    for (const statement of new Set(statements))
      await driver.run(statement, []);
    const indexed = backend("book")
      .indexes()
      .map((text) => text.replace(/.* ON |["`]| NULLS \w+/g, ""));
    expect(indexed).toEqual([
      "book (id)",
      "book (author_id, id)",
      "book (editor_id, id)",
      "book (room, shelf_no, id)",
      "review (book_id, id)",
      "review (book_id, stars DESC, id DESC)",
      "note (book_id, line DESC)",
      "book_tag (book_id, tag_id)",
      "book_tag (tag_id, book_id)",
    ]);
  });
});
