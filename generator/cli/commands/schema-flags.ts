// The flags that say which schemas to read, for every command that reads them.

import type { Options } from "../../options/index.js";
import { text, type Given } from "../command.js";

export const SCHEMA_FLAGS = {
  module: text(
    "Run this .ts or .js file, and read the schemas that it exports (repeatable)",
  ),
  resource: text("Only this resource or named definition (repeatable)"),
  config: text("The config file [default: ordery.config.json]"),
};

export function schemaOptions(given: Given): Options {
  return {
    inputs: given.all("inputs"),
    modules: given.all("module"),
    resource: given.all("resource"),
    config: given.last("config"),
  };
}
