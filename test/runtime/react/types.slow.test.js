import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { generate } from "../../../generator/index.js";
import { compile } from "../../support/compile.js";
import { Project, ROOT } from "../../support/project.js";

let project;

beforeAll(async () => {
  project = new Project();
  for (const name of ["usage.tsx", "tanstack-usage.tsx", "migrated-usage.tsx"])
    project.write({ [name]: readFileSync(new URL(name, import.meta.url)) });
  project.link("react", "@types/react", "react-router", "next");
  project.link("@tanstack/react-router");
  await generate({
    inputs: [join(ROOT, "schemas")],
    out: project.path("generated"),
    db: [],
    react: true,
  });
});

afterAll(() => project.remove());

const withTypesOf = (types) => ({
  include: ["generated", "usage.tsx"],
  flags: {
    jsx: "react-jsx",
    paths: {
      react: [join(ROOT, "node_modules", types, "index.d.ts")],
      "react/jsx-runtime": [
        join(ROOT, "node_modules", types, "jsx-runtime.d.ts"),
      ],
    },
  },
});

test.each(["@types/react", "types-react-18"])(
  "the hooks and routes are typed, with %s",
  (types) => {
    expect(compile(project, withTypesOf(types))).toBe("");
  },
);

test("TanStack Router's links are checked against the resource", () => {
  const flags = { jsx: "react-jsx", declaration: false };
  expect(compile(project, { include: ["tanstack-usage.tsx"], flags })).toBe("");
});

test("code that was written for the libraries that we replace compiles", () => {
  project.link("use-query-params");
  const flags = { jsx: "react-jsx", declaration: false, skipLibCheck: true };
  expect(compile(project, { include: ["migrated-usage.tsx"], flags })).toBe("");
});

test("a param that the pattern lacks is named", () => {
  project.write({
    "route.ts": `
      import { createRoute } from "./generated/runtime/react/index.js";
      import { NumberParam } from "./generated/runtime/url/params.js";
      createRoute("/shelves/:id", { isbn: NumberParam });`,
  });
  expect(compile(project, { include: ["route.ts"] })).toContain(
    "/shelves/:id has no :isbn",
  );
});
