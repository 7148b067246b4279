import {
  byPlace,
  matchesAll,
  type Comparison,
  type FilterNode,
  type Quantifier,
} from "../../query/filter-tree.js";
import { takesList } from "../../query/operators.js";
import { escapePointer } from "../../query/pointer.js";
import { writeText, type Value } from "../../query/values.js";

/** The filter in the spleen grammar: the same text for equal filters, and empty for none. */
export function writeFilter(node: FilterNode): string {
  switch (node.kind) {
    case "comparison":
    case "quantifier":
      return `${escapePointer(node.field.pointer)} ${node.operator} ${writeOperand(node)}`;
    case "not":
      return `not (${writeFilter(node.parts[0]!)})`;
    case "or":
      return (
        node.parts
          .map((part) => (matchesAll(part) ? "()" : writeFilter(part)))
          .join(" or ") || "not ()"
      );
    case "and":
      return [...node.parts]
        .sort(byPlace)
        .map((part) =>
          part.kind === "or" && part.parts.length > 0
            ? `(${writeFilter(part)})`
            : writeFilter(part),
        )
        .join(" and ");
  }
}

function writeOperand({
  operator,
  operand,
  other,
  filter,
}: Comparison | Quantifier): string {
  if (filter) return `(${writeFilter(filter)})`;
  if (other) return escapePointer(other.pointer);
  const text = [operand].flat().map(writeLiteral).join();
  return takesList(operator) ? `[${text}]` : text;
}

function writeLiteral(value: Value | null): string {
  if (value === null) return "nil";
  return typeof value === "string"
    ? `"${value.replace(/["\\]/g, "\\$&")}"`
    : writeText(value);
}
