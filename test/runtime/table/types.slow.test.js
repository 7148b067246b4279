// The manual's table, and misuses of the table and the client, under both versions of TanStack Table.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { generate } from "../../../generator/index.js";
import { compile } from "../../support/compile.js";
import { Project, ROOT } from "../../support/project.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

const nine = /```ts\n([^]*?)```/.exec(read("docs/tables.md"))[1];
const eight = nine
  .replace("@tanstack/react-table", "react-table-8")
  .replace(/const features = [^;]*;\n/, "")
  .replace(
    "useTable({ features,",
    "useReactTable({ getCoreRowModel: tanstack.getCoreRowModel(),",
  );

let project;

beforeAll(async () => {
  project = new Project({
    "nine.ts": nine,
    "eight.ts": eight,
    "usage.ts": read("test/runtime/table/usage.ts"),
  });
  project.link("react", "@types/react", "react-table-8");
  project.link("@tanstack/react-table", "@tanstack/react-query");
  await generate({
    inputs: [join(ROOT, "schemas")],
    out: project.path("generated"),
    db: [],
    react: true,
    client: true,
  });
});

afterAll(() => project.remove());

test("the manual's table takes at most 30 lines, and no cast", () => {
  expect(nine.trimEnd().split("\n").length).toBeLessThanOrEqual(30);
  expect(nine).not.toMatch(/(?<!\*) as |\bany\b|@ts-/);
});

test.each([5.4, 7])(
  "it compiles, and the misuses do not, under TypeScript %s",
  (version) => {
    const flags = {
      declaration: false,
      emitDeclarationOnly: false,
      noEmit: true,
    };
    expect(compile(project, { version, flags, include: ["*.ts"] })).toBe("");
  },
);
