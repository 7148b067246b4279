// Turns a shape into a small schema for json-schema-to-typescript. Names and descriptions
// stay out of it, because that library gives a meaning to some, such as `$ref`.

import { primitiveOf } from "../../model/scalars.js";
import type {
  ObjectShape,
  ScalarShape,
  Shape,
  Slot,
  TupleShape,
} from "../../model/shape.js";
import type { RecordType } from "../draft.js";
import { docComment } from "../literal.js";
import { branchesOf, visible } from "./graph.js";

const UNKNOWN = { tsType: "unknown" };

/** `nameOf` gives the name of a shape that is declared elsewhere. */
export function toSchema(
  root: Shape,
  nameOf: (shape: Shape) => string | undefined,
): Pick<RecordType, "schema" | "properties"> {
  const properties: RecordType["properties"][number][] = [];

  /** The members of the union that a shape is. */
  function members(shape: Shape): object[] {
    const name = nameOf(shape);
    return name === undefined ? spelledOut(shape) : [{ tsType: name }];
  }

  function spelledOut(shape: Shape): object[] {
    switch (shape.kind) {
      case "scalar":
        return scalarMembers(shape);
      case "array":
        return [{ type: "array", items: slot(shape.items) }];
      case "tuple":
        return [tuple(shape)];
      case "object":
        return [object(shape)];
      case "union":
        return withoutCoveredEnums(branchesOf(shape)).flatMap(members);
      case "unknown":
        return [UNKNOWN];
    }
  }

  function slot({ shape, nullable }: Slot): object {
    return anyOf([...members(shape), ...(nullable ? [{ type: "null" }] : [])]);
  }

  function tuple({ positions, rest }: TupleShape): object {
    const lastRequired = positions.map((one) => one.required).lastIndexOf(true);
    return {
      type: "array",
      items: positions.map((one) => (one.hidden ? UNKNOWN : slot(one))),
      minItems: lastRequired + 1,
      additionalItems: rest ? slot(rest) : false,
    };
  }

  function object(shape: ObjectShape): object {
    if (shape.properties.length === 0) {
      const values = shape.rest ? slot(shape.rest) : UNKNOWN;
      return { type: "object", additionalProperties: values };
    }
    const shown = visible(shape.properties);
    if (shown.length === 0) return { tsType: "object" };
    const schemas: Record<string, object> = {};
    const required: string[] = [];
    for (const property of shown) {
      const doc = docComment(property.description, property.deprecated);
      const key = `_${properties.push({ name: property.name, doc }) - 1}`;
      schemas[key] = slot(property);
      if (property.required) required.push(key);
    }
    // An index signature must cover the named properties too, so it can say no more.
    const additionalProperties = shape.rest ? UNKNOWN : false;
    return {
      type: "object",
      properties: schemas,
      required,
      additionalProperties,
    };
  }

  return { schema: anyOf(spelledOut(root)), properties };
}

function anyOf(members: readonly object[]): object {
  if (members.includes(UNKNOWN)) return UNKNOWN;
  if (members.length > 1) return { anyOf: members };
  return members[0] ?? { tsType: "never" };
}

function scalarMembers(shape: ScalarShape): object[] {
  if (shape.values) {
    return shape.values.length > 0 ? [{ enum: shape.values }] : [];
  }
  const type = primitiveOf(shape);
  return shape.wide ? [{ type }, { type: "string" }] : [{ type }];
}

/** `"a" | string` is just `string`, and linters say so. */
function withoutCoveredEnums(branches: readonly Shape[]): Shape[] {
  const open = new Set<string>();
  for (const branch of branches) {
    if (branch.kind !== "scalar" || branch.values) continue;
    open.add(primitiveOf(branch));
    if (branch.wide) open.add("string");
  }
  return branches.filter(
    (one) =>
      !(one.kind === "scalar" && one.values && open.has(primitiveOf(one))),
  );
}
