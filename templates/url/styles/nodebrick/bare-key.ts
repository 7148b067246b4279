import type { Contract, SortTerm } from "../../../query/contract.js";
import { writeCursor } from "../../../query/cursor.js";
import { invalid } from "../../../query/messages.js";
import { totalOrder } from "../../../query/sort.js";
import { readText } from "../../../query/values.js";
import { naming, splitItems, unescapeValue } from "./spelling.js";

/** The cursor for `after=42`. The parts of a composite key are joined by `_`, in the key's order. */
export function cursorForKey(
  contract: Contract,
  sort: readonly SortTerm[],
  parameter: string,
  text: string,
): string {
  const { key } = contract;
  const order = totalOrder(contract, sort);
  const names = key.map((field) => naming.spell(field.pointer)).join("_");
  if (order.length > key.length)
    throw invalid(
      parameter,
      `a cursor, unless the sort is by ${names} alone`,
      text,
    );
  const texts = key.length > 1 ? splitItems(text).map(unescapeValue) : [text];
  if (texts.length !== key.length)
    throw invalid(parameter, `a cursor or ${names}`, text);
  const values = order.map(({ field }) => {
    const value = readText(
      { ...field, pointer: `A key in ${parameter}` },
      texts[key.indexOf(field)]!,
    );
    return typeof value === "bigint" ? String(value) : value;
  });
  return writeCursor(contract, order, values);
}
