import type { Documents } from "../../load/documents.js";
import type { Node } from "../../load/node.js";
import { plain } from "../annotations/index.js";
import type { Conjunction, Conjunctions } from "./conjunction.js";
import {
  declarationsByName,
  itemsOf,
  partsOf,
  positionsOf,
  propertiesOf,
  valuesFor,
  valuesOf,
  type Declarations,
} from "./declarations.js";
import { retype } from "./retype.js";
import { isSecretName, mayHoldSecret, NAMED_LIKE_A_SECRET } from "./secrets.js";
import type * as Shapes from "../shape.js";
import { traitsOf, whyHidden } from "./traits.js";
import { FORBIDDEN, impliedTypes, UNTYPED } from "../types.js";

type ContainerDraft<T> = { -readonly [Key in keyof T]: T[Key] };

/**
 * Makes the shapes of objects, arrays and tuples. Each starts empty and is filled from a
 * queue, so that schemas may recurse, or chain far, without this code recursing.
 */
export class Containers {
  readonly #documents: Documents;
  readonly #conjunctions: Conjunctions;
  readonly #slotOf: (declarations: Declarations) => Shapes.Slot;
  readonly #hideSecrets: boolean;
  readonly #objects = new Map<ContainerDraft<Shapes.Shape>, Declarations>();
  readonly #unfilled: (() => void)[] = [];
  readonly #retyped: ContainerDraft<Shapes.Property>[] = [];
  readonly #suspects: ContainerDraft<Shapes.Property>[] = [];

  constructor(
    documents: Documents,
    conjunctions: Conjunctions,
    slotOf: (declarations: Declarations) => Shapes.Slot,
    hideSecrets: boolean,
  ) {
    this.#documents = documents;
    this.#conjunctions = conjunctions;
    this.#slotOf = slotOf;
    this.#hideSecrets = hideSecrets;
  }

  object(conjunction: Conjunction): Shapes.Shape {
    const shape: ContainerDraft<Shapes.ObjectShape> = {
      kind: "object",
      properties: [],
    };
    return this.#later(shape, conjunction, (parts) => {
      this.#objects.set(shape, parts);
      const all = [...parts.firm, ...parts.maybe];
      const maps = all.filter((part) => valuesOf(part).length > 0);
      const required = new Set(
        parts.firm
          .flatMap((part) => part.get("required")?.items ?? [])
          .map(({ scalar }) => String(scalar)),
      );
      shape.properties = [...declarationsByName(parts, propertiesOf)]
        .map(([name, found]) => {
          const values = maps.flatMap((part) => valuesFor(part, name));
          const maybe = [
            ...values.filter((at) => this.#mayHide(at)),
            ...found.maybe,
          ];
          return this.#property(name, { ...found, maybe }, required.has(name));
        })
        .filter((property) => property.shape !== FORBIDDEN);
      const maybe = maps.flatMap(valuesOf);
      const rest = this.#slotOf({ firm: [], maybe });
      if (whyHidden(maybe, this.#documents)) shape.hidesRest = true;
      else if (isTyped(rest)) shape.rest = rest;
    });
  }

  array(conjunction: Conjunction): Shapes.Shape {
    const items = ({ firm, maybe }: Declarations) =>
      this.#slotOf({
        firm: firm.flatMap(itemsOf),
        maybe: maybe.flatMap(itemsOf),
      });
    if (!conjunction.parts.some((part) => positionsOf(part).length > 0)) {
      const slot = { shape: UNTYPED, nullable: false };
      const shape: ContainerDraft<Shapes.ArrayShape> = {
        kind: "array",
        items: slot,
      };
      return this.#later(shape, conjunction, (parts) => {
        shape.items = items(parts);
        this.#addContained(shape, parts);
      });
    }
    const shape: ContainerDraft<Shapes.TupleShape> = {
      kind: "tuple",
      positions: [],
    };
    return this.#later(shape, conjunction, (parts) => {
      const least = Math.max(
        ...parts.firm.map((part) => Number(part.get("minItems")?.scalar ?? 0)),
      );
      shape.positions = [...declarationsByName(parts, positionsOf)].map(
        ([name, found]) => this.#property(name, found, Number(name) < least),
      );
      const rest = items(parts);
      if (isTyped(rest)) shape.rest = rest;
      this.#addContained(shape, parts);
    });
  }

  /** The objects that have all the parts of `shape`: always, or in some branch or condition. */
  extensionsOf(shape: Shapes.Shape): Shapes.Shape[] {
    const own = this.#objects.get(shape)?.firm;
    if (!own?.length) return [];
    return [...this.#objects]
      .filter(([, { firm, maybe }]) =>
        own.every((part) => firm.includes(part) || maybe.includes(part)),
      )
      .map(([extension]) => extension);
  }

  /** A value of a schema with a `discriminator` may be of any named schema that extends it. */
  linkSubtypes(): void {
    const isBase = (part: Node) => part.entries.has("discriminator");
    const family = [...this.#objects].filter(([, { firm }]) =>
      firm.some(isBase),
    );
    for (const [shape, { firm }] of family) {
      // A value of a named subtype is of no sibling subtype, so what those hide stays visible.
      const shared = shape.label ? firm : firm.filter(isBase);
      shape.variants = family
        .filter(([other]) => other.label && other !== shape)
        .filter(([, parts]) => shared.every((at) => parts.firm.includes(at)))
        .map(([subtype]) => subtype);
    }
  }

  fill(): void {
    for (let fill; (fill = this.#unfilled.pop());) fill();
    // These steps look into arrays and maps, and so must wait until those are filled.
    for (const property of this.#retyped.splice(0))
      property.shape = retype(property.shape, property.annotation["type"]);
    for (const property of this.#suspects.splice(0)) {
      if (!mayHoldSecret(property.shape)) continue;
      property.hidden = true;
      property.hiddenBecause = NAMED_LIKE_A_SECRET;
    }
  }

  #addContained(
    shape: ContainerDraft<Shapes.Shape>,
    { firm, maybe }: Declarations,
  ) {
    const some = [...firm, ...maybe].flatMap((at) => at.get("contains") ?? []);
    if (some.length === 0) return;
    const items = this.#slotOf({ firm: [], maybe: some });
    shape.variants = [{ kind: "array", items }];
  }

  /** Whether the schema is hidden, or has members that could be. */
  #mayHide(schema: Node): boolean {
    if (whyHidden([schema], this.#documents)) return true;
    const conjunction = this.#conjunctions.of(schema);
    const { firm, maybe } = partsOf(conjunction, this.#conjunctions);
    return [...firm, ...maybe]
      .flatMap((part) => impliedTypes(part) ?? [])
      .some((type) => type === "object" || type === "array");
  }

  #later(
    shape: ContainerDraft<Shapes.Shape>,
    conjunction: Conjunction,
    fill: (parts: Declarations) => void,
  ): Shapes.Shape {
    if (conjunction.label) shape.label = conjunction.label;
    this.#unfilled.push(() => fill(partsOf(conjunction, this.#conjunctions)));
    return shape;
  }

  #property(name: string, found: Declarations, required: boolean) {
    const slot = this.#slotOf(found);
    const declarations: Node[] = [...found.maybe, ...found.firm];
    const traits = traitsOf(declarations, slot.shape, this.#documents);
    const property: ContainerDraft<Shapes.Property> = {
      name,
      ...slot,
      required,
      ...traits,
      hidden: traits.hiddenBecause !== undefined,
      annotation: plain(traits.annotation),
      annotationAt: traits.annotation,
      location: declarations.at(-1)!.keyLocation,
    };
    if (traits.annotation.has("type")) this.#retyped.push(property);
    const undecided = !property.hidden && !traits.annotation.has("hidden");
    if (this.#hideSecrets && undecided && isSecretName(name)) {
      this.#suspects.push(property);
    }
    return property;
  }
}

function isTyped({ shape }: Shapes.Slot): boolean {
  return shape !== UNTYPED && shape !== FORBIDDEN;
}
