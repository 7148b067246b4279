// Patterns for SQLite. They use GLOB, since LIKE minds case or not as a pragma says.

import { ANY_RUN, spellPattern, type Pattern } from "../../../pattern.js";
import type { Bindings } from "../../bindings.js";
import { byteLength, refuseSize } from "../../limits.js";

export function matchPattern(
  sql: string,
  pattern: Pattern,
  caseless: boolean,
  bindings: Bindings,
): string {
  let subject = caseless ? `lower(${sql})` : sql;
  const glob = spellPattern(
    pattern,
    "*",
    "?",
    caseless ? eitherCase : escapeGlob,
  );
  if (fitsGlob(glob, bindings)) return `${subject} GLOB ${bindings.add(glob)}`;
  if (!caseless) return matchLongPattern(subject, pattern, bindings);

  // The text is brought to the pattern's own spelling of each letter.
  const spellings = new Map<string, string>();
  const oneCase = (character: string) => {
    const [first, ...others] = casesOf(character);
    for (const other of others) spellings.set(other, first!);
    return first;
  };
  const folded = pattern.map((part) =>
    typeof part === "string" ? Array.from(part, oneCase).join("") : part,
  );
  for (const [from, to] of spellings)
    subject = `replace(${subject}, ${bindings.add(from)}, ${bindings.add(to)})`;
  return matchLongPattern(subject, folded, bindings);
}

export function fitsGlob(glob: string, { limits }: Bindings): boolean {
  const most = limits.patternBytes;
  return glob.length * 3 <= most || byteLength(glob) <= most;
}

/** One piece of text needs no GLOB, and so has no limit. */
function matchLongPattern(
  subject: string,
  pattern: Pattern,
  bindings: Bindings,
): string {
  const [text, ...more] = pattern.filter((part) => part !== ANY_RUN);
  if (typeof text === "string" && more.length === 0) {
    const value = bindings.add(text);
    const isOpenAtStart = pattern[0] === ANY_RUN;
    if (pattern[pattern.length - 1] === ANY_RUN)
      return `instr(${subject}, ${value}) ${isOpenAtStart ? "> 0" : "= 1"}`;
    return `substr(${subject}, ${isOpenAtStart ? -[...text].length : 1}) = ${value}`;
  }
  const glob = spellPattern(pattern, "*", "?", escapeGlob);
  if (!fitsGlob(glob, bindings))
    refuseSize(
      `a pattern with a wildcard inside it may have ${bindings.limits.patternBytes} bytes`,
    );
  return `${subject} GLOB ${bindings.add(glob)}`;
}

function escapeGlob(text: string): string {
  return text.replace(/[*?[]/g, "[$&]");
}

/** `lower` folds only ASCII, so any other letter is spelt in each of its cases. */
function eitherCase(text: string): string {
  return Array.from(text, (character) => {
    const cases = casesOf(character).join("");
    return [...cases].length > 1 ? `[${cases}]` : escapeGlob(cases);
  }).join("");
}

/** What the character may be in text that has been through `lower`, with the lower case first. */
function casesOf(character: string): string[] {
  const lower = character.toLowerCase();
  if (character < "\x80") return [lower];
  return [...new Set([lower, character, lower.toUpperCase()])].filter(
    (one) => [...one].length === 1 && one.toLowerCase() === lower,
  );
}
