import { generate } from "../../../../generator/index.ts";
import { load } from "../../../support/load.js";
import { Project } from "../../../support/project.js";
import { SCHEMAS } from "./schemas.js";
import { tableOf, WORLD } from "./world.js";

/** What the generator exports for the world, as `(name, suffix) => export`. */
export async function generateWorld(options) {
  const made = new Project(SCHEMAS);
  try {
    made.link(...(options?.orm ? ["kysely", "drizzle-orm"] : []));
    await generate({ cwd: made.dir, ...options });
    const modules = Object.keys(WORLD)
      .map(tableOf)
      .flatMap((file) => [`${file}.js`, `${file}.db.js`]);
    const exported = await load(
      made,
      modules.map((file) => `export * from "./generated/${file}";`).join("\n"),
    );
    return (name, suffix = "") => exported[tableOf(name) + suffix];
  } finally {
    made.remove();
  }
}
