// The manual prints the table of fits. Run this file with `--update` after its path to refresh the page.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "prettier";
import { expect, test } from "vitest";
import { ENGINE_NAMES } from "../../../../generator/database/catalogue.ts";
import { RULES } from "../../../../generator/database/fits/index.ts";
import { ROOT } from "../../../support/project.js";

const PAGE = join(ROOT, "docs/column-fits.md");
const HEAD = ["Column", "Fits", "Fits if every value does", "Only returned"];

/** `uuid (none, text)` for `uuid` and `uuid:text`. */
function declarations(list = []) {
  const storages = new Map();
  for (const [type, storage = "none"] of list.map((as) => as.split(":")))
    storages.set(type, [...(storages.get(type) ?? []), storage]);
  return Array.from(storages, ([type, all]) =>
    all.join() === "none"
      ? type
      : `${type} (${all.sort((a, b) => (b === "none") - (a === "none")).join(", ")})`,
  ).join("; ");
}

function table(rules) {
  const types = new Map();
  for (const { types: own, fits, fitsIf, shows } of rules) {
    const cells = [declarations(fits), declarations(fitsIf), shows].join(" | ");
    types.set(cells, [...(types.get(cells) ?? []), ...own]);
  }
  const name = (type) =>
    /^other|^no type|^composite/.test(type) ? type : `\`${type}\``;
  const rows = Array.from(
    types,
    ([cells, all]) => `${all.map(name).join(", ")} | ${cells}`,
  );
  return [HEAD.join(" | "), HEAD.map(() => "---").join(" | "), ...rows]
    .map((row) => `| ${row} |`)
    .join("\n");
}

test("the manual prints the table of fits", async () => {
  const [introduction] = readFileSync(PAGE, "utf8").split("## PostgreSQL");
  const sections = Object.entries(RULES).map(
    ([engine, rules]) => `## ${ENGINE_NAMES[engine]}\n\n${table(rules)}\n`,
  );
  const page = await format(introduction + sections.join("\n"), {
    parser: "markdown",
  });
  await expect(page).toMatchFileSnapshot(PAGE);
});
