// A user's project in a temporary folder.

import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The sample schemas without relations, whose Book is the plain resource of the budgets. */
export const PLAIN_SCHEMAS = join(ROOT, "test/e2e/released/schemas");

/** Next.js and React Router 8, which `npm run test:install` puts there. */
export const BROWSER_PACKAGES = join(ROOT, "test/e2e/browser/node_modules");

export class Project {
  dir = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "ordery-gen-test-")));

  /** A file's content is text, bytes, or a value to write as JSON. */
  constructor(files = {}) {
    fs.mkdirSync(this.path("node_modules"));
    this.write({ "package.json": { type: "module" }, ...files });
  }

  path(...names) {
    return join(this.dir, ...names);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const isRaw = typeof content === "string" || Buffer.isBuffer(content);
      fs.mkdirSync(dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(
        this.path(name),
        isRaw ? content : JSON.stringify(content, null, 2),
      );
    }
  }

  read(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  has(name) {
    return fs.existsSync(this.path(name));
  }

  remove(name = ".") {
    fs.rmSync(this.path(name), { recursive: true, force: true });
  }

  /** Makes the repository's copy of each package available here. */
  link(...packages) {
    for (const name of packages) {
      const target = this.path("node_modules", name);
      fs.mkdirSync(dirname(target), { recursive: true });
      const from =
        name === "next" ? BROWSER_PACKAGES : join(ROOT, "node_modules");
      fs.symlinkSync(join(from, name), target, "junction");
    }
  }

  /** The text of every file beneath `folder`, by its path from there. */
  files(folder = ".") {
    const base = this.path(folder);
    const entries = fs
      .readdirSync(base, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .sort()
      .map((file) => [
        relative(base, file).replaceAll("\\", "/"),
        fs.readFileSync(file, "utf8"),
      ]);
    return Object.fromEntries(entries);
  }
}

/** The schema of an object with an `id` and these properties. */
export function record(properties = {}, rest = {}) {
  return {
    type: "object",
    required: ["id"],
    properties: { id: { type: "integer" }, ...properties },
    ...rest,
  };
}
