// No flag has a default here: one that is left out gives way to the config file.

import { DATABASES, ORMS } from "../options/rules.js";

const text = (describe: string) =>
  ({ type: "string", requiresArg: true, describe }) as const;
const flag = (describe: string) => ({ type: "boolean", describe }) as const;

const COMMON = {
  resource: text("Only this resource or named definition (repeatable)"),
  config: text("The config file [default: ordery.config.json]"),
};

export const GENERATE_FLAGS = {
  out: { ...text("The output folder [default: ./generated]"), alias: "o" },
  db: text(`Back ends, of ${DATABASES.join(",")}; or none [default: all]`),
  style: text("The URL style: ordery, jsonapi or nodebrick [default: ordery]"),
  orm: text(`ORM adapters, of ${ORMS.join(",")}`),
  react: flag("Also write React hooks"),
  openapi: flag("Also write openapi.json"),
  "import-extension": text("How imports end: js, ts or none [default: js]"),
  ...COMMON,
  check: flag("Write nothing, and fail if the output is stale"),
  watch: flag("Run again whenever an input changes"),
  quiet: flag("Print nothing but faults and stale files"),
};

export const INSPECT_FLAGS = { json: flag("Print JSON"), ...COMMON };

export const ALL_FLAGS = new Map(
  Object.entries({
    ...GENERATE_FLAGS,
    ...INSPECT_FLAGS,
    help: flag(""),
    version: flag(""),
  }),
);

export const PARSER_CONFIGURATION = {
  "camel-case-expansion": false,
  "dot-notation": false,
  "parse-positional-numbers": false,
};
