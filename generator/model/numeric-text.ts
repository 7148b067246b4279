import type { Node } from "../load/node.js";

/** Whether a string's schema suggests that it spells a number. It only ever leads to a notice. */
export function looksNumeric(schema: Node): boolean {
  const pattern = schema.get("pattern")?.string;
  if (pattern !== undefined) return takesOnlyNumbers(pattern);
  // How pydantic writes a Decimal: a number, and then a string with no more said.
  const branches = schema.parent?.key === "anyOf" ? schema.parent.items : [];
  return (
    schema.entries.size === 1 &&
    branches[1] === schema &&
    branches[0]?.get("type")?.string === "number"
  );
}

function takesOnlyNumbers(pattern: string): boolean {
  try {
    const regex = new RegExp(pattern);
    const takes = (text: string) => regex.test(text);
    return ["1", "1.5", "1.50"].some(takes) && !["a", "abc"].some(takes);
  } catch {
    // The pattern is in another language's syntax.
    return false;
  }
}
