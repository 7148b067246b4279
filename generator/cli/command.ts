// What a command of ordery-gen is. They are listed in commands/index.ts.

export interface Command {
  /** What may follow its word, as yargs spells it: `[inputs..]`, `<ref>`, or nothing. */
  readonly operands: string;
  readonly describe: string;
  /** No flag has a default here: one that is left out gives way to the config file. */
  readonly flags: Readonly<Record<string, Flag>>;
  /** Gives the exit code. It imports its work itself, so that no other command waits for that. */
  readonly run: (given: Given) => Promise<number>;
}

export interface Flag {
  readonly type: "string" | "boolean";
  readonly describe: string;
  readonly requiresArg?: true;
  readonly alias?: string;
}

/** A flag with a value. */
export function text(describe: string): Flag {
  return { type: "string", requiresArg: true, describe };
}

export function toggle(describe: string): Flag {
  return { type: "boolean", describe };
}

/** The flags and operands of one call, by name. Each is undefined if it was left out. */
export class Given {
  readonly #parsed: Readonly<Record<string, unknown>>;

  constructor(parsed: Readonly<Record<string, unknown>>) {
    this.#parsed = parsed;
  }

  /** `--resource A --resource B` gives both. */
  all(name: string): string[] | undefined {
    const value = this.#parsed[name];
    return value === undefined ? undefined : ([value].flat() as string[]);
  }

  last(name: string): string | undefined {
    return this.all(name)?.at(-1);
  }

  /** `--db a,b --db c` gives all three. */
  list(name: string): string[] | undefined {
    return this.all(name)?.flatMap((value) =>
      String(value)
        .split(",")
        .map((item) => item.trim()),
    );
  }

  toggle(name: string): boolean | undefined {
    return this.#parsed[name] as boolean | undefined;
  }
}
