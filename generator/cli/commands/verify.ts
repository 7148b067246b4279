import { toggle, type Command } from "../command.js";
import { createProgress } from "../progress.js";
import { SCHEMA_FLAGS, schemaOptions } from "./schema-flags.js";

export const verify: Command = {
  operands: "[database] [inputs..]",
  describe: "Hold the schemas against a database",
  flags: {
    scan: toggle("Check every row, not only each table's first 1,000"),
    json: toggle("Print JSON"),
    ...SCHEMA_FLAGS,
  },
  async run(given) {
    const work = await import("../../verify/index.js");
    const { describeVerified } = await import("../../verify/report.js");
    const progress = createProgress(process.stderr);
    const verified = await work
      .verify({
        schemas: schemaOptions(given),
        database: given.last("database"),
        scan: given.toggle("scan") ?? false,
        onProgress: (done, total) =>
          progress.update(done, total, "Verifying", "resources"),
      })
      .finally(progress.clear);
    const { findings } = verified;
    console.log(
      given.toggle("json")
        ? JSON.stringify({ findings }, null, 2)
        : describeVerified(verified),
    );
    return findings.some(({ level }) => level === "error") ? 1 : 0;
  },
};
