import { UsageError } from "../../fault.js";
import { toResult } from "../../generate.js";
import { DATABASES, ORMS } from "../../options/choices.js";
import type { Options } from "../../options/index.js";
import { text, toggle, type Command, type Given } from "../command.js";
import { runOnce } from "../once.js";
import { SCHEMA_FLAGS, schemaOptions } from "./schema-flags.js";

export const generate: Command = {
  operands: "[inputs..]",
  describe: "Generate TypeScript from JSON Schema",
  flags: {
    out: { ...text("The output folder [default: ./generated]"), alias: "o" },
    db: text(`Back ends, of ${DATABASES.join(",")}; or none [default: all]`),
    style: text(
      "The URL style: ordery, jsonapi or nodebrick [default: ordery]",
    ),
    orm: text(`ORM adapters, of ${ORMS.join(",")}`),
    react: toggle("Also write React hooks"),
    client: toggle("Also write typed clients"),
    openapi: toggle("Also write openapi.json"),
    "import-extension": text("How imports end: js, ts or none [default: js]"),
    ...SCHEMA_FLAGS,
    check: toggle("Write nothing, and fail if the output is stale"),
    watch: toggle("Run again whenever an input changes"),
    quiet: toggle("Print nothing but faults and stale files"),
  },
  async run(given) {
    const options = toOptions(given);
    const check = given.toggle("check") === true;
    if (given.toggle("watch")) {
      if (!check) return (await import("../watch.js")).watch(options);
      throw new UsageError(
        "--check and --watch do not go together. Choose one.",
      );
    }
    const { stale } = toResult(await runOnce({ options, check }));
    return check && stale ? 1 : 0;
  },
};

/** `resolveOptions` checks them, as it does for the API and the config file. */
function toOptions(given: Given): Options {
  return {
    ...schemaOptions(given),
    out: given.last("out"),
    db: given.list("db"),
    style: given.last("style"),
    orm: given.list("orm"),
    react: given.toggle("react"),
    client: given.toggle("client"),
    openapi: given.toggle("openapi"),
    importExtension: given.last("import-extension"),
    quiet: given.toggle("quiet"),
  } as Options;
}
