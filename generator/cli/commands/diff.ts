import type { StyleName } from "../../options/index.js";
import { text, toggle, type Command } from "../command.js";
import { SCHEMA_FLAGS, schemaOptions } from "./schema-flags.js";

export const diff: Command = {
  operands: "<ref-or-folder> [inputs..]",
  describe: "Say what breaks, and what is newly exposed, since a git ref",
  flags: {
    json: toggle("Print JSON"),
    style: text("The URL style of both versions, if no config file gives it"),
    ...SCHEMA_FLAGS,
  },
  async run(given) {
    const work = await import("../../diff/index.js");
    const { describeChanges } = await import("../../diff/report.js");
    const since = given.last("ref-or-folder")!;
    const changes = work.diff(since, {
      ...schemaOptions(given),
      style: given.last("style") as StyleName | undefined,
    });
    const listed = changes.map(({ resource, pointer, breaks, message }) => ({
      resource,
      pointer,
      breaks,
      message,
    }));
    console.log(
      given.toggle("json")
        ? JSON.stringify({ changes: listed }, null, 2)
        : describeChanges(changes, since),
    );
    return changes.some(({ breaks }) => breaks.length > 0) ? 1 : 0;
  },
};
