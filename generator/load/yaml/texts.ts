// YAML reads an unquoted 010, 1.10 or true as a number or a boolean, whatever the schema says.

import { typesOf } from "../dialect.js";
import type { Node } from "../node.js";

/** Whether the schema around `value` allows only text there. */
export function mustBeText(value: Node): boolean {
  const isItem = value.parent?.isList === true;
  const keyword = isItem ? value.parent : value;
  const schema = keyword.parent;
  switch (keyword.key) {
    case "required":
      return isItem;
    case "enum":
      return isItem && isTextSchema(schema);
    case "const":
    case "default":
      return isTextSchema(isItem ? schema?.get("items") : schema);
    default:
      return false;
  }
}

function isTextSchema(schema: Node | undefined): boolean {
  const types = schema && typesOf(schema)?.filter((type) => type !== "null");
  return types?.join() === "string";
}
