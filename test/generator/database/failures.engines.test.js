// Every address here is a file, a port or a server that the test run has opened itself.

import { once } from "node:events";
import { connect, createServer } from "node:net";
import {
  afterEach,
  beforeEach,
  describe,
  expect,
  onTestFinished,
  test,
  vi,
} from "vitest";
import { command } from "../../support/command.js";
import { project } from "../../support/harness.js";
import { record } from "../../support/project.js";
import { database, ENGINES } from "./databases.js";

const PASSWORD = "hunter2-secret";

beforeEach(() => void vi.stubEnv("DATABASE_URL", ""));
afterEach(() => void vi.unstubAllEnvs());

async function listen(onSocket) {
  const sockets = [];
  const server = createServer((socket) => {
    sockets.push(socket.on("error", () => {}));
    onSocket(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return server.address().port;
}

/** The near end of a connection: we hold its port, and nothing listens on it. */
async function deadPort() {
  const socket = connect(await listen(() => {}), "127.0.0.1");
  await once(
    socket.on("error", () => {}),
    "connect",
  );
  onTestFinished(() => socket.destroy());
  return socket.localPort;
}

/** Each command gives one sentence and its mend, and changes nothing. */
async function expectFault(url, cause, words = ["pull", "verify"]) {
  const made = project({
    "schemas/book.json": record(),
    "notes.txt": "No database. ".repeat(20),
  });
  const before = made.files();
  for (const word of words) {
    const { code, out, err } = await command(made, word, url);
    expect({ code, out }).toEqual({ code: 1, out: "" });
    expect(err).toMatch(
      /^\S.*\.\n {2}\S.*[.?]\n\n1 fault\. No file was changed\.\n$/,
    );
    expect(err).toContain(cause);
    expect(err).not.toContain("hunter2");
    expect(made.files()).toEqual(before);
  }
}

const urlAt = (scheme, port, password = PASSWORD) =>
  `${scheme}://ann:${password}@127.0.0.1:${port}/shop`;

describe.each(ENGINES.filter((engine) => engine !== "sqlite"))(
  "%s",
  (engine) => {
    test("a wrong password, and a wrong database", async () => {
      const db = await database(
        engine,
        "CREATE TABLE book (id integer PRIMARY KEY)",
      );
      const { url } = await db.reader();
      const changed = (parts) => Object.assign(new URL(url), parts).href;
      await expectFault(
        changed({ password: PASSWORD }),
        "refused the user or the password",
      );
      await expectFault(
        changed({ password: "" }),
        "refused the user or the password",
      );
      await expectFault(
        changed({ pathname: `${db.name}_not` }),
        "There is no database",
      );
    });

    test("a server that never answers", async () => {
      const url = urlAt(engine, await listen(() => {}));
      await expectFault(url, "did not answer within 5 seconds", ["pull"]);
    });
  },
);

if (ENGINES.includes("sqlite")) {
  test.each(["postgres", "mysql"])(
    "a %s server that is down, or hangs up",
    async (scheme) => {
      await expectFault(
        urlAt(scheme, await deadPort()),
        "nothing is listening there",
      );
      await expectFault(
        urlAt(scheme, await listen((socket) => socket.end())),
        "Cannot read",
      );
    },
  );

  test("an address that cannot be read is not repeated", async () => {
    const port = await deadPort();
    await expectFault(urlAt("postgres", port, "#hunter2"), "URL is malformed");
    await expectFault(urlAt("oracle", port), "oracle:// cannot be read");
    await expectFault(
      `ann:${PASSWORD}@127.0.0.1:${port}/shop`,
      "no URL and no file's path",
    );
  });

  test("a file that is missing, or is no database", async () => {
    await expectFault("gone.db", "The SQLite file gone.db does not exist.");
    await expectFault("notes.txt", "notes.txt is not a SQLite database.");
    await expectFault("schemas", "schemas is not a SQLite database.");
  });

  test("DATABASE_URL stands in for the argument", async () => {
    const made = project();
    expect(await command(made, "pull")).toMatchObject({
      code: 2,
      err: expect.stringContaining("No database is named"),
    });
    const db = await database(
      "sqlite",
      "CREATE TABLE book (id integer PRIMARY KEY)",
    );
    vi.stubEnv("DATABASE_URL", db.url);
    expect((await command(made, "pull", "--table", "bok")).err).toContain(
      `Did you mean "book"?`,
    );
    expect(made.has("schemas")).toBe(false);
    expect((await command(made, "pull")).code).toBe(0);
    expect((await command(made, "verify")).out).toMatch(
      /^1 resource against .*: no errors or warnings\.\n$/,
    );
  });
}
