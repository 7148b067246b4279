// Codecs from schemas, through the real loader and model but with no files emitted.

import { load } from "../../../generator/load/index.ts";
import { buildModel } from "../../../generator/model/index.ts";
import { toPageState } from "../../../generator/model/page-state/index.ts";
import { resolveOptions } from "../../../generator/options/index.ts";
import { definePageState } from "../../../templates/url/page-state/define.ts";
import { Project } from "../../support/project.js";

export function codecOf(schema) {
  const project = new Project({ "schemas/form.schema.json": schema });
  try {
    const settings = resolveOptions({ cwd: project.dir });
    const [named] = buildModel(load(settings), settings).pageStates;
    return definePageState(toPageState(named).properties);
  } finally {
    project.remove();
  }
}

export const state = (properties, rest) =>
  object(properties, { "x-ordery": { kind: "params" }, ...rest });
export const codec = (properties, rest) => codecOf(state(properties, rest));

export const string = { type: "string" };
export const integer = { type: "integer" };
export const boolean = { type: "boolean" };
export const array = (items) => ({ type: "array", items });
export const object = (properties, rest) => ({
  type: "object",
  properties,
  ...rest,
});
export const map = (values) => ({
  type: "object",
  additionalProperties: values,
});
export const nullable = (schema) => ({
  ...schema,
  type: [schema.type, "null"],
});
export const noted = (schema, annotation) => ({
  ...schema,
  "x-ordery": annotation,
});
export const encoded = (schema, encoding) => noted(schema, { encoding });

export const LIST_ENCODINGS = [
  "repeat",
  "comma",
  "bracket",
  "index",
  "underscore",
  "json",
];
export const OBJECT_ENCODINGS = ["bracket", "dot", "pairs", "json"];
