// What the parts of a conjunction say of a value's type, and the shapes of scalars.

import type { ScalarType, StringFormat } from "../../templates/query/spec.js";
import { typesOf } from "../load/dialect.js";
import type { Node } from "../load/node.js";
import { quote } from "../load/wording.js";
import { looksNumeric } from "./numeric-text.js";
import type { ScalarShape, Shape, UnknownShape } from "./shape.js";

const unknown = (reason: string): UnknownShape => ({
  kind: "unknown",
  reason,
});

export const UNTYPED = unknown("its schema gives no type");
export const BROKEN = unknown("its $ref cannot be followed");
export const FORBIDDEN = unknown("its schema allows no value");
export const ONLY_NULL = unknown("it is always null");
export const CONFLICT = unknown("its type, enum and allOf parts disagree");

const FORMATS = new Map<string, ScalarType>([
  ["date", "date"],
  ["datetime", "date-time"],
  ["uuid", "uuid"],
  ["guid", "uuid"],
]);

export const STRING_FORMATS: readonly StringFormat[] = [
  "decimal",
  "int64",
  "uint64",
  "time",
];

/** `false`, or its older spelling `{ "not": {} }`. */
export function isImpossible(schema: Node): boolean {
  const not = schema.get("not");
  return schema.scalar === false || (!!not?.isObject && not.entries.size === 0);
}

/** `type`, or failing that the one type that the schema's other keywords are for. */
export function impliedTypes(schema: Node): string[] | undefined {
  const types = typesOf(schema);
  if (types) return types;
  const has = (keyword: string) => schema.entries.has(keyword);
  if (has("properties") || has("patternProperties")) return ["object"];
  if (["items", "prefixItems", "contains"].some(has)) return ["array"];
  return schema.get("additionalProperties")?.isObject ? ["object"] : undefined;
}

/** The types that every part allows. Undefined if none of them says. */
export function commonTypes(parts: readonly Node[]): string[] | undefined {
  const declared = parts.map(typesOf).filter((types) => !!types);
  if (declared.length === 0) return parts.map(impliedTypes).find(Boolean);
  const allows = (types: string[], type: string) =>
    types.includes(type) || (type === "integer" && types.includes("number"));
  const common = [...new Set(declared.flat())].filter((type) =>
    declared.every((types) => allows(types, type)),
  );
  return common.includes("number")
    ? common.filter((type) => type !== "integer")
    : common;
}

/** The values that every `enum` and `const` allows. Undefined if there is neither. */
export function commonValues(parts: readonly Node[]): unknown[] | undefined {
  const lists = parts.flatMap((part) => {
    const constant = part.get("const");
    const members = constant ? [constant] : (part.get("enum")?.items ?? []);
    return members.length > 0 ? [new Set(members.map((at) => at.scalar))] : [];
  });
  const [first] = lists;
  return first && [...first].filter((at) => lists.every((set) => set.has(at)));
}

/** One shape for each type among the values of an enum. */
export function enumShapes(
  values: readonly unknown[],
  types: readonly string[] | undefined,
): Shape[] {
  // A list or an object is the only value without a scalar.
  if (values.includes(undefined)) {
    return [unknown("its enum holds an object or a list")];
  }
  const allowed = (type: string) => !types || types.includes(type);
  const strings = values.filter((value) => typeof value === "string");
  const numbers = values.filter((value) => typeof value === "number");
  const shapes: Shape[] = [];
  if (strings.length > 0 && allowed("string")) {
    shapes.push({ kind: "scalar", type: "enum", values: strings });
  }
  if (numbers.length > 0 && (allowed("number") || allowed("integer"))) {
    shapes.push(
      numbers.every((number) => Math.abs(number) <= Number.MAX_SAFE_INTEGER)
        ? { kind: "scalar", type: "enum", values: numbers }
        : unknown("its enum holds a number beyond 2^53"),
    );
  }
  if (values.some((at) => typeof at === "boolean") && allowed("boolean")) {
    shapes.push({ kind: "scalar", type: "boolean" });
  }
  if (shapes.length > 0) return shapes;
  return [values.includes(null) ? ONLY_NULL : CONFLICT];
}

export function scalarShape(type: string, parts: readonly Node[]): Shape {
  const formats = parts.flatMap(
    (part) =>
      part.get("format")?.string?.toLowerCase().replace(/[-_]/g, "") ?? [],
  );
  switch (type) {
    case "string":
      return stringShape(formats, parts);
    case "integer":
      return integerShape(formats, parts);
    case "number":
    case "boolean":
      return { kind: "scalar", type };
    case "null":
      return ONLY_NULL;
    default:
      return unknown(`its type ${quote(type)} is not one of JSON's`);
  }
}

function stringShape(formats: string[], parts: readonly Node[]): ScalarShape {
  const type = formats.map((format) => FORMATS.get(format)).find(Boolean);
  if (type) return { kind: "scalar", type };
  const format = STRING_FORMATS.find((known) => formats.includes(known));
  const shape = { kind: "scalar", type: "string" } as const;
  if (format) return { ...shape, format };
  return parts.some(looksNumeric) ? { ...shape, looksNumeric: true } : shape;
}

function integerShape(formats: string[], parts: readonly Node[]): ScalarShape {
  const bounds = (keyword: string) =>
    parts
      .map((part) => part.get(keyword)?.scalar)
      .filter((bound) => typeof bound === "number")
      .map((bound) => Math.abs(bound) <= Number.MAX_SAFE_INTEGER);
  const [low, high] = [bounds("minimum"), bounds("maximum")];
  const bounded = low.includes(true) && high.includes(true);
  const large =
    formats.some((format) => /^(u?int64|bigint)$/.test(format)) ||
    [...low, ...high].includes(false);
  const shape = { kind: "scalar", type: "integer" } as const;
  return large && !bounded ? { ...shape, wide: true } : shape;
}
