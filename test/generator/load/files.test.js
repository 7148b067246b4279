import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { displayPath } from "../../../generator/fault.js";
import { findInputs, load } from "../../../generator/load/index.js";
import { resolveOptions } from "../../../generator/options/index.js";
import {
  faultsOf,
  folder,
  modelOf,
  namesOf,
  object,
  pointersOf,
  string,
} from "./folder.js";

const schema = object({
  größe: { type: "string", description: "a\nb" },
  id: string,
});
const json = JSON.stringify(schema, null, 2);
const yaml = `type: object
properties:
  größe:
    type: string
    description: |
      a
      b
  id: { type: string }
`;
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("a file gives the same resource", () => {
  test.each([
    ["with a BOM", "a.json", "\uFEFF" + json],
    ["as UTF-16LE", "a.json", utf16("\uFEFF" + json)],
    ["as UTF-16BE", "a.json", utf16("\uFEFF" + json).swap16()],
    ["as UTF-16LE without a BOM", "a.json", utf16(json)],
    ["as UTF-16BE without a BOM", "a.yaml", utf16(yaml).swap16()],
    ["with CRLF", "a.json", json.replaceAll("\n", "\r\n")],
    ["as YAML with CRLF", "a.yml", yaml.replaceAll("\n", "\r\n")],
    ["as YAML with CR", "a.yml", yaml.replaceAll("\n", "\r")],
    ["between YAML markers", "a.yaml", `---\n${yaml}---\n`],
    ["with comments", "a.jsonc", `// a\n${json.replace("{", "{ /* b */")}`],
    ["with trailing commas", "a.json", json.replace(/\n( *)\}/g, ",\n$1}")],
    ["with an upper-case extension", "a.SCHEMA.JSON", json],
  ])("%s", (_, file, content) => {
    const facts = ({ resources: [{ name, spec, storage, notes }] }) => [
      name,
      spec,
      storage,
      notes,
    ];
    expect(facts(modelOf({ [file]: content }))).toEqual(
      facts(modelOf({ "a.json": json })),
    );
  });
});

test("other files, and data that is no schema, are passed over", () => {
  const model = modelOf({
    "a.json": schema,
    "package.json": { name: "shop", type: "module" },
    "place.json": { type: "Feature", properties: { name: "Lagos" } },
    "rows.json": [{ type: "object" }],
    "tsconfig.json": { $schema: "https://example.com/tsconfig" },
    "pods.yaml": "kind: Pod\n---\nkind: Service\n",
    "empty.json": "",
    "README.md": "{",
  });
  expect(namesOf(model)).toEqual(["A"]);
});

test("broken files are all reported, each at its place", () => {
  expect(
    faultsOf({
      "a.json": '{\r\n  "type": "object"\r\n  "properties": {}\r\n}',
      "b.json": '{ "type": "object",',
      "c.yaml": "type: object\nproperties:\n\tid: {}\n",
      "d.json": Buffer.from('{\n "const": "größe" }', "latin1"),
      "e.schema.json": "",
      "f.yaml": "type: object\n---\ntype: object\n",
      "g.yaml": "type: object\nproperties:\n  id: {}\n  id: {}\n",
      "h.json": '{\u00a0"type": "object" }',
    }),
  ).toEqual([
    expect.stringMatching(/^a.json:3:3 .*Put a comma/),
    expect.stringMatching(/^b.json:1:20 .*ends too soon/),
    expect.stringMatching(/^c.yaml:3:1 .*Tabs/),
    expect.stringMatching(/^d.json:2:14 .*Save the file as UTF-8/),
    expect.stringMatching(/^e.schema.json:1:1 The file is empty/),
    expect.stringMatching(/^f.yaml:3:1 A second YAML document/),
    expect.stringMatching(/^g.yaml:4:3 "id" is given twice/),
    expect.stringMatching(/^h.json:1:2 .*<U\+00A0>/),
  ]);
});

test("YAML aliases and merge keys are followed, and keys stay as written", () => {
  const uses = Array.from({ length: 300 }, (_, n) => `  p${n}: *text`);
  const [{ spec }] = modelOf({
    "a.yaml": `type: object
x-base: &base { id: { type: integer }, name: &text { type: string } }
properties:
  id: { type: boolean }
  <<: *base
  007: { type: [string, null] }
  __proto__: *text
${uses.join("\n")}`,
  }).resources;
  expect(spec.fields).toMatchObject({
    "/id": { type: "boolean" },
    "/name": { type: "string" },
    "/007": { type: "string" },
    "/__proto__": { type: "string" },
    "/p299": { type: "string" },
  });
});

test("properties keep the file's order, numbers too", () => {
  const { resources } = modelOf({
    "a.json": '{"properties":{"b":{"type":"string"},"2":{"type":"string"}}}',
  });
  expect(pointersOf(resources[0])).toEqual(["/b", "/2"]);
});

describe("finding inputs", () => {
  const files = {
    "(shop)/a.json": schema,
    "(shop)/deep/b.YML": yaml,
    "(shop)/node_modules/c.json": schema,
    "(shop)/.cache/d.json": schema,
    "(shop)/out/openapi.json": schema,
    "(shop)/notes.txt": "",
    "(shop)/ordery.config.json": {},
  };
  const found = (inputs, out = "(shop)/out") => {
    const cwd = folder(files);
    return findInputs(resolveOptions({ cwd, inputs, out })).map((file) =>
      displayPath(file, cwd),
    );
  };

  test("a folder leaves out dependencies, the output and the config", () => {
    expect(found(["(shop)", "(shop)/a.json"])).toEqual([
      "(shop)/a.json",
      "(shop)/deep/b.YML",
    ]);
  });

  test("a glob starts from the folder that exists", () => {
    expect(found(["(shop)/*.json"])).toEqual(["(shop)/a.json"]);
  });

  test("schemas may lie in the output folder, or in a package", () => {
    expect(found(["(shop)/deep"], "(shop)")).toEqual(["(shop)/deep/b.YML"]);
    expect(found(["(shop)/node_modules"])).toEqual([
      "(shop)/node_modules/c.json",
    ]);
  });

  test("an input that gives nothing is a fault", () => {
    const files = { "schemas/id.json": string };
    expect(faultsOf(files, { inputs: ["shemas", "*.yaml"] })).toEqual([
      'The input shemas does not exist. Did you mean "schemas"?',
      expect.stringContaining("*.yaml matches no JSON or YAML file"),
    ]);
    expect(faultsOf(files)).toEqual([
      expect.stringContaining("No schema in . describes an object"),
    ]);
  });

  test("the files that were read include those outside the inputs", () => {
    const cwd = folder({
      "schemas/a.json": object({ b: { $ref: "../lib/b.json" } }),
      "lib/b.json": { $ref: "c.json" },
      "lib/c.json": string,
      "lib/unused.json": string,
    });
    expect(load(resolveOptions({ cwd })).files).toEqual(
      ["lib/b.json", "lib/c.json", "schemas/a.json"].map((at) => join(cwd, at)),
    );
  });
});
