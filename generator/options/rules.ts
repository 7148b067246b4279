// The options that flags, `generate()` and the config file share. They are checked here and not
// by a JSON Schema validator, because loading one takes longer than a run with nothing to do.

import { didYouMean, quote } from "../load/wording.js";

export const DATABASES = [
  "postgres",
  "mysql",
  "sqlite",
  "mongodb",
  "n1ql",
  "memory",
] as const;
export const STYLES = ["ordery", "jsonapi", "nodebrick"] as const;
export const ORMS = ["kysely", "drizzle", "knex", "typeorm"] as const;
export const IMPORT_EXTENSIONS = ["js", "ts", "none"] as const;

export interface Rule {
  readonly type: "string" | "boolean";
  /** A list of such values; a single one stands for a list of one. */
  readonly list?: true;
  readonly choices?: readonly string[];
}

export const SHARED_RULES: Readonly<Record<string, Rule>> = {
  inputs: { type: "string", list: true },
  out: { type: "string" },
  db: { type: "string", list: true, choices: [...DATABASES, "none"] },
  style: { type: "string", choices: STYLES },
  orm: { type: "string", list: true, choices: ORMS },
  react: { type: "boolean" },
  openapi: { type: "boolean" },
  resource: { type: "string", list: true },
  importExtension: { type: "string", choices: IMPORT_EXTENSIONS },
  quiet: { type: "boolean" },
};

export interface OptionProblem {
  readonly key: string;
  /** The option's name is wrong, or its value, or the item at this position. */
  readonly at: "key" | "value" | number;
  readonly cause: string;
  readonly mend: string;
}

export function findProblems(
  options: object,
  rules: Readonly<Record<string, Rule>>,
): OptionProblem[] {
  return Object.entries(options).flatMap(([key, value]): OptionProblem[] => {
    if (value === undefined) return [];
    if (!Object.hasOwn(rules, key)) {
      const mend = didYouMean(key, Object.keys(rules));
      return [{ key, at: "key", cause: `Unknown option ${quote(key)}.`, mend }];
    }
    const rule = rules[key]!;
    if (!rule.list || !Array.isArray(value)) {
      return checkValue(key, "value", value, rule);
    }
    if (key === "db" && value.includes("none") && value.length > 1) {
      const cause = `db cannot be "none" and name a back end too.`;
      const mend = "Keep one or the other.";
      return [{ key, at: value.indexOf("none"), cause, mend }];
    }
    return value.flatMap((item, at) => checkValue(key, at, item, rule));
  });
}

function checkValue(
  key: string,
  at: OptionProblem["at"],
  value: unknown,
  { type, list, choices }: Rule,
): OptionProblem[] {
  const cause = `${key} cannot be ${quote(value)}.`;
  if (choices) {
    if (choices.includes(value as string)) return [];
    const all = `Use ${list ? "any" : "one"} of ${choices.join(", ")}.`;
    const near = didYouMean(String(value), choices, "");
    return [{ key, at, cause, mend: `${near} ${all}`.trim() }];
  }
  if (typeof value === type && value !== "") return [];
  const wanted = type === "boolean" ? "true or false" : "a non-empty string";
  return [{ key, at, cause, mend: `Give it ${wanted}.` }];
}
