import { describe, expect, test } from "vitest";
import { inspect } from "../../../generator/index.ts";
import { resolveOptions } from "../../../generator/options/index.ts";
import { adviceFor } from "../../../generator/setup/advice.ts";
import { command } from "../../support/command.js";
import { generateIn, project } from "../../support/harness.js";
import { record } from "../../support/project.js";
import { FULL } from "../../support/tier.js";

const using = (packages, more) => ({
  "package.json": {
    name: "shop",
    dependencies: Object.fromEntries(packages.map((name) => [name, "*"])),
    ...more,
  },
});
const compiledWith = (compilerOptions) => ({
  "tsconfig.json": { compilerOptions },
});
const TSC_INIT = compiledWith({
  module: "nodenext",
  verbatimModuleSyntax: true,
});
const NEST = {
  ...using(["@nestjs/core", "typeorm", "pg", "jest", "ts-jest"]),
  ...compiledWith({ module: "commonjs", outDir: "dist" }),
  "src/main.ts": "",
};

describe("init", () => {
  test.each([
    ["nothing", using([]), {}],
    [
      "NestJS",
      NEST,
      {
        out: "src/generated",
        db: ["postgres"],
        orm: ["typeorm"],
        importExtension: "none",
      },
    ],
    [
      "Next.js",
      {
        ...using(["next", "drizzle-orm", "@libsql/client"]),
        ...compiledWith({ module: "esnext" }),
      },
      {
        db: ["sqlite"],
        orm: ["drizzle"],
        react: true,
        importExtension: "none",
      },
    ],
    [
      "ES modules under jest",
      {
        ...using(["jest", "mysql2"], { type: "module" }),
        ...compiledWith({ module: "NodeNext", rootDir: "./lib" }),
      },
      { out: "lib/generated", db: ["mysql"] },
    ],
    ["an ORM on no SQL", using(["typeorm", "mongodb"]), { db: ["mongodb"] }],
    [
      "Prisma",
      {
        "prisma/schema.prisma":
          'generator c {\n provider = "x"\n}\ndatasource db {\n provider = "postgresql"\n}',
      },
      { db: ["postgres"] },
    ],
    [
      "Node's type stripping",
      {
        "base.json": {
          compilerOptions: {
            module: "nodenext",
            allowImportingTsExtensions: true,
          },
        },
        "tsconfig.json": '// Ours.\n{ "extends": "./base.json", }',
      },
      { importExtension: "ts" },
    ],
    [
      "an API description",
      { "openapi.yaml": "openapi: 3.1.0" },
      { inputs: ["openapi.yaml"] },
    ],
    [
      "a broken package.json",
      { "package.json": "", "tsconfig.json": { extends: "./gone" } },
      {},
    ],
  ])("suits a project with %s", async (_, files, options) => {
    const made = project(files);
    expect((await command(made, "init")).code).toBe(0);
    expect(JSON.parse(made.read("ordery.config.json"))).toEqual({
      $schema: expect.stringContaining("config.schema.json"),
      inputs: ["schemas"],
      out: "generated",
      ...options,
    });
  });

  test("writes a first schema only where there is none, and replaces nothing", async () => {
    const made = project();
    await command(made, "init");
    expect((await inspect({ cwd: made.dir })).resources).toMatchObject([
      { name: "Book", key: ["/id"] },
    ]);

    const mine = project({
      "ordery.config.json": '{"inputs":"api"}',
      "api/pet.json": record(),
    });
    const before = mine.files();
    expect(await command(mine, "init")).toMatchObject({
      code: 0,
      out: expect.stringContaining("Kept"),
    });
    expect(mine.files()).toEqual(before);
  });

  test.each([
    ["tsc --init", { ...using([]), ...TSC_INIT }],
    ["NestJS", NEST],
  ])("leaves nothing to mend after %s", async (_, files) => {
    const made = project(files);
    const before = made.files();
    expect(await command(made, "init")).toMatchObject({ code: 0, err: "" });
    expect(made.files()).toMatchObject(before);
  });
});

describe("without init, one notice gives the mend", () => {
  const esm = { type: "module" };
  const mapped = { jest: { moduleNameMapper: { "^(.*)\\.js$": "$1" } } };

  test.each([
    [{ ...using([]), ...TSC_INIT }, /npm pkg set type=module/],
    [NEST, /^jest .*"importExtension": "none"/],
    [
      { ...using(["ts-jest"]), ...TSC_INIT },
      /turn off "verbatimModuleSyntax".*"importExtension": "none"/,
    ],
    [{ ...using(["jest"], esm), ...TSC_INIT }, /moduleNameMapper/],
    [using(["next"]), /^Next\.js .*"none"/],
    [{ ...using([], esm), ...TSC_INIT }, undefined],
    [{ ...NEST, ...using(["jest"], mapped) }, undefined],
  ])("%j", (files, mend) => {
    const settings = resolveOptions({ cwd: project(files).dir });
    expect(adviceFor(settings)).toEqual(
      mend ? [expect.stringMatching(mend)] : [],
    );
  });

  test.runIf(FULL)(
    "until it is followed, though the output is fresh",
    async () => {
      const made = project({
        ...using([]),
        ...TSC_INIT,
        "schemas/book.json": record(),
      });
      expect((await generateIn(made, { db: ["none"] })).notices).toHaveLength(
        1,
      );
      made.write(using([], esm));
      expect((await generateIn(made, { db: ["none"] })).notices).toEqual([]);
    },
  );
});
