// Where schemas lie in a document, in every dialect that is read.

import { suggest } from "../../templates/query/suggest.js";
import type { Node } from "./node.js";
import { isNamedSchema } from "./paths.js";

export const JSON_TYPES = [
  "object",
  "array",
  "string",
  "integer",
  "number",
  "boolean",
  "null",
];

const REFERENCE_KEYWORDS = ["$ref", "$dynamicRef", "$recursiveRef"];
export const LIST_KEYWORDS = ["allOf", "anyOf", "oneOf", "prefixItems"];
export const MAP_KEYWORDS = [
  "properties",
  "patternProperties",
  "dependentSchemas",
];
export const SINGLE_KEYWORDS = [
  "items",
  "additionalItems",
  "unevaluatedItems",
  "contains",
  "additionalProperties",
  "unevaluatedProperties",
  "propertyNames",
  "not",
  "if",
  "then",
  "else",
];

/** Whether the document is an API description, whose root is no schema. */
export function isApi(root: Node): boolean {
  return (
    root.get("openapi")?.scalar !== undefined ||
    root.get("swagger")?.scalar !== undefined ||
    (root.at(["components", "schemas"])?.isObject === true &&
      !root.get("type") &&
      !root.get("properties"))
  );
}

/** Tells a schema or an API description from a package.json, a fixture or other data. */
export function holdsSchemas(root: Node): boolean {
  if (!root.isObject) return false;
  if (isApi(root) || isNamedSchema(root.source.file)) return true;
  if (root.get("x-ordery")) return true;
  if (root.get("$schema")?.string?.includes("//json-schema.org/")) return true;
  if (root.get("type")) {
    // A typed property gives away a schema whose own type is misspelt.
    const properties = root.get("properties")?.entries.values() ?? [];
    return (
      (typesOf(root)?.join() === "object" && hasSchemaMap(root)) ||
      [root, ...properties].some((schema) =>
        writtenTypes(schema)?.every((name) => JSON_TYPES.includes(name)),
      )
    );
  }
  return (
    hasSchemaMap(root) ||
    referenceOf(root) !== undefined ||
    ["allOf", "anyOf", "oneOf", "enum"].some((key) => root.get(key)?.isList)
  );
}

function hasSchemaMap(root: Node): boolean {
  return ["properties", "$defs", "definitions"].some((keyword) => {
    const members = [...(root.get(keyword)?.entries.values() ?? [])];
    return (
      members.some((member) => member.isObject) && members.every(isSchemaValue)
    );
  });
}

export function isSchemaValue(node: Node): boolean {
  return node.isObject || typeof node.scalar === "boolean";
}

/** The names in `type`. A misspelt one is read as it was meant, so that it is the only fault. */
export function typesOf(schema: Node): string[] | undefined {
  return writtenTypes(schema)?.map((name) =>
    JSON_TYPES.includes(name) ? name : (suggest(name, JSON_TYPES) ?? name),
  );
}

/** YAML reads an unquoted `null` in `type` as the value. */
function writtenTypes(schema: Node): string[] | undefined {
  const type = schema.get("type");
  if (!type) return undefined;
  return (type.isList ? type.items : [type]).map(({ scalar }) => `${scalar}`);
}

/** The string of `$ref`. A dynamic reference is read as the static one that it starts from. */
export function referenceOf(schema: Node): Node | undefined {
  for (const keyword of REFERENCE_KEYWORDS) {
    const reference = schema.get(keyword);
    if (reference?.string !== undefined) return reference;
  }
  return undefined;
}

/** The components, `$defs` and `definitions` directly in a document or schema. */
export function definitionsOf(node: Node): Node[] {
  return [
    node.at(["components", "schemas"]),
    node.get("$defs"),
    node.get("definitions"),
  ].flatMap((map) => (map ? [...map.entries.values()] : []));
}

export function isDefinition({ parent }: Node): boolean {
  if (!parent || parent.parent?.key === "properties") return false;
  return (
    parent.key === "$defs" ||
    parent.key === "definitions" ||
    (parent.key === "schemas" && parent.parent?.key === "components")
  );
}

/** The schemas written directly within a schema, apart from its definitions. */
export function subschemasOf(schema: Node): Node[] {
  const found: Node[] = [];
  for (const [keyword, value] of schema.entries) {
    if (MAP_KEYWORDS.includes(keyword)) {
      for (const member of value.entries.values()) found.push(member);
    } else if (keyword === "dependencies") {
      for (const member of value.entries.values()) {
        if (member.isObject) found.push(member);
      }
    } else if (LIST_KEYWORDS.includes(keyword) || keyword === "items") {
      for (const item of value.items) found.push(item);
    }
    if (SINGLE_KEYWORDS.includes(keyword) && !value.isList) found.push(value);
  }
  return found;
}
