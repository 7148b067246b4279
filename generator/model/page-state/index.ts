// A schema of `kind: "params"`, as its module needs it.

import type {
  Properties,
  Spec,
} from "../../../templates/url/page-state/spec.js";
import type { Fault, Location } from "../../fault.js";
import type { Named } from "../model.js";
import { checkConditions } from "./conditions.js";
import { SpecBuilder } from "./spec.js";
import type { ObjectShape, Shape, Slot } from "../shape.js";

export interface PageStateModel extends Named {
  readonly properties: Properties;
  /** What `parse` gives: a property with a default is always there, one with a `when` is not. */
  readonly shape: Shape;
}

export function checkPageState(
  { name, shape }: Named,
  location: Location,
  faults: Fault[],
): void {
  if (shape.kind === "object" && shape.properties.length > 0) {
    const builder = new SpecBuilder(faults);
    checkConditions(builder.root(shape), builder.sites);
  } else {
    faults.push({
      location,
      cause: `${name} is a page state, so it must be one object with named properties.`,
      mend: 'List its parameters under "properties". For alternatives, use "when".',
    });
  }
}

/** Of a schema that has passed `checkPageState`. */
export function toPageState(named: Named): PageStateModel {
  const shape = named.shape as ObjectShape;
  const properties = new SpecBuilder([]).root(shape);
  return { ...named, properties, shape: parsedObject(shape, properties) };
}

/** The copies have no label, since they are no longer the schema of that name. */
function parsedObject(shape: ObjectShape, specs: Properties): Shape {
  const properties = shape.properties.map((property) => {
    const spec = specs[property.name]!;
    const present = spec.required === true || spec.default !== undefined;
    return {
      ...parsed(property, spec),
      required: present && !spec.when,
      hidden: false,
    };
  });
  return { kind: "object", properties };
}

function parsed<Place extends Slot>(slot: Place, spec: Spec): Place {
  return { ...slot, shape: parsedShape(slot.shape, spec) };
}

function parsedShape(shape: Shape, spec: Spec): Shape {
  if (shape.kind === "object" && spec.type === "object")
    return parsedObject(shape, spec.properties);
  if (shape.kind === "object" && spec.type === "map") {
    const text = {
      shape: { kind: "scalar", type: "string" },
      nullable: false,
    } as const;
    const rest = shape.rest ?? (spec.encoding === "json" ? undefined : text);
    return {
      kind: "object",
      properties: [],
      ...(rest && { rest: parsed(rest, spec.items) }),
    };
  }
  if (spec.type !== "array") return shape;
  const items = [spec.items].flat();
  if (shape.kind === "array")
    return { kind: "array", items: parsed(shape.items, items[0]!) };
  if (shape.kind !== "tuple") return shape;
  const positions = shape.positions.map((at, index) =>
    parsed(at, items[index]!),
  );
  return { kind: "tuple", positions };
}
