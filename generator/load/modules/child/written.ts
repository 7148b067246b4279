// Looks into the JSON Schema that a library wrote for one export.

import { splitPointer } from "../../../../templates/query/pointer.js";
import { IDENTITY, type Json } from "./conversion.js";

/** They tie a schema to the document that the library wrote. */
const TIES = ["$schema", "$id", "id", "$defs", "definitions", IDENTITY];

const roots = new WeakMap<Json, Json>();

/** A recursive schema may be only a `$ref` into its own definitions. */
export function rootOf(schema: Json): Json {
  const known = roots.get(schema);
  if (known) return known;
  const { $ref, ...siblings } = schema;
  const target = typeof $ref === "string" ? resolve($ref, schema) : undefined;
  const root = target ? Object.assign(target, untied(siblings)) : schema;
  roots.set(schema, root);
  return root;
}

export function resolve(ref: string, document: Json): Json | undefined {
  if (!ref.startsWith("#")) return findById(ref, document);
  const found = splitPointer(ref.slice(1)).reduce<unknown>(
    (at, key) => (isJson(at) ? at[key] : undefined),
    document,
  );
  return isJson(found) ? found : undefined;
}

function findById(id: string, value: unknown): Json | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (isJson(value) && value["$id"] === id) return value;
  for (const member of Object.values(value)) {
    const found = findById(id, member);
    if (found) return found;
  }
  return undefined;
}

/** Equal for an object's schema and its copies. Undefined where the library keeps no identity. */
export function identityOf(schema: Json): unknown {
  return schema["$id"] ?? schema[IDENTITY];
}

/** Whether two objects have the same properties. ArkType knows a type by nothing else. */
export function areAlike(
  [one, oneDocument]: readonly [Json, Json],
  [other, otherDocument]: readonly [Json, Json],
): boolean {
  const compared = new Map<object, Set<object>>();
  const followed = (value: unknown, document: Json) =>
    (isJson(value) &&
      typeof value["$ref"] === "string" &&
      resolve(value["$ref"], document)) ||
    value;

  function same(left: unknown, right: unknown): boolean {
    const [a, b] = [
      followed(left, oneDocument),
      followed(right, otherDocument),
    ];
    if (typeof a !== "object" || typeof b !== "object" || !a || !b)
      return a === b;
    const partners = compared.get(a) ?? new Set();
    if (partners.has(b)) return true;
    compared.set(a, partners.add(b));
    const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
    return [...keys].every(
      (key) =>
        (TIES.includes(key) && key !== "id") ||
        same((a as Json)[key], (b as Json)[key]),
    );
  }
  const tableOf = (schema: Json) =>
    (schema["x-ordery"] as Json | undefined)?.["table"];
  if (tableOf(one) !== undefined && tableOf(one) !== tableOf(other))
    return false;
  return ["required", "properties"].every((key) => same(one[key], other[key]));
}

export function untied(schema: Json): Json {
  return Object.fromEntries(
    Object.entries(schema).filter(([key]) => !TIES.includes(key)),
  );
}

export function isJson(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
