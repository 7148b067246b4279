import {
  ARRAY_OPERATORS,
  TEXT_OPERATORS,
} from "../../../templates/query/operators.js";
import type { Fault } from "../../fault.js";
import { isDefinition, MAP_KEYWORDS, typesOf } from "../../load/dialect.js";
import type { Node } from "../../load/node.js";
import { repeatedKeys } from "../../load/read.js";
import { quote } from "../../load/wording.js";
import { KEYS, validate, type Annotation } from "./validate.js";

/** A schema's `x-ordery`. A named schema can be a resource, and some property's type as well. */
export interface Annotations {
  readonly resource: Annotation;
  readonly property: Annotation;
  /** Keys that are the resource's if the schema is an object, and else the property's. */
  readonly either: Annotation;
  readonly faults: readonly Fault[];
}

const EMPTY: Annotation = new Map();
const NONE = { resource: EMPTY, property: EMPTY, either: EMPTY, faults: [] };
const OPERATOR_NAMES = new Set<unknown>([
  ...TEXT_OPERATORS,
  ...ARRAY_OPERATORS,
]);
const cache = new WeakMap<Node, Annotations>();

export function annotationsOf(schema: Node): Annotations {
  const node = schema.get("x-ordery");
  if (!node || node.scalar === false) return NONE;
  const annotations = cache.get(node) ?? readAnnotations(node, schema);
  cache.set(node, annotations);
  return annotations;
}

export function isLeftOut(schema: Node): boolean {
  return schema.get("x-ordery")?.scalar === false;
}

/** Whether the schema is written within a property, and so is no resource. */
export function isInProperty(schema: Node): boolean {
  const { parent } = schema;
  if (!parent || isDefinition(schema)) return false;
  return MAP_KEYWORDS.includes(parent.key) || isInProperty(parent);
}

export function plain(annotation: Annotation): Record<string, unknown> {
  return Object.fromEntries(
    Array.from(annotation, ([key, node]) => [key, node.toValue()]),
  );
}

function readAnnotations(node: Node, schema: Node): Annotations {
  if (!node.isObject) {
    const cause = `x-ordery cannot be ${quote(node.toValue())}.`;
    const mend = "Give it an object of keys, or false to leave the schema out.";
    return { ...NONE, faults: [node.fault(cause, mend)] };
  }
  const faults = repeatedKeys(node);
  if (isInProperty(schema) || isScalar(schema)) {
    const property = validate(node.entries, "property", faults);
    return { ...NONE, property, faults };
  }
  const keysOf = (role: ReturnType<typeof roleOf>) =>
    new Map([...node.entries].filter(([, value]) => roleOf(value) === role));
  return {
    resource: validate(keysOf("resource"), "resource", faults, KEYS.property),
    property: validate(keysOf("property"), "property", faults),
    either: validate(keysOf("either"), "property", faults),
    faults,
  };
}

function isScalar(schema: Node): boolean {
  const types = typesOf(schema);
  if (!types) return schema.entries.has("enum") || schema.entries.has("const");
  return !types.includes("object") && !types.includes("array");
}

function roleOf({ key, scalar, isList, items }: Node) {
  if (key === "nulls") return "either";
  if (key === "filter" && isList) {
    if (items.length === 0) return "either";
    const operators = items.some((item) => OPERATOR_NAMES.has(item.scalar));
    return operators ? "property" : "resource";
  }
  if (key === "sort" || key === "filter") {
    return typeof scalar === "boolean" ? "property" : "resource";
  }
  return KEYS.property.includes(key) ? "property" : "resource";
}
