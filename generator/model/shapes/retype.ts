// `x-ordery.type`, which says what a property holds where its schema says too little.

import type { ScalarType } from "../../../templates/query/spec.js";
import type { ScalarShape, Shape } from "../shape.js";
import { BROKEN, FORBIDDEN, STRING_FORMATS } from "../types.js";
import { branchesOf } from "./unions.js";

/** The shape with the named type; of an array, with such items. Other shapes stay as they are. */
export function retype(shape: Shape, type: unknown): Shape {
  if (typeof type !== "string") return shape;
  if (shape.kind !== "array") return retypeScalar(shape, type);
  const items = retypeScalar(shape.items.shape, type);
  return items === shape.items.shape
    ? shape
    : { kind: "array", items: { ...shape.items, shape: items } };
}

function retypeScalar(shape: Shape, type: string): Shape {
  const format = STRING_FORMATS.find((known) => known === type);
  const scalar: ScalarShape = format
    ? { kind: "scalar", type: "string", format }
    : { kind: "scalar", type: type as ScalarType };
  const isAlready =
    shape.kind === "scalar" &&
    shape.type === scalar.type &&
    shape.format === format;
  return !isAlready && branchesOf(shape).every(mayBeScalar) ? scalar : shape;
}

function mayBeScalar(shape: Shape): boolean {
  if (shape === BROKEN || shape === FORBIDDEN) return false;
  return shape.kind === "scalar" || shape.kind === "unknown";
}
