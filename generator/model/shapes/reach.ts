import type { Property, Shape } from "../shape.js";

/** The longest way into a record that is accepted, in nested shapes. */
export const MAX_REACH = 1000;

interface ShapeLinks {
  /** The shapes directly within, less scalars and what is hidden. */
  readonly inner: readonly Shape[];
  /** The properties that are never returned from stored JSON. */
  readonly hidden: readonly Property[];
  /** The visible properties that hold one of `inner`. */
  readonly holders: readonly Property[];
}

const cache = new WeakMap<Shape, ShapeLinks>();

export function linksOf(shape: Shape): ShapeLinks {
  let links = cache.get(shape);
  if (!links) {
    const members = ownMembers(shape);
    const holders = members.filter((at) => !at.hidden && isNested(at.shape));
    const inner = [
      ...holders.map((member) => member.shape),
      ...(shape.kind === "union" ? shape.branches : restOf(shape)),
      ...(shape.variants ?? []),
    ].filter(isNested);
    // Stored JSON may hold a copy of a related record, with all that its resource hides.
    const hidden = members.filter((at) => at.hidden || isReference(at.shape));
    cache.set(shape, (links = { inner: [...new Set(inner)], hidden, holders }));
  }
  return links;
}

export function isReference(shape: Shape): boolean {
  return shape.kind === "unknown" && shape.reference !== undefined;
}

export function isNested({ kind }: Shape): boolean {
  return kind !== "scalar" && kind !== "unknown";
}

/** The shapes that a record can hold, nearest first. Undefined if one lies too deep. */
export function reachOf(root: Shape): Shape[] | undefined {
  const depths = new Map([[root, 0]]);
  for (const [shape, depth] of depths) {
    if (depth > MAX_REACH) return undefined;
    for (const inner of linksOf(shape).inner) {
      if (!depths.has(inner)) depths.set(inner, depth + 1);
    }
  }
  return [...depths.keys()];
}

export function ownMembers(shape: Shape): readonly Property[] {
  if (shape.kind === "object") return shape.properties;
  return shape.kind === "tuple" ? shape.positions : [];
}

/** What a shape holds under a name that it does not declare, as a map's value or an array's item. */
export function undeclared(shape: Shape, name: string): Shape[] {
  const rest = restOf(shape);
  const fits =
    rest.length > 0 &&
    (shape.kind === "object" || /^\d+$/.test(name)) &&
    ownMembers(shape).every((member) => member.name !== name);
  return fits ? rest : [];
}

/** The shape of an array's items or of a map's values, if there is one. */
export function restOf(shape: Shape): Shape[] {
  if (shape.kind === "array") return [shape.items.shape];
  return "rest" in shape ? [shape.rest.shape] : [];
}
