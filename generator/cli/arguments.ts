import parser from "yargs-parser";
import { UsageError } from "../fault.js";
import { didYouMean } from "../load/wording.js";
import type { Options } from "../options/index.js";
import { ALL_FLAGS, GENERATE_FLAGS, PARSER_CONFIGURATION } from "./flags.js";

export type Command =
  | { name: "generate"; options: Options; check: boolean; watch: boolean }
  | { name: "inspect"; options: Options; json: boolean }
  /** For `--help` and `--version`. */
  | { name: "print"; text: string };

export async function parseArguments(
  args: readonly string[],
): Promise<Command> {
  checkFlags(args);
  const parsed =
    parsePlainRun(args) ?? (await import("./usage.js")).parseFully(args);
  return typeof parsed === "string"
    ? { name: "print", text: parsed }
    : toCommand(parsed, args);
}

/** The rest of yargs takes longer to load than a run with nothing to do takes in all. */
function parsePlainRun(args: readonly string[]) {
  const namesOf = (wanted: string) =>
    Object.entries(GENERATE_FLAGS).flatMap(([name, { type }]) =>
      type === wanted ? name : [],
    );
  const { argv, error } = parser.detailed([...args], {
    string: namesOf("string"),
    boolean: namesOf("boolean"),
    narg: Object.fromEntries(namesOf("string").map((name) => [name, 1])),
    alias: { out: GENERATE_FLAGS.out.alias },
    configuration: PARSER_CONFIGURATION,
  });
  const known = ["_", GENERATE_FLAGS.out.alias, ...Object.keys(GENERATE_FLAGS)];
  const isPlain =
    !error &&
    Object.keys(argv).every((name) => known.includes(name)) &&
    !argv._.some((word) => word === "inspect" || word === "help");
  return isPlain ? argv : undefined;
}

/** Unlike yargs, this suggests a flag, and does not take `--check=yes` for false. */
function checkFlags(args: readonly string[]): void {
  for (const arg of args) {
    if (arg === "--") return;
    const [, name, value] = /^--(?:no-)?([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
    if (name === undefined) continue;
    const type = ALL_FLAGS.get(name)?.type;
    if (!type) {
      const known = [...ALL_FLAGS.keys()].map((one) => `--${one}`);
      throw new UsageError(
        `Unknown flag --${name}. ${didYouMean(`--${name}`, known, "")}`.trim(),
      );
    }
    if (type === "boolean" && !/^(true|false)$/.test(value ?? "true")) {
      throw new UsageError(`--${name} takes no value.`);
    }
  }
}

function toCommand(
  parsed: Record<string, unknown>,
  args: readonly string[],
): Command {
  const all = (name: string) => [parsed[name] ?? []].flat() as string[];
  const last = (name: string) => all(name).at(-1);
  const list = (name: string) =>
    name in parsed
      ? all(name).flatMap((value) =>
          String(value)
            .split(",")
            .map((item) => item.trim()),
        )
      : undefined;

  // What follows `--` stays in `_`, after the command's name.
  const rest = all("_");
  const isInspect =
    rest[0] === "inspect" && args[args.indexOf("inspect") - 1] !== "--";
  // `resolveOptions` checks these, as it does for the API and the config file.
  const options = {
    inputs: [...all("inputs"), ...rest.slice(isInspect ? 1 : 0)],
    out: last("out"),
    db: list("db"),
    style: last("style"),
    orm: list("orm"),
    react: parsed["react"],
    openapi: parsed["openapi"],
    resource: "resource" in parsed ? all("resource") : undefined,
    importExtension: last("import-extension"),
    quiet: parsed["quiet"],
    config: last("config"),
  } as Options;
  if (isInspect)
    return { name: "inspect", options, json: parsed["json"] === true };

  const check = parsed["check"] === true;
  const watch = parsed["watch"] === true;
  if (check && watch) {
    throw new UsageError("--check and --watch do not go together. Choose one.");
  }
  return { name: "generate", options, check, watch };
}
