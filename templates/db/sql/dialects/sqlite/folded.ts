// A search that ignores accents, with no regular expressions. GLOB has sets of letters, but no
// repeats or alternatives, so marks and ligatures are first taken out of the column's text.

import {
  ANY_MARK,
  formsOf,
  letterSet,
  ligaturePairs,
  MARK_RANGE,
} from "../../../search/accents.js";
import type { Bindings } from "../../bindings.js";
import type { SqlOperand } from "../../dialect.js";
import { fitsGlob } from "./patterns.js";

export function containsFolded(
  { sql }: SqlOperand,
  word: string,
  bindings: Bindings,
): string {
  let text = withoutMarks(sql);
  for (const pair of ligaturePairs()) {
    if (![...pair].some((letter) => word.includes(letter))) continue;
    for (const form of formsOf(pair))
      text = `replace(${text}, '${form}', '${pair}')`;
  }
  const letters = Array.from(word, (letter) => {
    const forms = formsOf(letter);
    return forms.length > 1 || "*?[".includes(letter)
      ? letterSet(forms)
      : letter;
  });
  const glob = `*${letters.join("")}*`;
  if (fitsGlob(glob, bindings)) return `${text} GLOB ${bindings.add(glob)}`;
  const plain = withPlainLetters(text, word, bindings);
  return `instr(CASE WHEN ${sql} GLOB '*[^ -~]*' THEN (${plain}) ELSE lower(${sql}) END, ${bindings.add(word)}) > 0`;
}

/** Replaces each form of the word's letters in turn. It is slower than GLOB, but D1 allows only short patterns. */
function withPlainLetters(
  text: string,
  word: string,
  bindings: Bindings,
): string {
  const pairs = [...new Set(word)].flatMap((letter) =>
    formsOf(letter).map((form) => form + letter),
  );
  const characterAt = (step: string) =>
    `substr(${bindings.add(pairs.join(""))}, ${step}, 1)`;
  const end = pairs.length * 2;
  const steps =
    `SELECT ${text}, 1 UNION ALL SELECT replace(ordery_plain, ${characterAt("ordery_at")}, ${characterAt("ordery_at + 1")}), ordery_at + 2 ` +
    `FROM ordery_letters WHERE ordery_at < ${end}`;
  return `WITH RECURSIVE ordery_letters (ordery_plain, ordery_at) AS (${steps}) SELECT ordery_plain FROM ordery_letters WHERE ordery_at > ${end}`;
}

/** A loop, since so many nested calls would overflow the parser. Few rows need it. */
function withoutMarks(sql: string): string {
  const [first, last] = MARK_RANGE;
  const steps =
    `SELECT ${sql}, ${first} UNION ALL SELECT replace(ordery_text, char(ordery_code), ''), ordery_code + 1 ` +
    `FROM ordery_fold WHERE ordery_code <= ${last}`;
  const loop = `WITH RECURSIVE ordery_fold (ordery_text, ordery_code) AS (${steps}) SELECT ordery_text FROM ordery_fold WHERE ordery_code > ${last}`;
  return `CASE WHEN ${sql} GLOB '*${ANY_MARK}*' THEN (${loop}) ELSE ${sql} END`;
}
