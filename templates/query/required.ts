import type { Contract } from "./contract.js";
import { RequiredFieldError } from "./errors.js";
import type { FilterNode } from "./filter-tree.js";
import { isNegative } from "./operators.js";
import { covers } from "./pointer.js";

export function checkRequired(contract: Contract, filter: FilterNode): void {
  for (const pointer of contract.require) {
    if (!constrains(filter, pointer)) {
      throw new RequiredFieldError(
        `The filter must compare ${pointer} with a value, not negated, in every "or" branch.`,
        "filter",
      );
    }
  }
}

/**
 * A negated condition does not count, and nor does "not nil" or "not empty": each matches nearly
 * every row.
 */
function constrains(node: FilterNode, pointer: string): boolean {
  const holds = (part: FilterNode) => constrains(part, pointer);
  switch (node.kind) {
    case "comparison": {
      const { field, operator, operand, other } = node;
      const isNotNil =
        operator === "empty"
          ? !operand
          : operand === null && operator.startsWith("gt");
      return (
        covers(pointer, field.pointer) &&
        !other &&
        !isNegative(operator) &&
        !isNotNil
      );
    }
    case "and":
      return node.parts.some(holds);
    case "or":
      return node.parts.every(holds);
    case "not":
    case "quantifier":
      return false;
  }
}
