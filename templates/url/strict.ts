// `strict`: the error for a parameter that a resource does not own.

import { MEMBERS } from "../query/checked-query.js";
import { isOpen, pointersWhere, type Contract } from "../query/contract.js";
import { ParserError } from "../query/errors.js";
import { show } from "../query/messages.js";
import { suggest } from "../query/suggest.js";
import type { Style } from "./styles/style.js";

/** What other APIs call the members of a query: a group for each of `MEMBERS`, up to `after`. */
const OTHER_NAMES =
  /(order|sort|dir)|(where)|(^q)|(select)|(expand)|(^per|size|take)|(page(?!.?size)|skip|start)|(cursor)/;

/** Whether `strict` lets another program's parameter through. Listing `a` lets `a[b]` through too. */
export function passesStrict(
  strict: true | readonly string[],
  name: string,
): boolean {
  return (
    name.startsWith("utm_") ||
    (strict !== true && strict.some((own) => `${name}[`.startsWith(`${own}[`)))
  );
}

export function unknownParameter(
  contract: Contract,
  style: Style,
  name: string,
): ParserError {
  const word = plainName(name);
  const respelt = word + name.replace(/^[^[]*/, "");
  if (style.owns(respelt)) return unknownName(name, respelt + "=…");
  const pointers = pointersWhere(
    contract,
    (field) => field.operators.length && isOpen(contract, field.pointer),
  );
  const meant =
    pointers.find((pointer) => pointer.toLowerCase() === "/" + word) ??
    MEMBERS[OTHER_NAMES.exec(word)?.slice(1).findIndex(Boolean) ?? -1] ??
    suggest(word, MEMBERS) ??
    suggest("/" + word, pointers);
  return unknownName(name, meant && style.example(meant, contract));
}

/** In lower case, with no brackets, and without the `amp;` of a URL that was copied out of HTML. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/^(amp;)+|\[.*/g, "");
}

export function unknownName(
  name: string,
  meant: string | undefined,
): ParserError {
  const mend = meant ? ` Did you mean ${meant}?` : "";
  return new ParserError(`Unknown parameter ${show(name)}.${mend}`);
}
