// What relations add to the grammar of a filter expression.
//
//   factor = … | pointer ( "some" | "every" | "none" ) "(" [ filter ] ")" | pointer ( "eq" | "neq" ) "nil"

import type { FilterNode } from "../../query/filter-tree.js";
import { unescapeText } from "../../query/pointer.js";
import {
  findQuantifier,
  findRelation,
  quantify,
} from "../../query/relations/quantifiers.js";
import {
  advance,
  demand,
  expected,
  readFactor,
  type ExpressionScanner,
} from "./reader.js";

/** Reads a condition, if the pointer at which the scanner stands names a relation. */
export function readQuantifier(
  scanner: ExpressionScanner,
  depth: number,
): FilterNode | undefined {
  const { reading } = scanner;
  const named = findRelation(reading.contract, unescapeText(scanner.token));
  if (!named) return undefined;
  advance(scanner);
  if (!scanner.token)
    throw expected(scanner, `an operator such as "${named.operators[0]}"`);
  const operator = findQuantifier(named, advance(scanner));
  if (!named.many) {
    demand(scanner, "nil");
    return quantify(reading, named, operator);
  }
  if (scanner.token !== "(") throw expected(scanner, '"("');
  return quantify(reading, named, operator, () => readFactor(scanner, depth));
}
