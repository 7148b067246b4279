// `init` and one run, in the projects that people start from.

import assert from "node:assert/strict";
import { install, npx, run } from "./installed.js";

const listing = (from) => `
import { book } from "${from("index")}";
import { bookMemory } from "${from("book.db")}";
const rows = [{ id: 1, title: "Ubik", price: 12 }, { id: 2, title: "Dune", price: 9 }];
const titles = bookMemory.list(book.parse("").value!, rows).data.map(({ title }) => title);
`;

export function afterNpmInit(project, source) {
  project.remove("package.json");
  run(project.dir, "npm", "init", "-y");
  install(project, source, "typescript@6");
  npx(project, "tsc", "--init");
  npx(project, "ordery-gen", "init");
  npx(project, "ordery-gen");
  const code = listing((module) => `./generated/${module}.js`);
  project.write({ "app.mts": `${code}console.log(titles.join());` });
  npx(project, "tsc");
  assert.equal(run(project.dir, "node", "app.mjs"), "Dune,Ubik");
}

/** As `nest new` sets TypeScript and jest up. */
export function underTsJest(project, source) {
  const code = listing((module) => `./generated/${module}`);
  project.write({
    "package.json": {
      name: "api",
      jest: {
        moduleFileExtensions: ["js", "json", "ts"],
        rootDir: "src",
        testRegex: ".*\\.spec\\.ts$",
        transform: { "^.+\\.(t|j)s$": "ts-jest" },
      },
    },
    "tsconfig.json": {
      compilerOptions: {
        ...{ module: "commonjs", target: "ES2021", outDir: "./dist" },
        ...{ declaration: true, skipLibCheck: true },
        ...{ experimentalDecorators: true, emitDecoratorMetadata: true },
        ...{ strictNullChecks: true, noImplicitAny: false },
      },
    },
    "src/main.ts": `${code}console.log(titles.join());`,
    "src/book.spec.ts": `${code}it("sorts", () => expect(titles).toEqual(["Dune", "Ubik"]));`,
  });
  install(
    project,
    source,
    "typescript@5",
    "jest@30",
    "ts-jest@29",
    "@types/jest@30",
  );
  npx(project, "ordery-gen", "init");
  npx(project, "ordery-gen");
  npx(project, "jest");
  npx(project, "tsc");
  assert.equal(run(project.dir, "node", "dist/main.js"), "Dune,Ubik");
}
