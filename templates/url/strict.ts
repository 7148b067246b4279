// `strict`: the error for a parameter that a resource does not own.

import { MEMBERS } from "../query/checked-query.js";
import { isOpen, pointersWhere, type Contract } from "../query/contract.js";
import { ParserError } from "../query/errors.js";
import { show } from "../query/messages.js";
import { suggest } from "../query/suggest.js";
import type { Style } from "./styles/style.js";

/** What other APIs call the members of a query: a group for each of `MEMBERS`, up to `after`. */
const OTHER_NAMES =
  /(order|sort|dir)|(where)|(^q)|(select)|(expand)|(per|size)|(page|skip|start)|(cursor)/;

/** Whether `strict` lets another program's parameter through. */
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
  // A URL copied out of HTML has `&amp;` for each `&`.
  const word = name.toLowerCase().replace(/^(amp;)+|\[.*/g, "");
  const pointers = pointersWhere(
    contract,
    (field) => field.operators.length && isOpen(contract, field.pointer),
  );
  const meant =
    pointers.find((pointer) => pointer === "/" + word) ??
    MEMBERS[OTHER_NAMES.exec(word)?.slice(1).findIndex(Boolean) ?? -1] ??
    suggest(word, MEMBERS) ??
    suggest("/" + word, pointers);
  const mend = meant ? ` Did you mean ${style.example(meant, contract)}?` : "";
  return new ParserError(`Unknown parameter ${show(name)}.${mend}`);
}
