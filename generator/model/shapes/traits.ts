// What a property's declarations say of it, apart from its type.

import type { Documents } from "../../load/documents.js";
import type { Node } from "../../load/node.js";
import {
  annotationsOf,
  isInProperty,
  isLeftOut,
} from "../annotations/index.js";
import { closure } from "../closure.js";
import type { Shape } from "../shape.js";
import type { Annotation } from "../annotations/validate.js";

export interface Traits {
  readonly description: string | undefined;
  readonly deprecated: boolean;
  readonly default: unknown;
  readonly annotation: Annotation;
  readonly hiddenBecause: string | undefined;
}

export const MARKED_HIDDEN = "marked hidden";

/** A later declaration wins over an earlier one, and a `$ref`'s siblings over its target. */
export function traitsOf(
  declarations: readonly Node[],
  shape: Shape,
  documents: Documents,
): Traits {
  const outermost = [...declarations].reverse();
  const same = closure(outermost, (schema) => {
    const branches = alternatives(schema).filter((at) => !isNull(at));
    return [...wrapped(schema, documents), ...(branches[1] ? [] : branches)];
  });
  const first = (keyword: string) =>
    same.find((schema) => schema.entries.has(keyword))?.get(keyword);

  const annotation = new Map<string, Node>();
  const related = closure(outermost, (schema) => [
    ...wrapped(schema, documents),
    ...alternatives(schema),
  ]);
  for (const schema of related.reverse()) {
    const { property, either } = annotationsOf(schema);
    const applies = shape.kind === "scalar" || shape.kind === "array";
    for (const [key, node] of [...property, ...(applies ? either : [])]) {
      annotation.set(key, node);
    }
  }
  if (shape.kind === "array") {
    for (const [key, node] of fromItems(related, documents)) {
      if (!annotation.has(key)) annotation.set(key, node);
    }
  }
  return {
    description: first("description")?.string?.trim() || undefined,
    deprecated: first("deprecated")?.scalar === true,
    default: first("default")?.toValue(),
    annotation,
    hiddenBecause: whyHidden(declarations, documents),
  };
}

/** What the schema of an array's items says that holds for the array too. */
function fromItems(arrays: readonly Node[], documents: Documents) {
  const items = closure(
    arrays.flatMap((array) => array.get("items") ?? []),
    (schema) => wrapped(schema, documents),
  );
  return items
    .flatMap((schema) => [...annotationsOf(schema).property])
    .filter(
      ([key, { scalar }]) =>
        ["aliases", "type", "stored"].includes(key) ||
        (key === "filter" && scalar === false),
    );
}

/** Looks through parts, branches, items and map values, but not past a `hidden: false`. */
export function whyHidden(declarations: readonly Node[], documents: Documents) {
  const marked = (schema: Node) =>
    annotationsOf(schema).property.get("hidden")?.scalar;
  const schemas = closure(declarations, (schema) =>
    marked(schema) === false
      ? []
      : [
          ...wrapped(schema, documents),
          ...alternatives(schema),
          ...elements(schema),
        ],
  );
  for (const schema of schemas) {
    if (marked(schema) === false) continue;
    if (marked(schema) || schema.get("hidden")?.scalar === true)
      return MARKED_HIDDEN;
    // On a named schema, `false` says only that it is no resource.
    if (isLeftOut(schema) && isInProperty(schema)) {
      return "x-ordery is false";
    }
    if (schema.get("writeOnly")?.scalar === true) return "writeOnly";
    if (schema.get("format")?.string === "password") return "format: password";
  }
  return undefined;
}

/** The schemas that `$ref` and `allOf` bring in, the one that wins first. */
export function wrapped(schema: Node, documents: Documents): Node[] {
  const target = documents.targetOf(schema);
  const parts = [...(schema.get("allOf")?.items ?? [])].reverse();
  return target ? [...parts, target] : parts;
}

export function alternatives(schema: Node): Node[] {
  return ["oneOf", "anyOf"].flatMap((key) => schema.get(key)?.items ?? []);
}

function elements(schema: Node): Node[] {
  const isMap = !schema.get("properties")?.entries.size;
  return [
    ["items", "additionalItems", "unevaluatedItems", "contains"].flatMap(
      (keyword) => schema.get(keyword) ?? [],
    ),
    isMap ? (schema.get("additionalProperties") ?? []) : [],
    isMap ? (schema.get("unevaluatedProperties") ?? []) : [],
    isMap ? [...(schema.get("patternProperties")?.entries.values() ?? [])] : [],
  ].flat();
}

function isNull(schema: Node): boolean {
  const type = schema.get("type")?.scalar;
  return type === "null" || type === null;
}
