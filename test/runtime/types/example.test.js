import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { generate } from "../../../generator/index.ts";
import { compile } from "../../support/compile.js";
import { project } from "../../support/harness.js";
import { ROOT } from "../../support/project.js";

it("stops the example's table header compiling when its field leaves the sort list", async () => {
  const made = project();
  for (const folder of ["schemas", "examples/bookshop/page"])
    cpSync(join(ROOT, folder), made.path(folder), { recursive: true });
  made.link("react", "@types/react", "@types/react-dom");
  const build = async () => {
    await generate({ cwd: made.dir, react: true, db: [] });
    return compile(made, {
      flags: { jsx: "react-jsx" },
      include: ["examples"],
    });
  };
  expect(await build()).toBe("");

  const schema = JSON.parse(made.read("schemas/book.schema.json"));
  schema["x-ordery"].sort = schema["x-ordery"].sort.filter(
    (pointer) => pointer !== "/publishedOn",
  );
  made.write({ "schemas/book.schema.json": schema });
  expect((await build()).trim()).toMatch(
    /^examples\/bookshop\/page\/table\.tsx\(.*Type '"\/publishedOn"' is not assignable to type 'BookSortField'\.$/,
  );
});
