// How many files a user commits, and what each may import.

import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { compile, NOT_STRICT } from "../../support/compile.js";
import { generateIn, project } from "../../support/harness.js";
import { record, ROOT } from "../../support/project.js";

/** With each feature that brings runtime of its own. */
const RICH = record(
  {
    title: { type: "string" },
    price: { type: "string", format: "decimal" },
    sequelId: { type: ["integer", "null"] },
    sequel: { $ref: "#", "x-ordery": { relation: { from: "/sequelId" } } },
    addedAt: { type: "string", format: "date-time" },
  },
  {
    "x-ordery": {
      search: { fields: ["/title"], accents: "ignore" },
      facets: ["/title"],
      stats: ["/price"],
    },
  },
);

test.each([
  [["postgres"], 12],
  [undefined, 20],
])("one schema with db %j gives at most %i files", async (db, most) => {
  const { created } = await generateIn(project({ "schemas/book.json": RICH }), {
    db,
  });
  expect(created).toContain("runtime/db/postgres.ts");
  expect(created.length).toBeLessThanOrEqual(most);
});

test("each file of a resource names its schema", async () => {
  const made = project({
    "schemas/shop/book.schema.json": record(),
    "schemas/api.json": {
      openapi: "3.1.0",
      components: { schemas: { Pet: record() } },
    },
  });
  await generateIn(made, { react: true });
  for (const ending of [".ts", ".db.ts", ".react.ts"]) {
    const source = (name) =>
      made.read(`generated/${name}${ending}`).split("\n")[1];
    expect(source("book")).toBe("// Source: schemas/shop/book.schema.json");
    expect(source("pet")).toBe("// Source: schemas/api.json (Pet)");
  }
});

test("no file for the browser imports a file for the server", () => {
  const filesReachedFrom = (...entryPoints) =>
    Object.keys(
      buildSync({
        absWorkingDir: `${ROOT}generated`,
        entryPoints,
        bundle: true,
        packages: "external",
        outdir: "unwritten",
        write: false,
        metafile: true,
      }).metafile.inputs,
    );
  const isServers = (path) =>
    /\.(db|scopes)\.ts$|^runtime\/(db|orm)\//.test(path);
  const forBrowser = filesReachedFrom("**/*.ts").filter(
    (path) => !isServers(path),
  );
  expect(forBrowser).toEqual(
    expect.arrayContaining([
      "index.ts",
      "book.react.ts",
      "runtime/url/core.ts",
    ]),
  );
  expect(filesReachedFrom("book.db.ts")).toContain("runtime/db/core.ts");
  expect(filesReachedFrom(...forBrowser).filter(isServers)).toEqual([]);
});

test("the output compiles with strictNullChecks but without noImplicitAny", () => {
  const flags = { ...NOT_STRICT, strictNullChecks: true, rootDir: ROOT };
  expect(compile(project(), { flags, include: [`${ROOT}generated`] })).toBe("");
});
