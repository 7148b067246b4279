import { primitiveOf } from "../scalars.js";
import type { ScalarShape, Shape } from "../shape.js";
import { BROKEN, CONFLICT, FORBIDDEN, ONLY_NULL } from "../types.js";

/** Shapes that add no value to a union. If it has no others, the first of these explains why. */
const EMPTY = [ONLY_NULL, CONFLICT, FORBIDDEN];

/** The simplest shape that holds the values of all of `shapes`. */
export function unite(shapes: readonly Shape[]): Shape {
  if (shapes.includes(BROKEN)) return BROKEN;
  const spread = shapes.flatMap((shape) =>
    shape.kind === "union" && !shape.label ? shape.branches : [shape],
  );
  const possible = [...new Set(spread)].filter(
    (shape) => shape.kind !== "unknown" || !EMPTY.includes(shape),
  );
  const branches = [
    ...uniteScalars(possible.filter((shape) => shape.kind === "scalar")),
    ...possible.filter((shape) => shape.kind !== "scalar"),
  ];
  if (branches.length > 1) return { kind: "union", branches };
  return branches[0] ?? EMPTY.find((at) => shapes.includes(at)) ?? FORBIDDEN;
}

/** A shape's alternatives, with unions inside unions opened. */
export function branchesOf(shape: Shape): Shape[] {
  if (shape.kind !== "union") return [shape];
  const all = new Set(shape.branches);
  for (const branch of all) {
    if (branch.kind === "union") branch.branches.forEach((at) => all.add(at));
  }
  return [...all].filter((branch) => branch.kind !== "union");
}

function holdsText(shape: ScalarShape): boolean {
  return primitiveOf(shape) === "string";
}

/** At most one shape for each of JSON's scalar types. */
function uniteScalars(shapes: readonly ScalarShape[]): ScalarShape[] {
  const text = shapes.filter(holdsText);
  const booleans = shapes.filter(({ type }) => type === "boolean");
  const numbers = shapes.filter(
    (at) => !holdsText(at) && at.type !== "boolean",
  );
  return [text, numbers, booleans].filter((at) => at.length > 0).map(widest);
}

function widest(shapes: readonly ScalarShape[]): ScalarShape {
  const first = shapes[0]!;
  if (shapes.length === 1) return first;
  const values = shapes.flatMap((shape) => shape.values ?? []);
  const same = shapes.every(({ type }) => type === first.type);
  if (same && first.type === "enum") {
    return { kind: "scalar", type: "enum", values: [...new Set(values)] };
  }
  if (holdsText(first) || first.type === "boolean") {
    const { format } = first;
    return {
      kind: "scalar",
      type: same ? first.type : "string",
      ...(format && shapes.every((at) => at.format === format) && { format }),
    };
  }
  if (
    shapes.some(({ type }) => type === "number") ||
    !values.every(Number.isInteger)
  ) {
    return { kind: "scalar", type: "number" };
  }
  const integer = { kind: "scalar", type: "integer" } as const;
  return shapes.some(({ wide }) => wide) ? { ...integer, wide: true } : integer;
}
