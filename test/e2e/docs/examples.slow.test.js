// Every TypeScript block of the manual is compiled as a module beside the sample output.

import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  symlinkSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { generate } from "../../../generator/index.ts";
import { compile } from "../../support/compile.js";
import { project } from "../../support/harness.js";
import { BROWSER_PACKAGES, ROOT } from "../../support/project.js";
import { FULL } from "../../support/tier.js";

const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
].map((path) => ({ path, text: readFileSync(join(ROOT, path), "utf8") }));

const examples = pages.flatMap(({ path, text }) =>
  [...text.matchAll(/^```(tsx?)\n([^]*?)^```/gm)].map(
    ({ 1: extension, 2: code, index }) => ({
      file: `${path.replace(/\W/g, "-")}-line-${text.slice(0, index).split("\n").length}.${extension}`,
      style: /^\/\/ --style (\w+)/.exec(code)?.[1] ?? "ordery",
      code: `${code}\nexport {};\n`,
    }),
  ),
);

/** A block that opens with `json title="schemas/…"` joins the sample schemas. */
const schemas = Object.fromEntries(
  pages.flatMap(({ text }) =>
    [...text.matchAll(/^```json title="(schemas\/.+)"\n([^]*?)^```/gm)].map(
      ([, path, schema]) => [path, schema],
    ),
  ),
);

// Next.js is installed only for the full tier.
const canCompile = ({ code }) => FULL || !code.includes('from "next/');

it.each(["ordery", "jsonapi", "nodebrick"])(
  "compiles the examples in the %s style",
  async (style) => {
    const own = examples.filter(
      (example) => example.style === style && canCompile(example),
    );
    expect(own).not.toEqual([]);
    const made = project(
      Object.fromEntries(own.map(({ file, code }) => [file, code])),
    );
    made.remove("node_modules");
    symlinkSync(
      join(ROOT, "node_modules"),
      made.path("node_modules"),
      "junction",
    );
    cpSync(join(ROOT, "schemas"), made.path("schemas"), { recursive: true });
    made.write(schemas);
    await generate({
      cwd: made.dir,
      style,
      react: true,
      client: true,
      orm: ["kysely", "drizzle", "knex", "typeorm"],
    });
    const flags = {
      target: "es2022",
      jsx: "react-jsx",
      types: ["node"],
      declaration: false,
      experimentalDecorators: true,
      noUnusedLocals: false,
      noUnusedParameters: false,
      noPropertyAccessFromIndexSignature: false,
      paths: {
        "ordery-gen": [join(ROOT, "generator/index.ts")],
        "next/*": [join(BROWSER_PACKAGES, "next/*")],
      },
    };
    expect(
      compile(made, {
        resolution: "bundler",
        flags,
        include: ["*.ts", "*.tsx"],
      }),
    ).toBe("");
  },
);

/** Each heading's anchor, as GitHub makes it. */
const anchorsOf = (text) =>
  [...text.replace(/```[^]*?```/g, "").matchAll(/^#+ (.+)/gm)].map(
    ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
  );

it("has no link to a file or a heading that does not exist", () => {
  const links = pages.flatMap(({ path, text }) =>
    [
      ...text
        .replace(/```[^]*?```|`[^`\n]*`/g, "")
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?/g),
    ].map(([, file, anchor]) => ({
      from: path,
      to: join(ROOT, file ? join(dirname(path), file) : path),
      anchor,
    })),
  );
  const leadsSomewhere = ({ to, anchor }) =>
    existsSync(to) &&
    (!anchor || anchorsOf(readFileSync(to, "utf8")).includes(anchor));
  expect(links).not.toEqual([]);
  expect(links.filter((link) => !leadsSomewhere(link))).toEqual([]);
});
