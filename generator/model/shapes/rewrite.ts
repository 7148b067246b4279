// Changes the property at one path. Shapes are shared, so those on the way there are copied.

import { closure } from "../closure.js";
import { ownMembers, restOf } from "./reach.js";
import type { Property, Shape } from "../shape.js";

/** Gives the property itself if there is nothing to change. */
type ShapeEdit = (property: Property) => Property;
/** By shape, the copies made of it. */
export type Copies = Map<Shape, Shape[]>;

export function hide(hiddenBecause: string | undefined): ShapeEdit {
  return (property) =>
    property.hidden && property.hiddenBecause === hiddenBecause
      ? property
      : { ...property, hidden: true, hiddenBecause };
}

/** The properties that one step of a path can name: also those in branches, items and map values. */
export function membersAt(shape: Shape): Property[] {
  return closure([shape], passedThrough).flatMap(ownMembers);
}

export function rewrite(
  start: Shape,
  path: readonly string[],
  edit: ShapeEdit,
  copies?: Copies,
): Shape {
  const edited = new Map<Property, Property>();
  for (const member of membersAt(start)) {
    const changed = rewriteMember(member, path, edit, copies);
    if (changed !== member) edited.set(member, changed);
  }
  // Arrays and maps may hold themselves.
  const made = new Map<Shape, Shape>();

  function copyOf(shape: Shape): Shape {
    if (made.has(shape)) return made.get(shape)!;
    if (!membersAt(shape).some((member) => edited.has(member))) return shape;
    const copy = { ...shape };
    made.set(shape, copy);
    copies?.set(shape, [...(copies.get(shape) ?? []), copy]);
    delete copy.label;
    const member = (at: Property) => edited.get(at) ?? at;
    if (copy.kind === "union") copy.branches = copy.branches.map(copyOf);
    if (copy.kind === "object") copy.properties = copy.properties.map(member);
    if (copy.kind === "tuple") copy.positions = copy.positions.map(member);
    if (copy.kind === "array") {
      copy.items = { ...copy.items, shape: copyOf(copy.items.shape) };
    }
    if ("rest" in copy) {
      copy.rest = { ...copy.rest, shape: copyOf(copy.rest.shape) };
    }
    return copy;
  }
  return copyOf(start);
}

export function rewriteMember(
  member: Property,
  [name, ...further]: readonly string[],
  edit: ShapeEdit,
  copies?: Copies,
): Property {
  if (member.name !== name) return member;
  if (further.length === 0) return edit(member);
  const shape = rewrite(member.shape, further, edit, copies);
  return shape === member.shape ? member : { ...member, shape };
}

function passedThrough(shape: Shape): readonly Shape[] {
  return shape.kind === "union" ? shape.branches : restOf(shape);
}
