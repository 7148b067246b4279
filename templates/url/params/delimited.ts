// Lists and objects in one piece of text: `1_2` and `x-1_y-2`.

import { InvalidValueError } from "../../query/errors.js";
import { checkLimit, MAX_LIST_VALUES } from "../../query/limits.js";
import { show } from "../../query/messages.js";
import { escapeDelimiters, readUntil } from "../query-string/escape.js";
import type { Pair } from "../text.js";

/** Empty text is the empty list, so one empty item needs a spelling of its own. */
const ONE_EMPTY_ITEM = "\\";

export function checkCount(count: number): void {
  checkLimit(count, MAX_LIST_VALUES, "values in a list");
}

export function joinItems(items: readonly string[]): string {
  const text = items.map((item) => escapeDelimiters(item, "_")).join("_");
  return text || (items.length ? ONE_EMPTY_ITEM : "");
}

export function splitItems(text: string): string[] {
  if (text === ONE_EMPTY_ITEM) return [""];
  const items: string[] = [];
  for (let end = text ? -1 : 0; end < text.length;) {
    let item;
    [item, end] = readUntil(text, end + 1, "_");
    checkCount(items.push(item));
  }
  return items;
}

/** A name with no `-` after it has null. */
export function joinEntries(entries: readonly Pair[]): string {
  const text = entries
    .map(
      ([name, value]) =>
        escapeDelimiters(name, "-_") +
        (value === null ? "" : "-" + escapeDelimiters(value, "_")),
    )
    .join("_");
  return text || (entries.length ? ONE_EMPTY_ITEM : "");
}

export function splitEntries(text: string, subject: string): Pair[] {
  if (text === ONE_EMPTY_ITEM) return [["", null]];
  const entries = new Map<string, string | null>();
  for (let end = text ? -1 : 0; end < text.length;) {
    let name;
    let value: string | null = null;
    [name, end] = readUntil(text, end + 1, "-_");
    if (text[end] === "-") [value, end] = readUntil(text, end + 1, "_");
    if (entries.has(name))
      throw new InvalidValueError(`${subject} has ${show(name)} twice.`);
    checkCount(entries.set(name, value).size);
  }
  return [...entries];
}
