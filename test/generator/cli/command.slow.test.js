import { spawn } from "node:child_process";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createProgress } from "../../../generator/cli/progress.ts";
import { command } from "../../support/command.js";
import { project } from "../../support/harness.js";
import { record, ROOT } from "../../support/project.js";

const SHOP = {
  "schemas/book.json": record({ title: { type: "string" } }),
  "schemas/author.json": record({ name: { type: "string" } }),
  "ordery.config.json": { db: ["memory"] },
};

test("a run ends with a summary that names what it removed", async () => {
  const made = project(SHOP);
  expect(await command(made)).toEqual({
    code: 0,
    out: expect.stringMatching(
      /^2 resources in generated: \d+ files created \([\d.]+ s\)\.\n$/,
    ),
    err: "",
  });
  expect((await command(made, "./schemas")).out).toContain("up to date");
  made.remove("schemas/author.json");
  expect((await command(made)).out).toMatch(
    /removed +generated\/author\.ts\n1 resource in .*2 removed/,
  );
  expect(await command(made, "--quiet")).toEqual({ code: 0, out: "", err: "" });
});

test("flags win over the config, before or after the inputs", async () => {
  const made = project({
    ...SHOP,
    "ordery.config.json": { db: ["none"], out: "a", react: true },
  });
  const args = [
    "--db",
    "postgres, memory",
    "--no-react",
    "--resource",
    "Book",
    "schemas",
    "-o",
    "007",
  ];
  expect((await command(made, ...args)).code).toBe(0);
  expect(made.read("007/book.db.ts")).toMatch(/bookPostgres[^]*bookMemory/);
  expect(
    ["a", "007/author.ts", "007/book.react.ts"].filter((path) =>
      made.has(path),
    ),
  ).toEqual([]);
});

test("--check lists every stale file and writes nothing", async () => {
  const made = project(SHOP);
  expect((await command(made, "--check")).code).toBe(1);
  expect(made.has("generated")).toBe(false);
  await command(made);
  expect((await command(made, "--check")).code).toBe(0);

  made.remove("schemas/author.json");
  made.remove("generated/book.db.ts");
  const before = made.files();
  const { code, err } = await command(made, "--check", "--quiet");
  expect(code).toBe(1);
  expect(err.split("\n").slice(0, 4)).toEqual([
    "changed  generated/index.ts",
    "missing  generated/book.db.ts",
    "orphaned generated/author.db.ts",
    "orphaned generated/author.ts",
  ]);
  expect(made.files()).toEqual(before);
});

test("faults are listed together, with no stack, and nothing changes", async () => {
  const made = project(SHOP);
  await command(made);
  made.write({
    "schemas/book.json": record({ cover: { $ref: "cover.json" } }),
    "schemas/shelf.schema.json": "{ oops",
  });
  const before = made.files();
  const { code, err } = await command(made);
  expect(code).toBe(1);
  expect(err).toMatch(
    /^schemas\/book\.json:\d+:\d+: [^]*^schemas\/shelf\.schema\.json:1:\d+: /m,
  );
  expect(err).not.toMatch(/^\s+at /m);
  expect(made.files()).toEqual(before);
});

test.each([
  [["--chek"], /chek[^]*--check/],
  [["--db", "postgre"], /postgres/],
  [["--db", ""], /db/],
  [["--style", "rest"], /jsonapi/],
  [["--out"], /out/],
  [["--no-out"], /out/],
  [["--check=perhaps"], /check/],
  [["--check", "--watch"], /together/],
  [["--config", "none.json"], /none\.json/],
  [["--orm", "knex", "--db", "none"], /knex|orm/],
  [["--json"], /json/],
  [["inspect", "--watch"], /watch/],
])("%j is wrong usage", async (args, message) => {
  const made = project(SHOP);
  expect(await command(made, ...args)).toEqual({
    code: 2,
    out: "",
    err: expect.stringMatching(message),
  });
  expect(made.has("generated")).toBe(false);
});

test("--help, --version and inspect print and write nothing", async () => {
  const made = project(SHOP);
  expect((await command(made, "--help")).out).toContain("--import-extension");
  expect((await command(made, "--version")).out).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect((await command(made, "inspect")).out).toContain("/title");
  const { resources } = JSON.parse(
    (await command(made, "inspect", "--json", "schemas/book.json")).out,
  );
  expect(resources).toMatchObject([
    { name: "Book", file: "schemas/book.json" },
  ]);
  expect(made.has("generated")).toBe(false);
});

test.each([
  [true, ["\r\x1b[KGenerating: 2 of 9 files", "\r\x1b[K"]],
  [false, []],
])(
  "progress shows only late, and only on a terminal (%s)",
  (isTTY, expected) => {
    vi.useFakeTimers();
    vi.stubEnv("TERM", "xterm");
    onTestFinished(() => vi.useRealTimers().unstubAllEnvs());
    const written = [];
    const progress = createProgress({
      isTTY,
      write: (text) => written.push(text),
    });
    progress.update(1, 9);
    vi.advanceTimersByTime(1000);
    progress.update(2, 9);
    progress.clear();
    expect(written).toEqual(expected);
  },
);

describe("--watch", () => {
  test("follows edits, references, new folders and the config, and outlives a fault", async () => {
    const made = project({ ...SHOP, "schemas/book.json": "{" });
    const args = ["--import", "tsx", join(ROOT, "generator/bin.ts"), "--watch"];
    made.link("tsx");
    const child = spawn(process.execPath, args, { cwd: made.dir });
    onTestFinished(() => child.kill());
    let errors = "";
    child.stderr.on("data", (text) => (errors += text));
    const soon = (look) => vi.waitFor(look, { timeout: 60_000 });
    const output = (name) => made.read(`generated/${name}`);

    await soon(() => expect(errors).toContain("schemas/book.json:1:"));
    made.write({
      "schemas/book.json": record({ price: { $ref: "../parts/money.json" } }),
    });
    await soon(() => expect(errors).toContain("money.json"));
    made.write({ "parts/money.json": { type: "number" } });
    await soon(() => expect(output("book.ts")).toContain("price?: number"));
    made.write({ "parts/money.json": { type: "string" } });
    await soon(() => expect(output("book.ts")).toContain("price?: string"));
    made.write({ "schemas/new/shelf.json": record() });
    await soon(() => expect(output("index.ts")).toContain("shelf"));
    made.write({ "ordery.config.json": { db: ["none"] } });
    await soon(() => expect(made.has("generated/book.db.ts")).toBe(false));
    made.write({ ".prettierrc": { singleQuote: true } });
    await soon(() => expect(output("book.ts")).toContain("'/price'"));
    expect(child.exitCode).toBe(null);
  });
});
