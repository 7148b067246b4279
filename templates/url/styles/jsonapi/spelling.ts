// How the jsonapi style spells names and lists. A change here breaks stored URLs.

import type { Field } from "../../../query/contract.js";
import { checkListLength } from "../../../query/filter-tree.js";
import type { Operator } from "../../../query/spec.js";
import { createNaming } from "../names.js";

/** Keys that mean something else inside `filter[…]`, or that `qs` would take for an index. */
const RESERVED = /^(and|or|not|search|\d+)$/;

/**
 * `author.name`. Brackets are written in hex, because frameworks split at one even after a
 * backslash.
 */
export const naming = /* @__PURE__ */ createNaming(".", (path) => {
  const name = path
    .map((property) => property.replace(/[\\.,]/g, "\\$&"))
    .join(".")
    .replace(/\[/g, "\\x5B")
    .replace(/]/g, "\\x5D")
    .replace(/^-|^[^!-\uffff]|[^!-\uffff]$/g, "\\$&");
  // `qs` drops a key such as `__proto__`, and the condition with it.
  return RESERVED.test(name) || name in Object.prototype ? "\\" + name : name;
});

/** The type that is written in `fields[…]`: `orderItem` for `OrderItem`. */
export function typeOf(resourceName: string): string {
  return resourceName.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (capitals) =>
    capitals.toLowerCase(),
  );
}

/** APIs differ on case, dashes and plurals: `order-items` is `OrderItem` too. */
export function isOwnType(resourceName: string, type: string): boolean {
  const fold = (text: string) => text.toLowerCase().replace(/[-_]/g, "");
  const own = fold(resourceName);
  return [own, own + "s", own + "es", own.replace(/y$/, "ies")].includes(
    fold(type),
  );
}

const NIL = "\\N";
/** Spells `[""]`, which would otherwise look like the empty list. */
const EMPTY = "\\E";

/** Appends the items of a list. A backslash is itself, except before a comma or another. */
export function readList(
  text: string,
  items: (string | null)[] = [],
): (string | null)[] {
  if (text === "") return items;
  for (let start = 0, at = 0; start <= text.length; start = ++at) {
    let escaped = false;
    for (let code; at < text.length && (code = text.charCodeAt(at)) !== 44;) {
      if (code === 92) escaped = true;
      at += code === 92 ? 2 : 1;
    }
    const item = text.slice(start, at);
    checkListLength(items.push(escaped ? unescapeItem(item) : item));
  }
  return items;
}

function unescapeItem(item: string): string | null {
  if (item === NIL) return null;
  return item === EMPTY ? "" : item.replace(/\\([\\,])/g, "$1");
}

export function writeList(items: readonly (string | null)[]): string {
  if (items.length === 1 && items[0] === "") return EMPTY;
  return items
    .map((item) => (item === null ? NIL : item.replace(/[\\,]/g, "\\$&")))
    .join();
}

/** What a condition with no operator means, for one value and for several. */
export function impliedOperators(field: Field): [one: Operator, any: Operator] {
  return field.type === "array" ? ["has", "hasAny"] : ["eq", "in"];
}
