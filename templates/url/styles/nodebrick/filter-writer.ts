import {
  byPlace,
  isComparison,
  type Comparison,
  type FilterNode,
} from "../../../query/filter-tree.js";
import { writeText, type Value } from "../../../query/values.js";
import { escapeItem, escapeValue, naming, writePattern } from "./spelling.js";

/** The entries whose AND the filter is. */
export function writeFilter(node: FilterNode): string {
  return node.operator === "and"
    ? [...node.parts].sort(byPlace).map(writeEntry).join()
    : writeEntry(node);
}

function writeEntry(node: FilterNode): string {
  if (isComparison(node))
    return `${naming.spell(node.field.pointer)}:$${node.operator}${writeOperand(node)}`;
  const { operator, parts } = node;
  const inner =
    operator === "or"
      ? parts.map(writeEntry).join()
      : writeFilter(operator === "not" ? parts[0]! : node);
  return `$${operator}:{${inner}}`;
}

/** Each value follows an underscore, so `$in` has none and `$in_` has the empty text. */
function writeOperand({ operator, operand, other }: Comparison): string {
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
