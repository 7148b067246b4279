import {
  byPlace,
  conjuncts,
  matchesAll,
  type Comparison,
  type FilterNode,
} from "../../../query/filter-tree.js";
import { checkDepth } from "../../../query/limits.js";
import { writeText } from "../../../query/values.js";
import type { Pair } from "../../text.js";
import { impliedOperators, naming, writeList } from "./spelling.js";

/** No parameter name is written twice. A condition that would repeat one goes under `[and]`. */
export function writeFilter(
  node: FilterNode,
  prefix = "filter",
  depth = 0,
): Pair[] {
  checkDepth(depth);
  if (matchesAll(node)) return [[`${prefix}[and]`, ""]];
  const parts = [...conjuncts(node)].sort(byPlace);
  const crowds = (part: FilterNode, at: number) =>
    at > 0 && byPlace(parts[at - 1]!, part) === 0;
  const direct = parts.filter((part, at) => !crowds(part, at));
  const branches = (group: string, members: readonly FilterNode[]) =>
    members.flatMap((member, at) =>
      writeFilter(member, `${prefix}[${group}][${at}]`, depth + 1),
    );

  const pairs = direct.flatMap((part): Pair[] => {
    switch (part.kind) {
      case "comparison": {
        const alone = !direct.some(
          (other) =>
            other !== part &&
            other.kind === "comparison" &&
            other.field.pointer === part.field.pointer,
        );
        const [suffix, text] = writeCondition(part, alone);
        return [
          [`${prefix}[${naming.spell(part.field.pointer)}]${suffix}`, text],
        ];
      }
      case "quantifier": {
        const { field, operator, filter } = part;
        const name = `${prefix}[${naming.spell(field.pointer)}]`;
        if (!filter) return [[`${name}[null]`, String(operator === "eq")]];
        return writeFilter(filter, `${name}[${operator}]`, depth + 1);
      }
      case "not":
        return writeFilter(part.parts[0]!, `${prefix}[not]`, depth + 1);
      case "and":
      case "or":
        return part.parts.length > 0
          ? branches(part.kind, part.parts)
          : [[`${prefix}[${part.kind}]`, ""]];
    }
  });
  return pairs.concat(branches("and", parts.filter(crowds)));
}

/** The operator is left out only if the field has no other condition. `qs` garbles `a=1&a[lt]=2`. */
function writeCondition(
  { field, operator, operand, other }: Comparison,
  alone: boolean,
): Pair {
  const suffix = `[${operator}]`;
  if (other) return [`${suffix}[field]`, naming.spell(other.pointer)];
  if (operand === null) {
    return operator === "eq" || operator === "neq"
      ? ["[null]", String(operator === "eq")]
      : [`${suffix}[null]`, "true"];
  }
  const [one, any] = impliedOperators(field);
  if (Array.isArray(operand)) {
    const implied = alone && operator === any && operand.length > 1;
    const items = operand.map((item) =>
      item === null ? null : writeText(item),
    );
    return [implied ? "" : suffix, writeList(items)];
  }
  const text = writeText(operand);
  const implied = alone && operator === one && /^[^\\,]+$/.test(text);
  return [implied ? "" : suffix, text];
}
