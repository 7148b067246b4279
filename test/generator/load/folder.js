import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { displayPath, FaultError } from "../../../generator/fault.js";
import { load } from "../../../generator/load/index.js";
import { buildModel } from "../../../generator/model/index.js";
import { resolveOptions } from "../../../generator/options/index.js";

/** A temporary folder of files. A value that is neither text nor bytes is saved as JSON. */
export function folder(files) {
  const root = mkdtempSync(join(tmpdir(), "ordery-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), isRaw ? content : JSON.stringify(content));
  }
  return root;
}

export function modelOf(files, options) {
  const settings = resolveOptions({
    cwd: folder(files),
    inputs: ["."],
    ...options,
  });
  return buildModel(load(settings), settings);
}

/** Each fault of the run as `file:line:column cause mend`. */
export function faultsOf(files, options) {
  const cwd = folder(files);
  try {
    const settings = resolveOptions({ cwd, inputs: ["."], ...options });
    buildModel(load(settings), settings);
    return [];
  } catch (error) {
    if (!(error instanceof FaultError)) throw error;
    return error.faults.map(({ location: at, cause, mend }) => {
      const place = at
        ? `${displayPath(at.file, cwd)}:${at.line}:${at.column} `
        : "";
      return `${place}${cause} ${mend}`;
    });
  }
}

export const string = { type: "string" };
export const integer = { type: "integer" };
export const object = (properties, more) => ({
  type: "object",
  properties,
  ...more,
});
export const array = (items) => ({ type: "array", items });
export const ref = (name) => ({ $ref: `#/$defs/${name}` });
export const annotated = (schema, keys) => ({ ...schema, "x-ordery": keys });

export function resourceOf(schema, config) {
  const files = { "thing.json": schema };
  if (config) files["ordery.config.json"] = { resources: { Thing: config } };
  return modelOf(files).resources[0];
}

export const pointersOf = (resource) => Object.keys(resource.spec.fields);
export const namesOf = (model) => model.resources.map(({ name }) => name);
