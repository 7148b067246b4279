// From the command line to a command and what it was given.

import { resolve } from "node:path";
import yargs, { type Argv } from "yargs";
import { UsageError } from "../fault.js";
import { manifest } from "../installation.js";
import { stat } from "../load/find-inputs.js";
import { didYouMean } from "../load/wording.js";
import { Given, toggle, type Command } from "./command.js";
import { generate } from "./commands/generate.js";
import { COMMANDS } from "./commands/index.js";

export interface Call {
  readonly command: Command;
  readonly given: Given;
  readonly notice: string | undefined;
}

const ALL_FLAGS = new Map([
  ...[generate, ...Object.values(COMMANDS)].flatMap(({ flags }) =>
    Object.entries(flags),
  ),
  ["help", toggle("")],
  ["version", toggle("")],
]);

/** Gives the call, or the text that `--help` or `--version` asks for. */
export function parseArguments(args: readonly string[]): Call | string {
  checkFlags(args);
  const parser = yargs()
    .scriptName("ordery-gen")
    .locale("en")
    .parserConfiguration({
      "camel-case-expansion": false,
      "dot-notation": false,
      "parse-positional-numbers": false,
      "populate--": true,
    })
    .strictOptions()
    .version(manifest.version)
    .alias("h", "help")
    .wrap(Math.min(100, process.stdout.columns || 100))
    .fail((message: string | null, error: Error) => {
      throw new UsageError(message ?? error.message);
    });

  let command = generate;
  const words = Object.entries(COMMANDS).filter(
    ([word]) => !isInput(word, args),
  );
  for (const [word, one] of [["$0", generate] as const, ...words]) {
    parser.command(
      `${word} ${one.operands}`.trim(),
      one.describe,
      (builder) => withOperands(builder, one).options(one.flags),
      () => void (command = one),
    );
  }
  let printed = "";
  const parsed = parser.parseSync([...args], {}, (_error, _parsed, output) => {
    printed = output;
  });
  if (printed) return printed;

  const given = new Given(parsed);
  const first = command === generate ? given.all("inputs")?.[0] : undefined;
  const notice =
    first && Object.hasOwn(COMMANDS, first)
      ? `"${first}" is read as the folder of that name. Write ./${first} to say so, or rename the folder to run the command ${first}.`
      : undefined;
  return { command, given: withRest(parsed, command), notice };
}

/**
 * `ordery-gen init` read the folder init/ before there was such a command, and still does, unless
 * the call has a flag or a URL that only the command can take. `inspect` was always a command.
 */
function isInput(word: string, args: readonly string[]): boolean {
  if (word === "inspect" || !args.includes(word)) return false;
  const isForCommand = (arg: string) => {
    const flag = splitFlag(arg)?.name;
    return flag ? !Object.hasOwn(generate.flags, flag) : arg.includes("://");
  };
  return !!stat(resolve(word))?.isDirectory() && !args.some(isForCommand);
}

function withOperands(builder: Argv, { operands }: Command): Argv {
  for (const [, name = "", dots] of operands.matchAll(/([\w-]+)(\.\.)?/g)) {
    builder.positional(name, {
      type: "string",
      ...(dots && { array: true }),
      ...(name === "inputs" && {
        describe: "Folders, files or globs",
        defaultDescription: "./schemas",
      }),
    });
  }
  return builder;
}

/** What follows `--` is an input, whatever it looks like. An operand too many is not echoed: it may hold a password. */
function withRest(parsed: Record<string, unknown>, command: Command): Given {
  const given = new Given(parsed);
  const rest = [
    ...(given.all("_") ?? []).slice(command === generate ? 0 : 1),
    ...(given.all("--") ?? []),
  ];
  if (rest.length === 0) return given;
  if (!command.operands.includes("inputs..")) {
    throw new UsageError(
      `Too many arguments. The command takes ${command.operands || "only flags"}.`,
    );
  }
  return new Given({
    ...parsed,
    inputs: [...(given.all("inputs") ?? []), ...rest],
  });
}

/** Unlike yargs, this suggests a flag, and does not take `--check=yes` for false. */
function checkFlags(args: readonly string[]): void {
  for (const arg of args) {
    if (arg === "--") return;
    const { name, value = "true" } = splitFlag(arg) ?? {};
    if (name === undefined) continue;
    const type = ALL_FLAGS.get(name)?.type;
    if (!type) {
      const known = [...ALL_FLAGS.keys()].map((one) => `--${one}`);
      throw new UsageError(
        `Unknown flag --${name}. ${didYouMean(`--${name}`, known, "")}`.trim(),
      );
    }
    if (type === "boolean" && !/^(true|false)$/.test(value)) {
      throw new UsageError(`--${name} takes no value.`);
    }
  }
}

function splitFlag(arg: string) {
  const [, name, value] = /^--(?:no-)?([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
  return name === undefined ? undefined : { name, value };
}
