import { execFileSync } from "node:child_process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { generate } from "../../../generator/index.ts";
import { load } from "../../support/load.js";
import { Project, ROOT } from "../../support/project.js";
import { STYLES } from "../styles/resources.js";
import { schemaOf, WORLD } from "./world.js";

const LIMITS = fileURLToPath(new URL("limits.js", import.meta.url));

/** Generates the world in every style. `code` has the exports by style, and `remove` deletes the files. */
export async function generateWorld() {
  const made = new Project();
  const modules = [];
  for (const name of Object.keys(WORLD)) {
    const file = name.toLowerCase();
    made.write({ [`schemas/${file}.json`]: schemaOf(name) });
    modules.push(`${file}.js`, `${file}.db.js`);
  }
  const entry = [];
  for (const style of Object.keys(STYLES)) {
    // The other styles only parse.
    const db = style === "ordery" ? undefined : [];
    await generate({ cwd: made.dir, style, out: style, db });
    const lines = modules
      .filter((file) => made.has(`${style}/${file.replace(/js$/, "ts")}`))
      .map((file) => `export * from "./${style}/${file}";`);
    made.write({ [`${style}.ts`]: lines.join("\n") });
    entry.push(`export * as ${style} from "./${style}.ts";`);
  }
  return {
    code: await load(made, entry.join("\n")),
    remove: () => made.remove(),
    /** Throws unless each request past a limit is refused. Gives the milliseconds that each took. */
    passLimits() {
      const bundle = pathToFileURL(made.path("node_modules/entry.mjs")).href;
      const flags = ["--import", "tsx", "--max-old-space-size=128"];
      return JSON.parse(
        execFileSync(process.execPath, [...flags, LIMITS, bundle], {
          cwd: ROOT,
        }),
      );
    },
  };
}
