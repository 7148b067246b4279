// What a request leaves behind on a server, or costs it.

import { createPool as createCallbackPool } from "mysql2";
import { createConnection, createPool } from "mysql2/promise";
import {
  afterAll,
  beforeAll,
  describe,
  expect,
  it,
  onTestFinished,
} from "vitest";
import { fromMysql2, fromPg } from "../../../templates/db/drivers.js";
import { openMysql, openPg } from "./drivers.js";
import { fixture } from "./fixture.js";
import { BACKENDS, createTable } from "./sql-table.js";
import { idsOf, rowsOf } from "./walk.js";

const range = (count, make) =>
  Array.from({ length: count }, (_, at) => make(at));
const id = { type: "integer" };
const item = fixture("Item", { "/id": id, "/v": { type: "string" } });
const ROWS = rowsOf(["a", "it's", "\\' OR 1=1 -- "]);

describe("fromMysql2", () => {
  let driver, items;
  beforeAll(async () => {
    driver = await openMysql("query");
    items = await createTable(driver, item, ROWS);
  });
  afterAll(() => driver?.close());

  /** Every pool has one connection, so that its session's counters tell all. */
  const CLIENTS = {
    "a connection": createConnection,
    "a pool": createPool,
    "a pool with callbacks": createCallbackPool,
  };

  async function connect(create, options) {
    const client = await create({
      uri: driver.url,
      connectionLimit: 1,
      ...options,
    });
    onTestFinished(() => (client.promise?.() ?? client).end());
    return client;
  }

  /** Statements that the session holds, the one that asks among them. */
  async function heldStatements(run) {
    const rows = await run("SHOW SESSION STATUS LIKE 'Com_stmt_%'", []);
    const count = (name) =>
      Number(rows.find((row) => row.Variable_name === name).Value);
    return count("Com_stmt_prepare") - count("Com_stmt_close");
  }

  it.each(Object.entries(CLIENTS))(
    "holds one statement at a time on %s",
    async (_, create) => {
      const client = await connect(create);
      const pages = range(300, (offset) =>
        items.list({ offset, count: true }, fromMysql2(client)),
      );
      const heldMeanwhile = heldStatements(fromMysql2(client));
      const lengths = (await Promise.all(pages)).map(({ data }) => data.length);
      expect(lengths.slice(0, 5)).toEqual([3, 2, 1, 0, 0]);
      expect(await heldMeanwhile).toBe(1);
      expect(await heldStatements(fromMysql2(client))).toBe(1);
    },
  );

  it.each(Object.keys(CLIENTS))(
    "with `prepare`, keeps the last 32 statements on %s",
    async (kind) => {
      const client = await connect(CLIENTS[kind]);
      const list = (query) =>
        items.list(query, fromMysql2(client, { prepare: true }));
      const held = async () => (await heldStatements(fromMysql2(client))) - 1;
      await list({ offset: 1 });
      expect(await held()).toBe(0);
      await list({});
      expect((await list({})).data).toEqual(ROWS);
      expect(await held()).toBe(1);
      await Promise.all(range(50, (at) => list({ limit: at + 1 })));
      expect(await held()).toBe(32);
      expect((await list({ limit: 1 })).data).toEqual([ROWS[0]]);
    },
  );

  it("closes a statement that fails, and gives its connection back", async () => {
    const run = fromMysql2(await connect(createPool));
    await expect(run("SELECT (SELECT id FROM item)", [])).rejects.toThrow(
      "more than 1 row",
    );
    expect(await heldStatements(run)).toBe(1);
  });

  it("binds text under NO_BACKSLASH_ESCAPES, whatever shape the connection gives rows", async () => {
    const client = await connect(createConnection, { rowsAsArray: true });
    await client.query("SET sql_mode = 'NO_BACKSLASH_ESCAPES'");
    for (const row of ROWS) {
      const page = await items.list(
        { filter: { "/v": { eq: row.v } } },
        fromMysql2(client),
      );
      expect(page.data).toEqual([row]);
    }
  });

  it("never lowers the sort buffer", async () => {
    const texts = fixture("Texts", {
      "/id": id,
      "/v": { type: "string" },
      "/w": { type: "string" },
    });
    const backend = await createTable(driver, texts, [
      { id: 1, v: "a", w: "b" },
    ]);
    const client = await connect(createConnection);
    await client.query("SET sort_buffer_size = 8388608");
    let seen;
    await backend.list({ sort: ["/v", "/w"] }, async (text, values) => {
      const asking = text.replace(" FROM ", ", @@sort_buffer_size AS buffer$&");
      const rows = await fromMysql2(client)(asking, values);
      seen = Number(rows[0].buffer);
      return rows;
    });
    expect(seen).toBe(8388608);
  });

  it("raises a sort buffer that is too small for the texts", async () => {
    const names = range(6, (at) => `t${at}`);
    const texts = fixture("Wide", {
      "/id": id,
      ...Object.fromEntries(
        names.map((name) => [`/${name}`, { type: "string" }]),
      ),
    });
    // This collation pads each key to its full length, on MySQL too.
    const columns = names.map((name) => `${name} TEXT COLLATE utf8mb4_bin`);
    const rows = range(
      500,
      (at) => `(${at}, ${names.map(() => `'${999 - at}'`)})`,
    );
    await driver.run(`CREATE TABLE wide (id INT PRIMARY KEY, ${columns})`);
    await driver.run(`INSERT INTO wide VALUES ${rows}`);
    const page = await BACKENDS.mysql(texts.storage).list(
      { sort: names.map((name) => `/${name}`), limit: 2 },
      fromMysql2(driver.client),
    );
    expect(idsOf(page.data)).toEqual([499, 498]);
  });
});

describe("PostgreSQL", () => {
  let driver;
  beforeAll(async () => void (driver = await openPg()));
  afterAll(() => driver?.close());

  const named = async () =>
    (await driver.run("SELECT name FROM pg_prepared_statements")).length;

  it("names statements that keep coming, at most 200, and outlives their loss", async () => {
    const items = await createTable(driver, item, ROWS);
    const thrice = async (query, options) => {
      let page;
      for (let time = 0; time < 3; time++)
        page = await items.list(query, fromPg(driver.client, options));
      return idsOf(page.data);
    };
    const prepare = { prepare: true };

    await thrice({});
    await thrice({ offset: 1 }, prepare);
    expect(await named()).toBe(0);
    expect(await thrice({}, prepare)).toEqual([1, 2, 3]);
    expect(await named()).toBe(1);

    await driver.run("DEALLOCATE ALL");
    expect(await thrice({}, prepare)).toEqual([1, 2, 3]);

    for (let count = 2; count < 250; count++) {
      const filter = { "/id": { in: range(count, (at) => at + 2) } };
      expect(await thrice({ filter }, prepare)).toEqual([2, 3]);
    }
    expect(await named()).toBeGreaterThan(190);
    expect(await named()).toBeLessThanOrEqual(200);
  });

  it.each([
    ["string", "jsonb_build_array('t' || n, 'u' || n)", (n) => `t${n}`],
    ["integer", "jsonb_build_array(n, -n)", (n) => n],
    [
      "string",
      "ARRAY['t' || n, 'u' || n]",
      (n) => `t${n}`,
      { as: "varchar[]", storage: "array" },
    ],
  ])(
    "reads each row's items once for a long `hasAny` of %s in %s, and a GIN index for a short one",
    async (items, array, make, native) => {
      const tagged = fixture("Tagged", {
        "/id": id,
        "/v": { type: "array", items, ...native },
      });
      await createTable(driver, tagged, []);
      if (native) await driver.run("ALTER TABLE tagged ALTER v TYPE text[]");
      await driver.run(
        `INSERT INTO tagged SELECT n, ${array} FROM generate_series(1, 20000) AS n`,
      );
      const where = (count) =>
        BACKENDS.postgres(tagged.storage).where({
          "/v": { hasAny: range(count, (at) => make(7 * at + 1)) },
        });
      const run = (start, { text, values }) =>
        driver.run(`${start} FROM tagged WHERE ${text}`, values);
      const plan = async (count) =>
        JSON.stringify(await run("EXPLAIN SELECT id", where(count)));

      expect(await run("SELECT COUNT(*)::int AS found", where(1000))).toEqual([
        { found: 1000 },
      ]);
      // These would be tried with each value on each row.
      expect(await plan(1000)).not.toMatch(/@>|&&/);
      await driver.run("CREATE INDEX tagged_v ON tagged USING gin (v)");
      await driver.run("ANALYZE tagged");
      expect(await plan(10)).toContain("Index Scan on tagged_v");
    },
  );
});
