// Sets a project up. It only adds files, and never changes one.

import { lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { format, resolveConfig } from "prettier";
import { displayPath, FaultError } from "../fault.js";
import { findInputs } from "../load/find-inputs.js";
import { CONFIG_NAME, resolveOptions } from "../options/index.js";
import { isSystemError } from "../write/errors.js";
import { adviceFor } from "./advice.js";
import { chooseOptions, needsOwnPackage } from "./choose.js";
import { readToolchain } from "./toolchain.js";

const FIRST_SCHEMA = {
  $schema: "https://json-schema.org/draft/2020-12/schema",
  description:
    "A first schema. Change it to match a table of yours, or remove it.",
  type: "object",
  "x-ordery": {
    table: "books",
    columnCase: "snake",
    search: ["/title"],
    defaultSort: "/title",
  },
  required: ["id", "title", "price"],
  properties: {
    id: { type: "integer" },
    title: { type: "string" },
    price: { type: "number" },
    publishedOn: { type: ["string", "null"], format: "date" },
  },
};

const SCHEMA_LIBRARIES = [
  "zod",
  "valibot",
  "arktype",
  "typebox",
  "@sinclair/typebox",
];

export interface Initialised {
  /** What was done and what to do next, a line each. */
  readonly lines: readonly string[];
  readonly notices: readonly string[];
}

export async function init(cwd: string): Promise<Initialised> {
  const toolchain = readToolchain(cwd);
  const options = chooseOptions(cwd, toolchain);
  const $schema = "./node_modules/ordery-gen/generator/config.schema.json";
  const chosen = Object.entries(options).map(
    ([name, value]) => `${name}: ${String(value)}`,
  );
  const lines = [
    (await create(join(cwd, CONFIG_NAME), { $schema, ...options }, cwd))
      ? `Wrote ${CONFIG_NAME} (${chosen.join("; ")}).`
      : `Kept ${CONFIG_NAME} as it is.`,
  ];

  const settings = resolveOptions({ cwd });
  const shown = (file: string) => displayPath(file, cwd);
  const folder = settings.inputs.find((input) => !/[.*{[]/.test(shown(input)));
  const hasSchema = settings.modules.length + findInputs(settings).length > 0;
  if (!hasSchema && folder) {
    const file = join(folder, "book.schema.json");
    if (await create(file, FIRST_SCHEMA, cwd))
      lines.push(`Wrote ${shown(file)}, a first schema.`);
  }
  const marker = join(settings.out, "package.json");
  if (
    needsOwnPackage(toolchain) &&
    (await create(marker, { type: "module" }, cwd))
  ) {
    lines.push(
      `Wrote ${shown(marker)}, since your tsconfig.json allows import and export only in ES modules.`,
      `  Your own files need that too: name them .mts, or run npm pkg set type=module.`,
    );
  }

  lines.push("", "Next: npx ordery-gen");
  if (!hasSchema) {
    lines.push(
      `For schemas from your database: npx ordery-gen pull "$DATABASE_URL" --relations`,
    );
    const library = SCHEMA_LIBRARIES.find((name) =>
      toolchain.packages.has(name),
    );
    if (library)
      lines.push(`For your ${library} schemas: npx ordery-gen --module FILE`);
  }
  return { lines, notices: adviceFor(settings) };
}

/** False if something has that name already. */
async function create(
  file: string,
  value: object,
  cwd: string,
): Promise<boolean> {
  try {
    if (lstatSync(file, { throwIfNoEntry: false })) return false;
    const style = await resolveConfig(file, { editorconfig: true }).catch(
      () => null,
    );
    const text = await format(JSON.stringify(value), {
      ...style,
      plugins: [],
      filepath: file,
    });
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: "wx" });
    return true;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const cause = `Cannot write ${displayPath(file, cwd)} (${error.code}).`;
    const mend = "Check that its folder is one, and that you may write there.";
    throw new FaultError([{ location: undefined, cause, mend }], cwd);
  }
}
