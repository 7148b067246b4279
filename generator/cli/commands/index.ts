import type { Command } from "../command.js";
import { diff } from "./diff.js";
import { init } from "./init.js";
import { inspect } from "./inspect.js";
import { pull } from "./pull.js";
import { verify } from "./verify.js";

/** By their word, in the order of `--help`. With no word, the command is `generate`. */
export const COMMANDS: Readonly<Record<string, Command>> = {
  init,
  inspect,
  pull,
  verify,
  diff,
};
