import { spawn } from "node:child_process";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { command } from "../../support/command.js";
import { compile } from "../../support/compile.js";
import { project } from "../../support/harness.js";
import { record, ROOT } from "../../support/project.js";

const ZOD = `import * as z from "zod";\n`;
const priced = (type) => `${ZOD}export const price = z.${type}();`;

/** TypeScript, which jiti loads, imports plain modules, which Node loads. */
function shop(more) {
  const made = project({
    "src/book.ts": `${ZOD}import { price } from "./parts.js";
      export const Book = z.object({ id: z.int(), price });`,
    "src/parts.ts": `export { price } from "../lib/index.mjs";`,
    "lib/index.mjs": `export { price } from "./price.mjs";`,
    "lib/price.mjs": priced("number"),
    "ordery.config.json": { db: ["none"] },
    ...more,
  });
  made.link("zod", "tsx");
  return made;
}

test("--module goes with other inputs, and --check follows its imports", async () => {
  const made = shop({ "schemas/shelf.json": record() });
  const args = ["schemas", "--module", "src/book.ts"];
  expect((await command(made, ...args)).out).toMatch(/^2 resources/);
  expect(made.read("generated/book.ts")).toContain(
    "Source: src/book.ts (Book)",
  );
  expect(compile(made)).toBe("");
  expect((await command(made, ...args, "--check")).code).toBe(0);
  made.write({ "lib/price.mjs": priced("string") });
  expect(await command(made, ...args, "--check")).toMatchObject({
    code: 1,
    err: expect.stringContaining("generated/book.ts"),
  });
});

test("--watch follows a module's imports, and outlives a broken one", async () => {
  const made = shop();
  const bin = ["--import", "tsx", join(ROOT, "generator/bin.ts")];
  const child = spawn(
    process.execPath,
    [...bin, "--watch", "--module", "src/book.ts"],
    { cwd: made.dir },
  );
  onTestFinished(() => child.kill());
  let errors = "";
  child.stderr.on("data", (text) => (errors += text));
  const soon = (look) => vi.waitFor(look, { timeout: 90_000 });
  const gives = (text) =>
    soon(() => expect(made.read("generated/book.ts")).toContain(text));

  await gives("price: number");
  made.write({ "lib/price.mjs": priced("string") });
  await gives("price: string");
  made.write({ "src/parts.ts": "export const price = {;" });
  await soon(() => expect(errors).toContain("parts.ts:1:"));
  made.write({ "src/parts.ts": priced("boolean") });
  await gives("price: boolean");
});

test.each([
  [`throw new Error("No DATABASE_URL");`, "cannot be loaded: No DATABASE_URL"],
  [`process.exit(3);`, "ended the process (exit code 3)"],
  [`export const answer = 42;`, "exports no schema"],
  [`import { z } from "zod/v3"; export const A = z.object({});`, "zod 3"],
  [
    `${ZOD}export const A = z.object({ id: z.int() }).meta({\n"x-ordery": {\n  sort: ["/di"] } });`,
    `src/a.ts:4:3: sort of A names "/di"`,
  ],
])("a faulty module is a fault: %s", async (code, message) => {
  const made = shop({ "src/a.ts": code });
  const { code: status, err } = await command(made, "--module", "src/a.ts");
  expect([status, err]).toEqual([1, expect.stringContaining(message)]);
  expect(err).toContain("1 fault.");
  expect(made.has("generated")).toBe(false);
});

test("nothing but --module runs a module", async () => {
  const made = project({
    "src/a.mjs": `import fs from "node:fs"; fs.writeFileSync("ran", "");`,
  });
  expect((await command(made, "src/a.mjs")).err).toContain(
    "--module src/a.mjs",
  );
  expect((await command(made, "--module", "src/b.ts")).err).toContain(
    "does not exist",
  );
  expect(made.has("ran")).toBe(false);
});
