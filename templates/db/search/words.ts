// What a search asks of a row.

import type { Field } from "../../query/contract.js";
import { LimitError } from "../../query/errors.js";
import { holdsDigits, type Value } from "../../query/scalars.js";
import { fromText, normalize } from "../../query/values.js";
import { asPlain, formatKey } from "../columns/as-text.js";
import { toPattern } from "../pattern.js";
import {
  junction,
  toPredicate,
  type Predicate,
  type ValueTest,
} from "../predicate.js";
import type { Storage } from "../storage.js";
import type { TimeZone } from "../time-zone.js";
import { foldAccents } from "./accents.js";

/** A phrase in quotes, which a phone makes curly, or else a word. A lone quote is a space. */
const WORD_OR_PHRASE = /["“”„]([^"“”„]*)["“”„]|[^\s"“”„]+/g;

/** On SQLite each word takes subqueries for each field, and a statement may have about a thousand. */
const MAX_FOLDED_WORDS = 32;

/** Every word is found in some field. Unless the schema asks for words, the whole text is one. */
export function searchFor(
  { contract, spec }: Storage,
  text: string,
  zone: TimeZone,
): Predicate {
  const fields = (contract.spec.search ?? []).map((pointer) =>
    contract.fields.get(pointer)!,
  );
  const folds = spec.search === "words without accents";
  // The list form takes a decimal or a time for text, as it takes any other string.
  const isText = (field: Field) =>
    field.valueType === "string" && !(spec.search && field.format);
  const inSomeField = (word: string) =>
    junction(
      "or",
      fields.flatMap((field) =>
        isText(field)
          ? containing(asPlain(field), word, folds)
          : (equalTo(field, word, folds, zone) ?? []),
      ),
    );
  const words = spec.search ? splitIntoWords(text) : [text];
  if (folds && words.length > MAX_FOLDED_WORDS)
    throw new LimitError(
      `A search may have at most ${MAX_FOLDED_WORDS} words.`,
      "search",
    );
  return junction("and", words.map(inSomeField));
}

function splitIntoWords(text: string): string[] {
  const words = Array.from(
    text.matchAll(WORD_OR_PHRASE),
    ([word, phrase]) => phrase ?? word,
  );
  // Accents with no letter would fold to an empty pattern, which MySQL refuses.
  return [...new Set(words)].filter((word) => /[^\s\u0300-\u036f]/.test(word));
}

function containing(field: Field, word: string, folds: boolean): Predicate {
  const test: ValueTest = folds
    ? { kind: "folded", word: foldAccents(word) }
    : { kind: "match", pattern: toPattern("icontains", word), caseless: true };
  return field.type === "array"
    ? { kind: "someItem", field, negated: false, tests: [test] }
    : { ...test, field, negated: false };
}

/** Undefined where the field can hold no such value. */
function equalTo(
  field: Field,
  word: string,
  folds: boolean,
  zone: TimeZone,
): Predicate | undefined {
  const operand = valuesSpeltBy(field, word, folds);
  if (operand.length === 0) return undefined;
  const operator = field.type === "array" ? "hasAny" : "in";
  return toPredicate(
    { kind: "comparison", field, operator, operand, other: undefined },
    zone,
  );
}

/** The values of a field that is not text, of which the word is the whole spelling. */
function valuesSpeltBy(field: Field, word: string, folds: boolean): Value[] {
  const members = field.valueType === "boolean" ? [true, false] : field.values;
  if (members) {
    const plain = (text: string) =>
      folds ? foldAccents(text) : text.toLowerCase();
    return [...members].filter(
      (member) => plain(String(member)) === plain(word),
    );
  }
  const given = fromText(field, word);
  // `0x10` and `1e3` are numbers to a program, but names to a person.
  if ((given !== word || holdsDigits(field)) && !/^-?\d+(\.\d+)?$/.test(word))
    return [];
  if (field.format && formatKey(field, word) === undefined) return [];
  const value = normalize(field, given, true);
  return value === undefined ? [] : [value];
}
