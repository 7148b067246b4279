import { describe, expect, test } from "vitest";
import { command } from "../../support/command.js";
import { project } from "../../support/harness.js";
import { FULL } from "../../support/tier.js";
import { database, ENGINES } from "./databases.js";
import { backEndsOf, verify } from "./steps.js";

const INTEGER = { type: "integer" };
const STRING = { type: "string" };
const NULLABLE = { type: ["integer", "null"] };

/** Every property is required, but for those named in `optional`. */
function schema(properties, settings = {}, optional = []) {
  const all = { id: INTEGER, ...properties };
  const required = Object.keys(all).filter((name) => !optional.includes(name));
  return { type: "object", required, properties: all, "x-ordery": settings };
}

function projectOf(schemas) {
  const files = Object.entries(schemas).map(([name, at]) => [
    `schemas/${name}.json`,
    at,
  ]);
  return project(Object.fromEntries(files));
}

const finding = (level) => (resource, pointer, text) => ({
  ...{ resource, pointer, level },
  message: expect.stringContaining(text),
});
const error = finding("error");
const warning = finding("warning");

/** Runs the DDL of each finding that has some. */
async function mend(db, findings) {
  const statements = findings.flatMap(
    ({ message }) => message.split("\n")[1] ?? [],
  );
  for (const statement of new Set(statements)) await db.exec(statement);
}

/** A table `digit`, and a query of the numbers from 0 to 10^digits - 1 as `n`. */
const DIGITS = `CREATE TABLE digit (d integer); INSERT INTO digit VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9)`;
const THIRTY_THOUSAND = `(SELECT a.d + 10 * b.d + 100 * c.d + 1000 * e.d + 10000 * f.d AS n
  FROM digit a, digit b, digit c, digit e, digit f WHERE f.d < 3) numbers`;

describe.each(ENGINES)("verify on %s", (engine) => {
  test("names what is missing, misfits or may be NULL, with the mend", async () => {
    const db = await database(
      engine,
      `CREATE TABLE book (id integer PRIMARY KEY, in_stock integer NOT NULL, pages integer, title varchar(9) NOT NULL, facts json, made bigint);
       CREATE TABLE authors (id integer PRIMARY KEY);
       INSERT INTO book VALUES (1, 1, 1, 'x', '{}', 1700000000)`,
    );
    const made = projectOf({
      author: schema({}),
      book: schema({
        inStock: INTEGER,
        pages: INTEGER,
        title: INTEGER,
        facts: { type: "object", properties: { weight: INTEGER } },
        made: {
          type: ["string", "null"],
          format: "date-time",
          "x-ordery": { storage: "text" },
        },
        tenant: { ...INTEGER, "x-ordery": { hidden: true } },
        password: { ...STRING, writeOnly: true },
        loaded: { ...STRING, "x-ordery": { column: false } },
      }),
    });
    expect(await verify(made, db)).toEqual([
      error(
        "Author",
        null,
        `no table or view "author". Did you mean "authors"?`,
      ),
      error(
        "Book",
        "/inStock",
        `no column "inStock". Did you mean "in_stock"?`,
      ),
      error("Book", "/pages", `can hold NULL`),
      error(
        "Book",
        "/title",
        `does not fit an integer. Declare it as {"type":"string"}.`,
      ),
      error("Book", "/facts", `Add "null" to its type`),
      error(
        "Book",
        "/made",
        engine === "sqlite"
          ? "not an ISO 8601 date-time"
          : `Give it the "storage" "epochSeconds" or "epochMillis".`,
      ),
      error("Book", "/tenant", `no column "tenant"`),
      warning("Book", "/password", `only a scope on it would fail`),
    ]);
    expect(await verify(made, db, "--resource", "Author")).toHaveLength(1);

    const { code, out } = await command(made, "verify", db.url);
    expect(code).toBe(1);
    expect(out).toMatch(/^warning: Book \/password\n {2}book has no column/);
    expect(out).toMatch(/\n\n2 resources against .*: 7 errors, 1 warning\.\n$/);
  });

  test("checks the sorts of a resource that has an aggregate", async () => {
    const db = await database(
      engine,
      `CREATE TABLE node (id integer PRIMARY KEY, parent integer, weight integer NOT NULL);
       CREATE INDEX node_parent ON node (parent)`,
    );
    const children = {
      ...{ type: "array", items: { $ref: "#" } },
      "x-ordery": { relation: { to: "/parent" } },
    };
    const size = {
      ...INTEGER,
      "x-ordery": { aggregate: { count: "/children" } },
    };
    const made = projectOf({
      node: schema(
        { parent: NULLABLE, weight: INTEGER, children, size },
        { defaultSort: "/size", indexes: ["/weight"] },
      ),
    });
    expect(await verify(made, db)).toEqual([
      warning("Node", "/weight", "serves the sort /weight"),
    ]);
  });

  test("a key needs a unique index, and in a view unique rows", async () => {
    const db = await database(
      engine,
      `CREATE TABLE line (id integer NOT NULL, part integer NOT NULL, code integer UNIQUE, PRIMARY KEY (id, part));
       CREATE TABLE loose (id integer NOT NULL);
       CREATE VIEW twice AS SELECT id FROM line;
       CREATE VIEW once AS SELECT part AS id, code FROM line;
       INSERT INTO line VALUES (1, 1, NULL), (1, 2, 1)`,
    );
    const made = projectOf({
      coded: schema({ code: INTEGER }, { table: "line", key: "/code" }, [
        "code",
      ]),
      loose: schema({}),
      once: schema({ code: INTEGER }),
      pair: schema({ part: INTEGER }, { table: "line", key: ["/id", "/part"] }),
      twice: schema({}),
    });
    const findings = await verify(made, db);
    const lasting = [
      error("Coded", "/code", "Choose another key"),
      error("Once", "/code", "once.code holds NULL"),
      error("Twice", "/id", "twice (id) is not unique: rows repeat it"),
    ];
    expect(findings).toEqual(
      lasting.toSpliced(
        1,
        0,
        error("Loose", "/id", "\nCREATE UNIQUE INDEX"),
        warning("Loose", "/id", "No index"),
      ),
    );
    await mend(db, findings.slice(1, 2));
    expect(await verify(made, db)).toEqual(lasting);
  });

  test("an enum's members are held against the column's, or its rows", async () => {
    const native = {
      postgres: "level",
      mysql: "enum('low', 'high')",
      sqlite: "text",
    }[engine];
    const db = await database(
      engine,
      `${engine === "postgres" ? "CREATE TYPE level AS ENUM ('low', 'high');" : ""}
       CREATE TABLE task (id integer PRIMARY KEY, level ${native} NOT NULL, step integer NOT NULL, done char(1) NOT NULL);
       INSERT INTO task VALUES (1, 'low', 0, 'Y'), (2, 'high', 2, 'N')`,
    );
    const task = (properties) => schema(properties, { table: "task" });
    const members = (list, settings) => ({
      ...STRING,
      enum: list,
      "x-ordery": settings,
    });
    const flag = (stored) => ({ type: "boolean", "x-ordery": { stored } });
    const made = projectOf({
      right: task({
        level: members(["high", "low"]),
        step: members(["low", "high"], { stored: { low: 0, high: 2 } }),
        done: flag({ true: "Y", false: "N" }),
      }),
      short: task({
        level: members(["low", "medium"]),
        step: members(["low", "high"], { stored: { low: 0, high: 1 } }),
        done: flag({ true: "y", false: "n" }),
      }),
      turned: task({ level: members(["high", "low"], { order: "declared" }) }),
    });
    const isNative = engine !== "sqlite";
    expect(await verify(made, db)).toEqual([
      error(
        "Short",
        "/level",
        isNative
          ? `only the database has "high", and only the schema has "medium"`
          : `none of "low", "medium"`,
      ),
      error("Short", "/step", "none of 1, 0"),
      error("Short", "/done", "none of "),
      ...(isNative ? [error("Turned", "/level", "in another order")] : []),
    ]);
  });

  test.runIf(FULL)(
    "a sort that no index serves is a warning with the DDL of indexes()",
    async () => {
      const instant = engine === "postgres" ? "timestamptz" : "datetime";
      const db = await database(
        engine,
        `CREATE TABLE book (id integer PRIMARY KEY, a integer NOT NULL, b integer NOT NULL, c integer, tenant integer NOT NULL, at ${instant} NOT NULL);
       CREATE INDEX by_a_b ON book (a, b)`,
      );
      const made = projectOf({
        book: schema(
          {
            ...{ a: INTEGER, b: INTEGER, c: NULLABLE },
            tenant: { ...INTEGER, "x-ordery": { hidden: true } },
            at: { ...STRING, format: "date-time" },
          },
          {
            defaultSort: "/b",
            indexes: [
              "/a:desc",
              "/a,/b",
              "/a,/b:desc",
              "/c:desc",
              "/tenant,/at",
            ],
          },
        ),
      });
      const findings = await verify(made, db);
      expect(findings).toEqual([
        warning("Book", "/b", "the sort /b,"),
        warning("Book", "/a", "the sort /a,/b:desc,"),
        warning("Book", "/c", "the sort /c:desc,"),
        warning("Book", "/tenant", "the sort /tenant,/at,"),
      ]);
      const { Book } = await backEndsOf(made, db);
      expect(findings[2].message).toContain(`\n${Book.indexes()[3]};`);
      await mend(db, findings);
      expect(await verify(made, db)).toEqual([]);
    },
  );

  test("relations need their rows, their tables and their indexes", async () => {
    const db = await database(
      engine,
      `CREATE TABLE author (id integer PRIMARY KEY, code integer NOT NULL);
       CREATE TABLE book (id integer PRIMARY KEY, lost integer NOT NULL, kept integer NOT NULL);
       CREATE TABLE fan (book_id integer, author_id integer);
       INSERT INTO author VALUES (1, 1); INSERT INTO book VALUES (1, 9, 1)`,
    );
    const one = (relation) => ({
      $ref: "author.json",
      "x-ordery": { relation },
    });
    const many = (through) => ({
      type: "array",
      items: { $ref: "author.json" },
      "x-ordery": {
        relation: {
          through: {
            table: "fan",
            from: "book_id",
            to: "author_id",
            ...through,
          },
        },
      },
    });
    const made = projectOf({
      author: schema({ code: INTEGER }),
      book: schema(
        {
          ...{ lost: INTEGER, kept: INTEGER },
          ghost: one({ from: "/lost" }),
          writer: one({ from: "/kept" }),
          coded: one({ from: "/kept", to: "/code" }),
          fans: many({}),
          noTable: many({ table: "fans" }),
          noColumn: many({ to: "author" }),
        },
        {},
        ["coded"],
      ),
    });
    const findings = await verify(made, db);
    const lasting = [
      error(
        "Book",
        "/ghost",
        "Some rows of book have no related row in author.",
      ),
      warning("Book", "/writer", "No foreign key vouches"),
      error("Book", "/noTable", `no table or view "fans"`),
      error("Book", "/noColumn", `fan has no column "author"`),
    ];
    expect(findings).toEqual(
      expect.arrayContaining([
        ...lasting,
        error("Book", "/coded", "author (code) is not unique"),
        warning("Book", "/writer", "No index of book starts with kept"),
        warning("Book", "/fans", "No index of fan starts with book_id"),
      ]),
    );
    await mend(db, findings);
    expect(await verify(made, db)).toEqual(lasting);
  });

  test("no table is read whole, even through a view, unless --scan asks", async () => {
    const db = await database(
      engine,
      `${DIGITS};
       CREATE TABLE big (id integer PRIMARY KEY, flag integer NOT NULL);
       INSERT INTO big SELECT n, CASE n WHEN 29999 THEN 7 ELSE 1 END FROM ${THIRTY_THOUSAND} ORDER BY n;
       CREATE VIEW summed AS SELECT sum(1) * 0 AS id FROM big GROUP BY flag;
       ANALYZE ${engine === "mysql" ? "TABLE" : ""} big`,
    );
    const made = projectOf({
      big: schema({ flag: { type: "integer", enum: [0, 1] } }),
      summed: schema({}),
    });
    // Each fault shows only to a statement that reads `big` to its end.
    expect(await verify(made, db)).toEqual([
      warning("Summed", "/id", "Run verify with --scan"),
    ]);
    expect((await command(made, "verify", db.url)).out).toContain(
      "At most 1,000 rows were checked in big",
    );
    expect(await verify(made, db, "--scan")).toEqual([
      error("Big", "/flag", "none of 0, 1"),
      error("Summed", "/id", "rows repeat it"),
    ]);
  });

  if (engine === "sqlite") return;
  test("a column or a table that the user may not read is an error", async () => {
    const db = await database(engine);
    const reader = await db.reader();
    await db.exec(
      `CREATE TABLE book (id integer PRIMARY KEY, cost integer NOT NULL); CREATE TABLE shut (id integer PRIMARY KEY)`,
    );
    const accounts = ["%", "localhost"].map(
      (host) => `'${reader.username}'@'${host}'`,
    );
    await db.exec(
      engine === "postgres"
        ? `GRANT SELECT (id) ON book TO ${reader.username}`
        : `REVOKE SELECT ON ${db.name}.* FROM ${accounts}; GRANT SELECT (id) ON book TO ${accounts}`,
    );
    const made = projectOf({
      book: schema({ cost: INTEGER }),
      shut: schema({}),
    });
    expect(await verify(made, reader)).toEqual([
      error("Book", "/cost", "cost"),
      error("Shut", null, "shut"),
    ]);
  });
});
