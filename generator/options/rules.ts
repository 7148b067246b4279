// Checks options against config.schema.json, for the config file, the flags and `generate()` alike.

import { createRequire } from "node:module";
import { didYouMean, quote } from "../load/wording.js";

/** As much of JSON Schema as an option uses. `anyOf` is a list of values, or one alone. */
export interface Rule {
  readonly type?: string;
  readonly enum?: readonly string[];
  readonly anyOf?: readonly [list: unknown, item: Rule];
}

// By the package's own name, which holds both in the sources and in dist/.
export const { properties: CONFIG_RULES } = createRequire(import.meta.url)(
  "ordery-gen/config.schema.json",
) as { properties: Readonly<Record<string, Rule>> };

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
    if (!rule.anyOf || !Array.isArray(value)) {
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
  rule: Rule,
): OptionProblem[] {
  const { type, enum: choices } = rule.anyOf?.[1] ?? rule;
  const cause = `${key} cannot be ${quote(value)}.`;
  if (choices) {
    if (choices.includes(value as string)) return [];
    const all = `Use ${rule.anyOf ? "any" : "one"} of ${choices.join(", ")}.`;
    const near = didYouMean(String(value), choices, "");
    return [{ key, at, cause, mend: `${near} ${all}`.trim() }];
  }
  if (typeof value === type && value !== "") return [];
  const wanted = type === "boolean" ? "true or false" : "a non-empty string";
  return [{ key, at, cause, mend: `Give it ${wanted}.` }];
}
