import { UsageError } from "../../fault.js";
import { text, toggle, type Command } from "../command.js";
import { createProgress } from "../progress.js";
import { SCHEMA_FLAGS } from "./schema-flags.js";

export const pull: Command = {
  operands: "[database]",
  describe: "Write a schema for each table and view of a database",
  flags: {
    out: { ...text("The schemas' folder [default: ./schemas]"), alias: "o" },
    table: text("Only these tables or views (repeatable)"),
    schema: text("Only the tables of these schemas (repeatable)"),
    case: text("Properties' names: keep or camel [default: keep]"),
    relations: toggle("Turn foreign keys into relations"),
    config: SCHEMA_FLAGS.config,
  },
  async run(given) {
    const started = performance.now();
    const letterCase = given.last("case");
    if (
      letterCase !== undefined &&
      letterCase !== "keep" &&
      letterCase !== "camel"
    )
      throw new UsageError("--case is keep or camel.");
    const work = await import("../../pull/index.js");
    const { describePull } = await import("../../pull/report.js");
    const progress = createProgress(process.stderr);
    const pulled = await work
      .pull({
        database: given.last("database"),
        out: given.last("out"),
        tables: given.list("table"),
        schemas: given.list("schema"),
        case: letterCase,
        relations: given.toggle("relations"),
        config: given.last("config"),
        onProgress: (step, done, total) =>
          progress.update(done, total, step, "tables"),
      })
      .finally(progress.clear);
    console.log(describePull(pulled, (performance.now() - started) / 1000));
    return 0;
  },
};
