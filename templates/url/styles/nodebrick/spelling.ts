// How the nodebrick style spells names, values and patterns. A change here breaks stored URLs.

import { checkListLength } from "../../../query/filter-tree.js";
import { createNaming } from "../names.js";

/** `author/name`. A leading `$` belongs to the style's own words. */
export const naming = /* @__PURE__ */ createNaming("/", (path) =>
  escapeEdges(path.map(escapeName).join("/")),
);

function escapeName(name: string): string {
  return name.replace(/[\\/,:(){}]/g, "\\$&");
}

function escapeEdges(name: string): string {
  return name.replace(/^\$|^[^!-\uffff]|[^!-\uffff]$/g, "\\$&");
}

/** A path that `include` names, such as `author.agent`. */
export function writeRelation(path: string): string {
  return escapeEdges(escapeName(path));
}

/** A backslash before anything but a space or the style's punctuation is itself. */
export function unescapeValue(raw: string): string {
  return raw.includes("\\")
    ? raw.replace(/\\([\\,:(){}_$%]|[^!-\uffff])/g, "$1")
    : raw;
}

export function escapeValue(text: string): string {
  return text.replace(/[\\,{}]|^\$/g, "\\$&");
}

/** Escapes an item of a list, in which `_` is the separator. */
export function escapeItem(text: string): string {
  return escapeValue(text).replace(/_/g, "\\_");
}

/** The values between unescaped underscores, with their escapes still in. */
export function splitItems(raw: string): string[] {
  const items: string[] = [];
  for (let start = 0, at = 0; start <= raw.length; start = ++at) {
    while (at < raw.length && raw[at] !== "_") at += raw[at] === "\\" ? 2 : 1;
    checkListLength(items.push(raw.slice(start, at)));
  }
  return items;
}

// Any run of characters is `%` in the URL and `*` in a query. In both, `_` is any one character.

export function readPattern(raw: string): string {
  return raw.replace(/\\[^]|[%*]/g, (token) => {
    if (token === "%") return "*";
    if (token === "*") return "\\*";
    return "%,}".includes(token[1]!) ? token[1]! : token;
  });
}

export function writePattern(pattern: string): string {
  return pattern.replace(/\\[^]|[*%,}]/g, (token) => {
    if (token === "*") return "%";
    if (token === "\\*") return "*";
    return token.length === 1 ? "\\" + token : token;
  });
}
