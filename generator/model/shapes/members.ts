// The members and field types of shapes, with the branches of a union merged into one.

import type { FieldSpec } from "../../../templates/query/spec.js";
import type { Property, ScalarShape, Shape } from "../shape.js";
import { isNested, ownMembers, undeclared } from "./reach.js";
import { branchesOf, unite } from "./unions.js";

export type TypeOfField = Pick<
  FieldSpec,
  "type" | "items" | "values" | "format" | "order" | "wide"
>;

const cache = new WeakMap<Shape, readonly Property[]>();

/** The properties of an object or the positions of a tuple; of a union, those of its branches. */
export function membersOf(shape: Shape): readonly Property[] {
  if (shape.kind === "object") return shape.properties;
  if (shape.kind === "tuple") return shape.positions;
  if (shape.kind !== "union") return [];
  const members = cache.get(shape) ?? mergeBranches(branchesOf(shape));
  cache.set(shape, members);
  return members;
}

export function isTuple(shape: Shape): boolean {
  const kinds = branchesOf(shape).map(({ kind }) => kind);
  return kinds.includes("tuple") && !kinds.includes("object");
}

/** Undefined unless the shape is a scalar of one type, or an array of such. */
export function fieldTypeOf(
  shape: Shape,
  annotation?: Property["annotation"],
): TypeOfField | undefined {
  const scalar = scalarOf(shape);
  if (scalar) {
    const isDeclared = scalar.values && annotation?.["order"] === "declared";
    return {
      type: scalar.type,
      ...detailsOf(scalar),
      ...(isDeclared && { order: "declared" }),
    };
  }
  const branches = branchesOf(shape);
  if (!branches.every((branch) => branch.kind === "array")) return undefined;
  const items = scalarOf(unite(branches.map((array) => array.items.shape)));
  return items && { type: "array", items: items.type, ...detailsOf(items) };
}

/** Why a shape with neither a field's type nor members is skipped. */
export function whySkipped(shape: Shape): string {
  switch (shape.kind) {
    case "unknown":
      return shape.reason;
    case "array": {
      const items = shape.items.shape;
      if (items.kind === "unknown") return "an array whose items have no type";
      if (holdsScalars(items)) return "an array of values of several types";
      return items.kind === "array" || items.kind === "tuple"
        ? "an array of arrays"
        : "an array of objects";
    }
    case "union":
      return "it may have one of several types";
    default:
      return "an object without named properties";
  }
}

export function holdsScalars(shape: Shape): boolean {
  return branchesOf(shape).every(({ kind }) => kind === "scalar");
}

function scalarOf(shape: Shape): ScalarShape | undefined {
  const one = shape.kind === "union" ? unite(branchesOf(shape)) : shape;
  return one.kind === "scalar" ? one : undefined;
}

function nests(shape: Shape): boolean {
  return branchesOf(shape).some(isNested);
}

function detailsOf({ values, format, wide }: ScalarShape) {
  return {
    ...(values && { values }),
    ...(format && { format }),
    ...(wide && { wide }),
  };
}

function mergeBranches(branches: readonly Shape[]): Property[] {
  const objects = branches.filter(({ kind }) => kind === "object");
  const byName = new Map<string, Property[]>();
  for (const branch of objects.length > 0 ? objects : branches) {
    for (const member of membersOf(branch)) {
      const namesakes = byName.get(member.name) ?? [];
      namesakes.push(member);
      byName.set(member.name, namesakes);
    }
  }
  return Array.from(byName.values(), (all): Property => {
    const hidden = all.find((member) => member.hidden);
    const annotated = all.flatMap((at) => Object.entries(at.annotation));
    const shapes = all.map(({ shape }) => shape);
    // Another branch may hold the same name in a map, and hide something beneath it.
    const others = shapes.some((at) =>
      branchesOf(at).some((one) => ownMembers(one).length > 0),
    )
      ? branches
          .flatMap((branch) => undeclared(branch, all[0]!.name))
          .filter(nests)
      : [];
    return {
      ...all[0]!,
      shape: unite([...shapes, ...others]),
      nullable: all.some(({ nullable }) => nullable),
      required:
        all.length === branches.length && all.every((at) => at.required),
      hidden: hidden !== undefined,
      hiddenBecause: hidden?.hiddenBecause,
      deprecated: all.every(({ deprecated }) => deprecated),
      description: all.find((at) => at.description)?.description,
      annotation: Object.fromEntries(annotated),
      annotationAt: new Map(all.flatMap((at) => [...(at.annotationAt ?? [])])),
    };
  });
}
