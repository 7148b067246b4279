// The cache may save time, but must never change an answer.

import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeEach, expect, test, vi } from "vitest";
import { render } from "../../../generator/emit/render/index.ts";
import { load } from "../../../generator/load/index.ts";
import { generateIn, project } from "../../support/harness.js";
import { record } from "../../support/project.js";

vi.mock("../../../generator/emit/render/index.ts", { spy: true });
vi.mock("../../../generator/load/index.ts", { spy: true });

const SHOP = {
  "schemas/book.json": record({ price: { $ref: "../parts/money.json" } }),
  "schemas/author.json": record({ name: { type: "string" } }),
  "parts/money.json": { type: "number" },
  "ordery.config.json": { resources: { Book: { table: "aaaa" } } },
};

let made;
beforeEach(async () => {
  made = project(SHOP);
  await settle();
});

/** A file as young as the run is not trusted. */
async function settle() {
  await sleep(20);
  await generateIn(made);
  vi.clearAllMocks();
}

test("with nothing changed, no schema is loaded", async () => {
  expect(await generateIn(made)).toMatchObject({
    stale: false,
    resources: ["Author", "Book"],
  });
  expect((await generateIn(made, { check: true })).stale).toBe(false);
  expect(load).not.toHaveBeenCalled();
});

test("with one schema changed, only its files are rendered", async () => {
  made.write({ "schemas/author.json": record({ alias: { type: "string" } }) });
  await generateIn(made);
  const rendered = render.mock.calls.map(([, file]) => file);
  expect(rendered).toEqual(
    ["author.ts", "author.db.ts"].map((name) => made.path("generated", name)),
  );
});

/** Leaves the file's size and time as they were. */
function edit(name, from, to) {
  const { atime, mtime } = fs.statSync(made.path(name));
  made.write({ [name]: made.read(name).replace(from, to) });
  fs.utimesSync(made.path(name), atime, mtime);
}

test.each(
  Object.entries({
    "an edited schema": () => edit("schemas/author.json", "name", "nick"),
    "a new schema": () => made.write({ "schemas/more/shelf.json": record() }),
    "a removed schema": () => made.remove("schemas/author.json"),
    "a renamed schema": () =>
      fs.renameSync(
        made.path("schemas/author.json"),
        made.path("schemas/bard.json"),
      ),
    "a file that a $ref leads to": () =>
      edit("parts/money.json", "number", "string"),
    "an edited config": () => edit("ordery.config.json", "aaaa", "bbbb"),
    "a removed config": () => made.remove("ordery.config.json"),
    "a new .editorconfig": () =>
      made.write({ ".editorconfig": "[book.ts]\nindent_size = 4" }),
    "a prettier config within the output": () =>
      made.write({ "generated/runtime/db/.prettierrc": "semi: false" }),
    "edited output": () => edit("generated/book.ts", "/price", "/prize"),
    "an edited runtime": () =>
      edit("generated/runtime/query/core.ts", "class", "CLASS"),
    "missing output": () => made.remove("generated/index.ts"),
    "an orphan": () =>
      made.write({ "generated/old.ts": made.read("generated/book.ts") }),
  }),
)("%s is noticed", async (_, change) => {
  change();
  expect((await generateIn(made, { check: true })).stale).toBe(true);
  await generateIn(made);
  made.remove("node_modules/.cache");
  expect((await generateIn(made, { check: true })).stale).toBe(false);
});

test("other options are noticed", async () => {
  expect(
    (await generateIn(made, { check: true, importExtension: "ts" })).stale,
  ).toBe(true);
});

test("a schema that changes during a run is noticed by the next", async () => {
  made.write({ "schemas/author.json": record() });
  await sleep(20);
  render.mockImplementationOnce((...args) => {
    made.write({ "schemas/author.json": record({ late: { type: "string" } }) });
    return render(...args);
  });
  await generateIn(made);
  expect((await generateIn(made)).updated).toContain("author.ts");
});

test("a shared prettier config is looked into", async () => {
  made.write({
    ".prettierrc": '"./style.cjs"',
    "style.cjs": "module.exports = globalThis.testStyle;",
  });
  globalThis.testStyle = { semi: true };
  await settle();
  globalThis.testStyle.overrides = [
    { files: "book.ts", options: { semi: false } },
  ];
  expect((await generateIn(made, { check: true })).updated).toEqual([
    "book.ts",
  ]);
});

test("a damaged cache is passed over", async () => {
  const [[name, text]] = Object.entries(made.files("node_modules"));
  made.write({ [`node_modules/${name}`]: text.replace("Author", "Ghosts") });
  expect(await generateIn(made)).toMatchObject({
    stale: false,
    resources: ["Author", "Book"],
  });
});
