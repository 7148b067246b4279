// Finds the resource that each relation leads to, and puts a reference to it in place of the
// property's shape. So no record holds another, and output does not grow with what is reachable.

import { joinPointer } from "../../../templates/query/pointer.js";
import type { Documents } from "../../load/documents.js";
import type { Node } from "../../load/node.js";
import { plain } from "../annotations/index.js";
import type { Annotation } from "../annotations/validate.js";
import type { Candidate } from "../candidates.js";
import { closure } from "../closure.js";
import type { Property, Reference, Shape, UnknownShape } from "../shape.js";
import { ownMembers } from "../shapes/reach.js";
import { alternatives, wrapped } from "../shapes/traits.js";
import { branchesOf } from "../shapes/unions.js";

export class RelationTargets {
  readonly #documents: Documents;
  readonly #byShape = new Map<Shape, Candidate[]>();
  readonly #targets = new Map<Reference, Candidate>();

  /** It changes shapes in place, so that records which refer to each other still share one type. */
  constructor(candidates: readonly Candidate[], documents: Documents) {
    this.#documents = documents;
    for (const candidate of candidates) {
      if (candidate.isPageState) continue;
      const twins = this.#byShape.get(candidate.shape) ?? [];
      this.#byShape.set(candidate.shape, [...twins, candidate]);
    }
    for (const holder of [...this.#byShape.values()].flat())
      for (const property of propertiesOf(holder)) this.#link(holder, property);
  }

  /** The candidates, and all that their relations lead to. */
  withTargets(candidates: readonly Candidate[]): Candidate[] {
    return closure(candidates, (holder) =>
      propertiesOf(holder).flatMap(({ shape }) => {
        const reference = referenceOf(shape);
        return reference ? [this.#targets.get(reference)!] : [];
      }),
    );
  }

  /** Until now a reference has had its target's name from before any clash. */
  rename(nameOf: (target: Candidate) => string | undefined): void {
    for (const [reference, target] of this.#targets)
      Object.assign(reference, { resource: nameOf(target) ?? "" });
  }

  #link(holder: Candidate, property: Property): void {
    const configured = configuredAnnotation(property, holder);
    const annotation = { ...property.annotation, ...plain(configured) };
    // Over no rows these are nil, whatever the schema says.
    const { aggregate = {} } = annotation as { aggregate?: object };
    if (["min", "max", "avg"].some((name) => name in aggregate))
      Object.assign(property, { nullable: true });
    if (!annotation["relation"] || referenceOf(property.shape)) return;

    const many = property.shape.kind === "array";
    const record = many ? property.shape.items.shape : property.shape;
    const target = this.#choose(holder, property, record);
    if (!target) return;
    const reference: Reference = {
      resource: target.name,
      many,
      required: !many && property.required && !property.nullable,
    };
    this.#targets.set(reference, target);
    const reason = "a relation of a record that is stored within this one";
    const shape: UnknownShape = { kind: "unknown", reason, reference };
    Object.assign(property, {
      shape,
      required: false,
      nullable: !many,
      annotation,
      annotationAt: new Map([...(property.annotationAt ?? []), ...configured]),
    });
  }

  /** Several resources may have one shape. The property's own `$ref` then tells which is meant. */
  #choose(holder: Candidate, { name }: Property, record: Shape) {
    const twins = this.#byShape.get(record) ?? [];
    if (twins.length < 2) return twins.find(({ leftOut }) => !leftOut);
    const within = (schema: Node) => [
      ...wrapped(schema, this.#documents),
      ...alternatives(schema),
      ...[schema.get("items") ?? []].flat(),
    ];
    const declarations = closure([holder.node], within).flatMap(
      (schema) => schema.at(["properties", name]) ?? [],
    );
    const named = closure(declarations, within)
      .filter((schema) => !schema.get("items"))
      .flatMap((schema) => twins.filter(({ node }) => node === schema));
    const ranked = [...named, ...twins].filter(({ leftOut }) => !leftOut);
    return ranked.find(({ byDefault }) => byDefault) ?? ranked[0];
  }
}

/** Where the shape is that of a relation, what it leads to. */
export function referenceOf(shape: Shape): Reference | undefined {
  // A union of records has the relation once for each branch.
  const [first] = branchesOf(shape);
  return first?.kind === "unknown" ? first.reference : undefined;
}

/** What the config's `fields` say of a top-level property. */
export function configuredAnnotation(
  { name }: Property,
  { overrides }: Candidate,
): Annotation {
  const pointer = joinPointer([name]);
  const [, annotation] =
    [...overrides].find(([at]) => at.key === pointer) ?? [];
  return annotation ?? new Map();
}

function propertiesOf({ shape }: Candidate): Property[] {
  return branchesOf(shape).flatMap(ownMembers);
}
