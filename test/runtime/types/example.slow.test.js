import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { generate } from "../../../generator/index.ts";
import { compile } from "../../support/compile.js";
import { project } from "../../support/harness.js";
import { ROOT } from "../../support/project.js";

it("stops the example's page compiling when a field or a facet leaves the schema", async () => {
  const made = project();
  for (const folder of ["schemas", "examples/bookshop/page"])
    cpSync(join(ROOT, folder), made.path(folder), { recursive: true });
  made.link("react", "@types/react", "@types/react-dom");
  made.link("@tanstack/react-query", "@tanstack/react-table");
  const build = async () => {
    await generate({ cwd: made.dir, react: true, client: true, db: [] });
    return compile(made, {
      flags: { jsx: "react-jsx" },
      include: ["examples"],
    });
  };
  expect(await build()).toBe("");

  const schema = JSON.parse(made.read("schemas/book.schema.json"));
  const { facets } = schema["x-ordery"];
  schema["x-ordery"].facets = facets.filter((pointer) => pointer !== "/genre");
  const renamed = JSON.stringify(schema).replaceAll("rating", "score");
  made.write({ "schemas/book.schema.json": renamed });
  const errors = await build();
  expect(errors).toMatch(/page\/columns\.tsx\(.*"\/rating"/);
  expect(errors).toMatch(/page\/use-shop\.ts\([^]*"\/genre"/);
});
