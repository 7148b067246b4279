// Record types as JSON Schema 2020-12, with nothing hidden.

import { joinPointer } from "../../../templates/query/pointer.js";
import type { ItemsSpec } from "../../../templates/query/relations/spec.js";
import type { ResourceModel } from "../../model/model.js";
import { jsonSpelling } from "../../model/scalars.js";
import type {
  Property,
  ScalarShape,
  Shape,
  Slot,
  UnknownShape,
} from "../../model/shape.js";
import { Module } from "../module.js";
import { branchesOf, visible } from "../records/graph.js";
import { planTypes, type Root } from "../records/plan.js";
import { Identifiers } from "../identifiers.js";

type Schema = Record<string, unknown>;

export function reference(section: string, key: string): Schema {
  return { $ref: `#/components/${section}/${key}` };
}

/** A component's key may hold only ASCII. */
export function toKey(name: string): string {
  return name.replace(
    /\W/gu,
    (character) => `-${character.codePointAt(0)!.toString(16)}`,
  );
}

export function scalarSchema(
  scalar: Pick<ScalarShape, "type" | "values" | "format">,
): Schema {
  const { type, values, format } = scalar;
  return {
    ...jsonSpelling(scalar),
    ...(format && { format }),
    ...(type === "enum" && { enum: values }),
  };
}

export class RecordSchemas {
  readonly #roots = new Map<ResourceModel, Root & { key: string }>();
  readonly #keysByName = new Map<string, string>();
  /** The shapes that are components: the same that have a name in TypeScript. */
  readonly #keys = new Map<Shape, string>();

  constructor(resources: readonly ResourceModel[]) {
    const module = new Module("openapi");
    const scope = new Identifiers();
    const keys = new Map<object, string>();
    for (const resource of resources) {
      const { name, shape, description } = resource;
      const key = scope.claim(toKey(name));
      const root = { module, name, shape, description, key };
      this.#roots.set(resource, root);
      this.#keysByName.set(name, key);
      keys.set(root, key);
    }
    for (const [shape, type] of planTypes([...this.#roots.values()], module))
      this.#keys.set(shape, keys.get(type) ?? scope.claim(toKey(type.name)));
  }

  keyOf(resource: ResourceModel): string {
    return this.#roots.get(resource)!.key;
  }

  components(): Map<string, object> {
    const schemas = new Map<string, object>();
    for (const { key, shape, description } of this.#roots.values()) {
      const isOwner = this.#keys.get(shape) === key;
      schemas.set(key, {
        description,
        ...(isOwner ? this.#spellOut(shape) : this.#schemaOf(shape)),
      });
    }
    for (const [shape, key] of this.#keys)
      if (!schemas.has(key)) schemas.set(key, this.#spellOut(shape));
    return schemas;
  }

  /** A row under `fields`: every object that a query can pick from may lack any member. */
  sparse({ shape, spec, links }: ResourceModel): Schema {
    const pointers = selectable({ ...spec, ...links?.spec });
    const parents = new Set(
      pointers.map((pointer) => pointer.slice(0, pointer.lastIndexOf("/"))),
    );
    const thin = (inner: Shape, pointer: string): Schema => {
      if (inner.kind === "unknown") return this.#related(inner, ".Sparse");
      if (pointer && !parents.has(pointer)) return this.#schemaOf(inner);
      const member = (property: Property) =>
        withNotes(
          property,
          orNull(
            thin(property.shape, pointer + joinPointer([property.name])),
            // A tuple's other positions come as null.
            property.nullable || inner.kind === "tuple",
          ),
        );
      if (inner.kind === "union")
        return { anyOf: branchesOf(inner).map((one) => thin(one, pointer)) };
      if (inner.kind === "array" && links) {
        const { shape: item, nullable } = inner.items;
        return { type: "array", items: orNull(thin(item, pointer), nullable) };
      }
      if (inner.kind === "tuple") return tuple(inner.positions, member);
      if (inner.kind !== "object") return this.#schemaOf(inner);
      return { type: "object", properties: byName(inner.properties, member) };
    };
    return thin(shape, "");
  }

  #schemaOf(shape: Shape): Schema {
    const key = this.#keys.get(shape);
    return key === undefined
      ? this.#spellOut(shape)
      : reference("schemas", key);
  }

  /** A relation refers to its resource's component, or to the one with that ending. */
  #related({ reference: to }: UnknownShape, ending = ""): Schema {
    const key = to && this.#keysByName.get(to.resource);
    if (!key) return {};
    const record = reference("schemas", key + ending);
    return to.many ? { type: "array", items: record } : record;
  }

  #slot({ shape, nullable }: Slot): Schema {
    return orNull(this.#schemaOf(shape), nullable);
  }

  #spellOut(shape: Shape): Schema {
    const member = (property: Property) =>
      withNotes(property, this.#slot(property));
    switch (shape.kind) {
      case "scalar":
        if (shape.values?.length === 0) return { not: {} };
        // Beyond 2^53 a row holds decimal text.
        return shape.wide
          ? { type: ["integer", "string"], pattern: "^-?\\d+$" }
          : scalarSchema(shape);
      case "array":
        return { type: "array", items: this.#slot(shape.items) };
      case "tuple":
        return {
          ...tuple(shape.positions, member),
          ...(shape.rest && { items: this.#slot(shape.rest) }),
        };
      case "union": {
        const anyOf = branchesOf(shape).map((one) => this.#schemaOf(one));
        return anyOf.length > 0 ? { anyOf } : { not: {} };
      }
      case "unknown":
        return this.#related(shape);
      case "object": {
        if (shape.properties.length === 0) {
          const values = shape.rest ? this.#slot(shape.rest) : true;
          return { type: "object", additionalProperties: values };
        }
        const required = visible(shape.properties)
          .filter((property) => property.required)
          .map(({ name }) => name);
        return {
          type: "object",
          ...(required.length > 0 && { required }),
          properties: byName(shape.properties, member),
          ...(shape.rest && { additionalProperties: true }),
        };
      }
    }
  }
}

/** The pointers that `fields` may name in a record itself, and in the items of its JSON arrays. */
function selectable({ fields, parts = [], arrays = {} }: ItemsSpec): string[] {
  const within = Object.entries(arrays).flatMap(([pointer, items]) =>
    selectable(items).map((inner) => pointer + inner),
  );
  return [...Object.keys(fields), ...parts, ...within];
}

type RecordMember = (property: Property) => Schema;

function byName(properties: readonly Property[], member: RecordMember): Schema {
  return Object.fromEntries(
    visible(properties).map((property) => [property.name, member(property)]),
  );
}

function tuple(positions: readonly Property[], member: RecordMember): Schema {
  const prefixItems = positions.map((one) => (one.hidden ? {} : member(one)));
  return { type: "array", ...(positions.length > 0 && { prefixItems }) };
}

function withNotes(property: Property, schema: Schema): Schema {
  const { description, deprecated } = property;
  return { ...schema, description, ...(deprecated && { deprecated }) };
}

function orNull(schema: Schema, nullable: boolean): Schema {
  if (!nullable || Object.keys(schema).length === 0) return schema;
  return schema["type"] && !schema["enum"]
    ? { ...schema, type: [schema["type"], "null"].flat() }
    : { anyOf: [schema, { type: "null" }] };
}
