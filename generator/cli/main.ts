import { FaultError, UsageError } from "../fault.js";
import { parseArguments } from "./arguments.js";
import { count } from "./report.js";

/** Gives the exit code: 0 done, 1 stale or faulty input, 2 wrong usage. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    const call = parseArguments(args);
    if (typeof call === "string") {
      console.log(call);
      return 0;
    }
    if (call.notice && !call.given.toggle("quiet")) console.error(call.notice);
    return await call.command.run(call.given);
  } catch (error) {
    if (error instanceof UsageError) {
      console.error(`${error.message}\nSee ordery-gen --help.`);
      return 2;
    }
    if (!(error instanceof FaultError)) throw error;
    console.error(
      `${error.message}\n\n${count(error.faults.length, "fault")}. No file was changed.`,
    );
    return 1;
  }
}
