import { join } from "node:path";
import { expect, test } from "vitest";
import configSchema from "../../../generator/config.schema.json";
import { FaultError, UsageError } from "../../../generator/fault.js";
import {
  DATABASES,
  IMPORT_EXTENSIONS,
  ORMS,
  STYLES,
} from "../../../generator/options/choices.js";
import { resolveOptions } from "../../../generator/options/index.js";
import { faultsOf, folder } from "./folder.js";

test("defaults", () => {
  const cwd = folder({});
  expect(resolveOptions({ cwd })).toMatchObject({
    inputs: [join(cwd, "schemas")],
    out: join(cwd, "generated"),
    db: ["postgres", "mysql", "sqlite", "mongodb", "n1ql", "memory"],
    style: "ordery",
    orm: [],
    react: false,
    importExtension: "js",
    configFile: undefined,
  });
});

test("a config's paths start from it, and explicit options win", () => {
  const cwd = folder({
    "api/gen.json": Buffer.from(
      '\uFEFF{ "inputs": "s", "out": "o", // why\r\n "react": true, "style": "jsonapi", "db": ["none"], }',
      "utf16le",
    ),
  });
  const config = "api/gen.json";
  expect(resolveOptions({ cwd, config })).toMatchObject({
    inputs: [join(cwd, "api/s")],
    out: join(cwd, "api/o"),
    react: true,
    db: [],
  });
  expect(
    resolveOptions({
      cwd,
      config,
      out: "o",
      react: false,
      style: undefined,
      db: ["memory", "postgres", "memory"],
    }),
  ).toMatchObject({
    out: join(cwd, "o"),
    react: false,
    style: "jsonapi",
    db: ["postgres", "memory"],
  });
});

test.each([
  [{ db: ["postgress"] }, 'Did you mean "postgres"?'],
  [{ db: ["none", "mysql"] }, "Keep one or the other"],
  [{ ouy: "x" }, 'Did you mean "out"?'],
  [{ toString: 1 }, 'Unknown option "toString"'],
  [{ react: "yes" }, "true or false"],
  [{ out: "" }, "non-empty"],
  [{ config: "absent.json" }, "absent.json does not exist"],
  [
    { inputs: ["postgres://me:secret@db/shop"] },
    /^A database is no input[^:]*$/,
  ],
  ["./schemas", "Options are an object"],
])("%j is wrong usage", (options, message) => {
  expect(() => resolveOptions(options)).toThrow(UsageError);
  expect(() => resolveOptions(options)).toThrow(message);
});

test("a config's faults have places and suggestions", () => {
  const config =
    '{\n  "stlye": "jsonapi",\n  "orm": ["knex", "kysley"],\n  "__proto__": {}\n}';
  expect(faultsOf({ "ordery.config.json": config })).toEqual([
    'ordery.config.json:2:3 Unknown option "stlye". Did you mean "style"?',
    expect.stringMatching(/^ordery.config.json:3:19 .*Did you mean "kysely"/),
    expect.stringMatching(/^ordery.config.json:4:3 Unknown option "__proto__"/),
  ]);
});

test("an empty config is a fault", () => {
  expect(faultsOf({ "ordery.config.json": "" })).toEqual([
    expect.stringMatching(/^ordery.config.json:1:1 The config is empty/),
  ]);
});

test("the message lists each fault once, by place", () => {
  const cwd = folder({});
  const at = (line) => ({
    location: { file: join(cwd, "a/b.json"), line, column: 2 },
    cause: "Cause.",
    mend: "Mend.",
  });
  expect(new FaultError([at(10), at(9), at(10)], cwd).message).toBe(
    "a/b.json:9:2: Cause.\n  Mend.\na/b.json:10:2: Cause.\n  Mend.",
  );
});

test.each([
  ["db", [...DATABASES, "none"]],
  ["orm", ORMS],
  ["style", STYLES],
  ["importExtension", IMPORT_EXTENSIONS],
])("the config's JSON Schema has every choice of %s", (key, choices) => {
  const rule = configSchema.properties[key];
  const lists = rule.anyOf ? [rule.anyOf[0].items, rule.anyOf[1]] : [rule];
  for (const list of lists) expect(list.enum).toEqual(choices);
});
