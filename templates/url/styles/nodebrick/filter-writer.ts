import {
  byPlace,
  conjuncts,
  type Comparison,
  type FilterNode,
  type Quantifier,
} from "../../../query/filter-tree.js";
import { writeText, type Value } from "../../../query/values.js";
import { escapeItem, escapeValue, naming, writePattern } from "./spelling.js";

/** Writes a filter as entries that must all hold. */
export function writeFilter(node: FilterNode): string {
  return [...conjuncts(node)].sort(byPlace).map(writeEntry).join();
}

function writeEntry(node: FilterNode): string {
  switch (node.kind) {
    case "comparison":
    case "quantifier":
      return `${naming.spell(node.field.pointer)}:$${node.operator}${writeOperand(node)}`;
    case "and":
      return `$and:{${writeFilter(node)}}`;
    case "or":
      return `$or:{${node.parts.map(writeEntry).join()}}`;
    case "not":
      return `$not:{${writeFilter(node.parts[0]!)}}`;
  }
}

/** Each value follows an underscore, so `$in` has none and `$in_` has the empty text. */
function writeOperand({
  operator,
  operand,
  other,
  filter,
}: Comparison | Quantifier): string {
  if (filter) return `:{${writeFilter(filter)}}`;
  if (other) return "_$field_" + naming.spell(other.pointer);
  if (Array.isArray(operand))
    return operand.map((item) => writeValue(item, escapeItem)).join("");
  return writeValue(
    operand,
    operator.endsWith("like") ? writePattern : escapeValue,
  );
}

function writeValue(
  value: Value | null,
  escape: (text: string) => string,
): string {
  return "_" + (value === null ? "$null" : escape(writeText(value)));
}
