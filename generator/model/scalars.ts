// How JSON and JSON Schema spell each scalar type.

import type { ScalarType } from "../../templates/query/spec.js";
import type { ScalarShape } from "./shape.js";

interface JsonSpelling {
  readonly type: "string" | "integer" | "number" | "boolean";
  readonly format?: string;
}

const SPELLINGS: Record<Exclude<ScalarType, "enum">, JsonSpelling> = {
  string: { type: "string" },
  integer: { type: "integer" },
  number: { type: "number" },
  boolean: { type: "boolean" },
  date: { type: "string", format: "date" },
  "date-time": { type: "string", format: "date-time" },
  uuid: { type: "string", format: "uuid" },
};

type Scalar = Pick<ScalarShape, "type" | "values">;

/** The scalar's `type` and `format` in JSON Schema. An enum has the type of its members. */
export function jsonSpelling({ type, values }: Scalar): JsonSpelling {
  if (type !== "enum") return SPELLINGS[type];
  return { type: typeof values?.[0] === "number" ? "number" : "string" };
}

/** What `typeof` says of the scalar's values. */
export function primitiveOf(scalar: Scalar): "string" | "number" | "boolean" {
  const { type } = jsonSpelling(scalar);
  return type === "integer" ? "number" : type;
}
