import { toggle, type Command } from "../command.js";
import { SCHEMA_FLAGS, schemaOptions } from "./schema-flags.js";

export const inspect: Command = {
  operands: "[inputs..]",
  describe: "List each resource's fields, and what was left out",
  flags: { json: toggle("Print JSON"), ...SCHEMA_FLAGS },
  async run(given) {
    const { formatInspection, inspect } = await import("../../inspect.js");
    const inspection = await inspect(schemaOptions(given));
    console.log(
      given.toggle("json")
        ? JSON.stringify(inspection, null, 2)
        : formatInspection(inspection),
    );
    return 0;
  },
};
