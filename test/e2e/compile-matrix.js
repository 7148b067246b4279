// Compiles the sample schemas' output under each compiler, resolution and host.
// Usage: npm run test:compile

import { generate } from "../../generator/index.ts";
import {
  compile,
  COMPILERS,
  HOSTS,
  NOT_STRICT,
  RESOLUTIONS,
} from "../support/compile.js";
import { Project, ROOT } from "../support/project.js";

const ORMS = ["kysely", "drizzle", "knex", "typeorm"];

const OUTPUTS = {
  ordery: { react: true, client: true, orm: ORMS },
  jsonapi: { style: "jsonapi", client: true, db: ["memory"] },
  nodebrick: { style: "nodebrick", client: true, db: ["none"] },
  // Only a bundler finds an import with no extension.
  bare: { importExtension: "none", db: ["sqlite"] },
  typed: { importExtension: "ts", db: ["sqlite"] },
};

const project = new Project();
try {
  project.link(
    "react",
    "@types/react",
    "kysely",
    "drizzle-orm",
    "knex",
    "typeorm",
  );
  for (const [out, options] of Object.entries(OUTPUTS)) {
    await generate({
      cwd: project.dir,
      inputs: [`${ROOT}/schemas`],
      out,
      ...options,
    });
  }
  for (const version of Object.keys(COMPILERS).sort()) {
    for (const resolution of Object.keys(RESOLUTIONS)) {
      for (const host of Object.keys(HOSTS)) {
        const include = Object.keys(OUTPUTS).filter(
          (out) => out !== "bare" || resolution === "bundler",
        );
        const flags = { allowImportingTsExtensions: true };
        const errors = compile(project, {
          version,
          resolution,
          host,
          include,
          flags,
        });
        console.log(
          `${errors ? "FAIL" : "ok  "} TypeScript ${version}, ${resolution}, ${host} types`,
        );
        if (errors) {
          console.log(errors);
          process.exitCode = 1;
        }
      }
    }
  }
  // As long-standing Vite and NestJS templates have it.
  const LAX = {
    "not strict": {},
    "strictNullChecks alone": { strictNullChecks: true },
  };
  for (const version of Object.keys(COMPILERS).sort()) {
    for (const [name, more] of Object.entries(LAX)) {
      const errors = compile(project, {
        version,
        include: ["ordery", "jsonapi", "nodebrick"],
        flags: { ...NOT_STRICT, ...more },
      });
      console.log(
        errors || `ok   TypeScript ${version}, ${name}, the ES2020 library`,
      );
      if (errors) process.exitCode = 1;
    }
  }
} finally {
  project.remove();
}
