import { copyFileSync, readFileSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { pull as pullSchemas } from "../../../generator/pull/index.ts";
import { project } from "../../support/harness.js";
import { FULL } from "../../support/tier.js";
import { database, ENGINES } from "./databases.js";
import { shop } from "./shop.js";
import {
  backEndsOf,
  errorsOf,
  pull,
  relationsOf,
  schemaOf,
  verify,
  walkAll,
} from "./steps.js";

const keyOf = (made, name) => schemaOf(made, name)["x-ordery"].key;
const namesIn = (made) =>
  Object.keys(made.files("schemas")).map((file) => file.split(".")[0]);

async function pulled(engine, statements, ...flags) {
  const db = await database(engine, statements);
  const made = project();
  return { db, made, out: await pull(made, db, ...flags) };
}

describe.each(ENGINES)("on %s", (engine) => {
  // Generating is slow, so the quick tier leaves out the tests that do.
  const fully = test.runIf(FULL);
  const only = (...engines) => (engines.includes(engine) ? fully : () => {});

  fully(
    "a pulled shop is verified clean, and each walk gives each row once",
    async () => {
      const { db, made } = await pulled(engine, shop(engine), "--relations");
      expect(await verify(made, db)).toEqual([]);
      expect(await walkAll(made, db, 2)).toBe(52);
    },
  );

  test("keys, relations and secrets are what a person would write", async () => {
    const { made, out } = await pulled(engine, shop(engine), "--relations");
    expect(keyOf(made, "track")).toEqual(["/album_id", "/number"]);
    expect(keyOf(made, "stock-transfer")).toBe("/Transfer No");
    // The view's `id` repeats.
    expect(keyOf(made, "listing")).toEqual([]);

    const relations = namesIn(made).map((name) => [
      name,
      relationsOf(schemaOf(made, name)).sort(),
    ]);
    expect(Object.fromEntries(relations)).toEqual({
      album: ["artist", "tags", "tracks"],
      "album-tag": ["album", "tag"],
      artist: ["albums"],
      listing: [],
      staff: [
        "manager",
        "receiverStockTransfers",
        "senderStockTransfers",
        "staff",
      ],
      "stock-transfer": ["receiver", "sender"],
      tag: ["albums"],
      track: ["album"],
    });
    expect(schemaOf(made, "album").properties.tags["x-ordery"]).toEqual({
      filter: false,
      relation: {
        from: "/album_id",
        to: "/tag_id",
        through: { table: "album_tag", from: "album_id", to: "tag_id" },
      },
    });

    expect(out).toContain("7 tables and 1 view of ");
    expect(out).toMatch(/Left out:\n {2}artist\.portrait: it is binary/);
    expect(out).toContain("secrets: staff.password_hash, staff.apiKey.");
    expect(out).toContain("No key, so paged by offset: listing.");
    expect(out).toContain(`To open one, remove its "filter": false.`);
    expect(out).toMatch(/\nNext, run: npx ordery-gen\n$/);
  });

  fully(
    "--table, --case and --out choose what is written, and how",
    async () => {
      const flags = [
        "--table",
        "staff",
        "--table",
        "Stock Transfer",
        "--case",
        "camel",
      ];
      const { db, made, out } = await pulled(engine, shop(engine), ...flags);
      expect(out).toContain("Pull again with --relations");
      const { Staff, StockTransfer } = await backEndsOf(made, db);
      expect((await Staff.list({ limit: 1 }, db.run)).data).toEqual([
        { staffId: 1, managerId: null, tokenCount: 0 },
      ]);
      expect((await StockTransfer.list({ limit: 1 }, db.run)).data).toEqual([
        { transferNo: 1, senderId: 1, receiverId: 2, unitCount: 5 },
      ]);
      expect(namesIn(made)).toEqual(["staff", "stock-transfer"]);

      const elsewhere = await pull(
        made,
        db,
        "--out",
        "db/model",
        "--table",
        "tag",
      );
      expect(elsewhere).toContain("Next, run: npx ordery-gen db/model");
      expect(await verify(made, db, "db/model")).toEqual([]);
    },
  );

  fully(
    "names that are awkward in a file, a pointer or a program stay text",
    async () => {
      const { db, made } = await pulled(
        engine,
        `CREATE TABLE "order" ("a/b~c" integer PRIMARY KEY, "__proto__" integer, "constructor" integer, "it's, ok:desc" integer);
       CREATE TABLE "index" ("größe" integer PRIMARY KEY, "order" integer, FOREIGN KEY ("order") REFERENCES "order" ("a/b~c"));
       CREATE TABLE "2024 書" (n integer PRIMARY KEY);
       CREATE TABLE "a-b" (n integer PRIMARY KEY);
       CREATE TABLE a_b (n integer PRIMARY KEY);
       INSERT INTO "order" VALUES (1, 2, 3, 4), (2, 2, NULL, 4);
       INSERT INTO "index" VALUES (1, 1), (2, NULL)`,
        "--relations",
      );
      expect(errorsOf(await verify(made, db))).toEqual([]);
      expect(await walkAll(made, db, 1)).toBe(18);
    },
  );

  only("postgres")(
    "partitions and heirs are read through their parents",
    async () => {
      const { db, made, out } = await pulled(
        engine,
        `CREATE TABLE customer (customer_id int PRIMARY KEY);
       CREATE TABLE payment (payment_id int, paid_on date, customer_id int NOT NULL, PRIMARY KEY (paid_on, payment_id))
         PARTITION BY RANGE (paid_on);
       CREATE TABLE payment_a PARTITION OF payment FOR VALUES FROM ('2020-01-01') TO ('2021-01-01');
       CREATE TABLE payment_b PARTITION OF payment DEFAULT;
       ALTER TABLE payment_a ADD FOREIGN KEY (customer_id) REFERENCES customer;
       CREATE TABLE note (note_id int PRIMARY KEY);
       CREATE TABLE old_note () INHERITS (note);
       CREATE TABLE memo (memo_id int PRIMARY KEY);
       CREATE TABLE old_memo () INHERITS (memo);
       INSERT INTO customer VALUES (1);
       INSERT INTO payment VALUES (1, '2020-05-05', 1), (1, '2022-05-05', 9);
       INSERT INTO note VALUES (1); INSERT INTO old_note VALUES (2);
       INSERT INTO memo VALUES (1); INSERT INTO old_memo VALUES (1)`,
        "--relations",
      );
      expect(namesIn(made)).toEqual(["customer", "memo", "note", "payment"]);
      expect(out).toContain("payment_a, payment_b: a partition of payment");
      expect(out).toContain("old_note: inherits from note");
      expect(keyOf(made, "payment")).toEqual(["/paid_on", "/payment_id"]);
      expect([keyOf(made, "note"), keyOf(made, "memo")]).toEqual([
        "/note_id",
        [],
      ]);
      expect(relationsOf(schemaOf(made, "payment"))).toEqual(["customer"]);
      expect(schemaOf(made, "payment").required).not.toContain("customer");
      expect(errorsOf(await verify(made, db))).toEqual([]);
    },
  );

  only("postgres")(
    "domains, arrays, comments and materialized views come from the catalogue",
    async () => {
      const { db, made, out } = await pulled(
        engine,
        `CREATE DOMAIN year AS integer NOT NULL CHECK (VALUE > 1900);
       CREATE DOMAIN recent AS year;
       CREATE TABLE film (film_id int PRIMARY KEY, made_in recent, features text[], words tsvector, rank int, notes jsonb);
       CREATE INDEX ON film (rank);
       COMMENT ON TABLE film IS 'A film */'; COMMENT ON COLUMN film.rank IS 'Lower is better';
       INSERT INTO film VALUES (1, 2001, '{a,b}', 'x y', NULL, '[]'), (2, 2001, NULL, NULL, 1, NULL);
       CREATE MATERIALIZED VIEW plain AS SELECT film_id AS id FROM film;
       CREATE MATERIALIZED VIEW keyed AS SELECT film_id AS id FROM film;
       CREATE UNIQUE INDEX ON keyed (id);
       CREATE MATERIALIZED VIEW later AS SELECT film_id FROM film WITH NO DATA`,
      );
      expect(schemaOf(made, "film")).toMatchObject({
        description: "A film */",
        properties: {
          made_in: { type: "integer" },
          features: {
            items: { type: "string" },
            "x-ordery": { storage: "array" },
          },
          words: { "x-ordery": { sort: false, filter: false } },
          rank: {
            description: "Lower is better",
            "x-ordery": { nulls: "highest" },
          },
        },
      });
      expect(out).toContain("Neither sortable nor filterable: film.words.");
      expect(out).toContain("JSON of unknown shape: film.notes.");
      // A unique index lets NULL repeat.
      expect([keyOf(made, "plain"), keyOf(made, "keyed")]).toEqual([[], []]);
      expect(await verify(made, db)).toMatchObject([
        {
          resource: "Later",
          level: "warning",
          message: expect.stringContaining("never been refreshed"),
        },
      ]);
      await db.exec("REFRESH MATERIALIZED VIEW later");
      expect(await verify(made, db)).toEqual([]);
      expect(await walkAll(made, db, 1)).toBe(12);
    },
  );

  only("mysql")(
    "SET, YEAR, TINYINT(1) and partitions come from the catalogue",
    async () => {
      const { db, made } = await pulled(
        engine,
        `CREATE TABLE film (
         film_id smallint unsigned PRIMARY KEY, made_in year, active tinyint(1) NOT NULL COMMENT 'On the shelf',
         features set('Trailers', 'It''s Cut'), facts json) CHARACTER SET utf8mb3 PARTITION BY HASH (film_id) PARTITIONS 2;
       INSERT INTO film VALUES (1, 2006, 1, 'Trailers,It''s Cut', '{"a": 1}'), (2, NULL, 0, '', NULL)`,
      );
      const { Film } = await backEndsOf(made, db);
      const filter = { "/features": { has: "It's Cut" } };
      expect((await Film.list({ filter }, db.run)).data).toEqual([
        {
          film_id: 1,
          made_in: 2006,
          active: true,
          features: ["Trailers", "It's Cut"],
          facts: { a: 1 },
        },
      ]);
      expect(schemaOf(made, "film").properties.active.description).toBe(
        "On the shelf",
      );
      expect(await verify(made, db)).toEqual([]);
    },
  );

  only("postgres", "mysql")(
    "tables of several schemas, and keys across them",
    async () => {
      const db = await database(engine);
      const other = `${db.name}_other`;
      await db.exec(`
      CREATE SCHEMA ${other};
      CREATE TABLE ${other}.item (code integer PRIMARY KEY, weight integer);
      CREATE TABLE item (item_id integer PRIMARY KEY, source_code integer, FOREIGN KEY (source_code) REFERENCES ${other}.item (code));
      INSERT INTO ${other}.item VALUES (7, 1), (8, 1); INSERT INTO item VALUES (1, 7)`);
      const made = project();
      const home = engine === "postgres" ? "public" : db.name;
      await pull(made, db, "--relations", "--schema", home, "--schema", other);
      expect(relationsOf(schemaOf(made, "item"))).toEqual(["source"]);
      expect(errorsOf(await verify(made, db))).toEqual([]);
      expect(await walkAll(made, db, 1)).toBe(8);

      const one = project();
      await pull(one, db, "--schema", other);
      expect(schemaOf(one, "item")["x-ordery"].table).toBe(`${other}.item`);
      expect(namesIn(one)).toEqual(["item"]);
    },
  );

  only("postgres", "mysql")(
    "a user who may only read gets the same files",
    async () => {
      const { db, made } = await pulled(engine, shop(engine), "--relations");
      const reader = await db.reader();
      const second = project();
      const out = await pull(second, reader, "--relations");
      expect(second.files("schemas")).toEqual(made.files("schemas"));
      expect(out).not.toContain(reader.password.slice(-12));
      expect(await verify(second, reader, "--scan")).toEqual([]);
    },
  );

  only("sqlite")("progress is told table by table", async () => {
    const tables = Array.from(
      { length: 50 },
      (_, at) => `CREATE TABLE t${at} (n INTEGER)`,
    );
    const { url } = await database(engine, tables.join(";"));
    const steps = [];
    const onProgress = (...step) => steps.push(step);
    await pullSchemas({ database: url, cwd: project().dir, onProgress });
    expect(steps).toEqual(
      ["Reading", "Writing"].flatMap((step) =>
        tables.map((_, done) => [step, done, 50]),
      ),
    );
  });

  only("sqlite")("what a column holds decides its type", async () => {
    const { db, made } = await pulled(
      engine,
      `CREATE TABLE event (code TEXT PRIMARY KEY, at DATETIME, seen TIMESTAMP, iso DATETIME, odd INTEGER);
       INSERT INTO event VALUES ('a', 1700000000, 1700000000000, '2020-01-01 10:00:00', 1), (NULL, 0, NULL, NULL, 'x')`,
    );
    expect(keyOf(made, "event")).toEqual([]);
    const { Event } = await backEndsOf(made, db);
    const { data } = await Event.list(
      { filter: { "/code": { eq: "a" } } },
      db.run,
    );
    expect(
      data.map(({ at, seen, iso }) => [at, seen, iso].map(Date.parse)),
    ).toEqual([[17e11, 17e11, Date.UTC(2020, 0, 1, 10)]]);
    expect(await verify(made, db)).toEqual([]);
  });

  only("sqlite")(
    "changes that are only in the WAL are seen, and stay there",
    async () => {
      const db = await database(
        engine,
        `PRAGMA journal_mode = WAL; PRAGMA wal_autocheckpoint = 0; CREATE TABLE fresh (n INTEGER PRIMARY KEY)`,
      );
      const made = project();
      await pull(made, db);
      expect(namesIn(made)).toEqual(["fresh"]);

      // As a writer that crashed would leave it.
      const left = project();
      const files = ["", "-wal"].map((end) => left.path(`left.db${end}`));
      copyFileSync(db.url, files[0]);
      copyFileSync(`${db.url}-wal`, files[1]);
      const before = files.map((file) => readFileSync(file));
      expect(statSync(files[1]).size).toBeGreaterThan(0);
      await pull(left, { url: "left.db" });
      expect(await verify(left, { url: "file:left.db" })).toEqual([]);
      expect(namesIn(left)).toEqual(["fresh"]);
      expect(files.map((file) => readFileSync(file))).toEqual(before);
    },
  );

  only("sqlite")(
    "a view that fails on its rows is pulled, and verify names it",
    async () => {
      const { db, made } = await pulled(
        engine,
        `CREATE TABLE a (t TEXT); INSERT INTO a VALUES ('{'); CREATE VIEW parsed AS SELECT json(t) AS t FROM a`,
      );
      expect(await verify(made, db)).toMatchObject([
        {
          resource: "Parsed",
          message: expect.stringContaining("malformed JSON"),
        },
      ]);
    },
  );

  only("sqlite", "mysql")(
    "a view that cannot be read is left out",
    async () => {
      const { made, out } = await pulled(
        engine,
        `CREATE TABLE a (n integer PRIMARY KEY); CREATE TABLE b (n integer);
       CREATE VIEW broken AS SELECT n FROM b; DROP TABLE b`,
      );
      expect(namesIn(made)).toEqual(["a"]);
      expect(out).toMatch(/Left out:\n {2}broken: /);
    },
  );
});
