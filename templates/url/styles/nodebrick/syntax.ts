// The syntax of the `options` parameter, with no knowledge of what its names mean.
//
//   options = "{" entries "}"
//   entries = [ entry { "," entry } ]
//   entry   = name [ ":" ( [ "$" word ":" ] "{" entries "}" | value ) ] | name "(" entries ")"

import { ParserError } from "../../../query/errors.js";
import { checkDepth } from "../../../query/limits.js";
import { locate, show } from "../../../query/messages.js";

/** Names and values still have their escapes. */
export interface SectionEntry {
  /** Where the entry lay in parentheses, its whole path: `a(b,c)` gives `a/b` and `a/c`. */
  readonly name: string;
  readonly position: number;
  readonly value?: string;
  /** What its braces hold. */
  readonly entries?: readonly SectionEntry[];
}

interface SectionScanner {
  readonly text: string;
  at: number;
}

export function readOptions(text: string): SectionEntry[] {
  const scanner = { text, at: 0 };
  if (peek(scanner) === undefined) return [];
  if (!skip(scanner, "{")) throw expected(scanner, '"{"');
  const entries = readEntries(scanner, "}", 0, "", []);
  if (peek(scanner) !== undefined) throw expected(scanner, "the end");
  return entries;
}

/** Appends the entries up to `closer`, each with `prefix` before its name. */
function readEntries(
  scanner: SectionScanner,
  closer: "}" | ")",
  depth: number,
  prefix: string,
  entries: SectionEntry[],
): SectionEntry[] {
  try {
    // A level of a filter may take two pairs of braces, inside those of its section.
    checkDepth(depth / 2 - 2);
  } catch (error) {
    throw locate(error, undefined, scanner.at);
  }
  if (closer === "}" && skip(scanner, closer)) return entries;
  do {
    peek(scanner);
    const position = scanner.at;
    const name = prefix + readName(scanner);
    if (skip(scanner, "(")) {
      readEntries(scanner, ")", depth + 1, name + "/", entries);
    } else if (!skip(scanner, ":")) {
      entries.push({ name, position });
    } else if (skip(scanner, "{")) {
      const inner = readEntries(scanner, "}", depth + 1, "", []);
      entries.push({ name, position, entries: inner });
    } else {
      entries.push({ name, position, ...readValue(scanner, closer, depth) });
    }
  } while (skip(scanner, ","));
  if (!skip(scanner, closer)) throw expected(scanner, `"," or "${closer}"`);
  return entries;
}

/** Within a section, `$some:{…}` is a value that holds entries. */
function readValue(
  scanner: SectionScanner,
  closer: string,
  depth: number,
): Pick<SectionEntry, "value" | "entries"> {
  const start = scanner.at;
  const value = readUntil(scanner, "," + closer);
  const [opening, word] = /^(\$[a-z]+)\s*:\s*{/i.exec(value) ?? [];
  if (!opening || depth === 0) return { value };
  scanner.at = start + opening.length;
  return {
    value: word!,
    entries: readEntries(scanner, "}", depth + 1, "", []),
  };
}

function readName(scanner: SectionScanner): string {
  const { text, at: start } = scanner;
  let end = start;
  for (; scanner.at < text.length; scanner.at++) {
    const character = text[scanner.at]!;
    if (",:(){}".includes(character)) break;
    if (character === "\\") scanner.at++;
    if (character > " ") end = scanner.at + 1;
  }
  if (end === start) throw expected(scanner, "a name");
  return text.slice(start, end);
}

function readUntil(scanner: SectionScanner, stops: string): string {
  const { text, at: start } = scanner;
  while (scanner.at < text.length && !stops.includes(text[scanner.at]!))
    scanner.at += text[scanner.at] === "\\" ? 2 : 1;
  return text.slice(start, scanner.at);
}

/** The next character after any spaces. */
function peek(scanner: SectionScanner): string | undefined {
  while (scanner.text.charCodeAt(scanner.at) <= 32) scanner.at++;
  return scanner.text[scanner.at];
}

function skip(scanner: SectionScanner, character: string): boolean {
  const found = peek(scanner) === character;
  if (found) scanner.at++;
  return found;
}

function expected({ text, at }: SectionScanner, what: string): ParserError {
  return new ParserError(
    `Expected ${what}, not ${at < text.length ? show(text.slice(at)) : "the end"}.`,
    undefined,
    Math.min(at, text.length),
  );
}

/** Reads one entry, and gives any error that entry's position. */
export function within<Result>(
  entry: SectionEntry,
  read: () => Result,
): Result {
  try {
    return read();
  } catch (error) {
    throw locate(error, undefined, entry.position);
  }
}

/** The error for an entry that does not have the form that its place asks for. */
export function misshapen({ name }: SectionEntry, form: string): ParserError {
  return new ParserError(`Expected ${form} after ${show(name)}.`);
}
