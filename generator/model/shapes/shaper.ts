import type { Documents } from "../../load/documents.js";
import type { Node } from "../../load/node.js";
import { MAX_NESTING } from "../../load/source.js";
import {
  ANYTHING,
  join,
  keyOf,
  tooDeep,
  type Conjunction,
  type Conjunctions,
} from "./conjunction.js";
import { Containers } from "./containers.js";
import { partsOf, type Declarations } from "./declarations.js";
import type { Shape, Slot } from "../shape.js";
import {
  BROKEN,
  commonTypes,
  commonValues,
  CONFLICT,
  enumShapes,
  FORBIDDEN,
  isImpossible,
  scalarShape,
  UNTYPED,
} from "../types.js";
import { unite } from "./unions.js";

/** Several unions on one value are multiplied out up to this many combinations. */
const MAX_COMBINATIONS = 256;

/** Turns schemas into shapes. The same schemas always give the same shape. */
export class Shaper {
  readonly #conjunctions: Conjunctions;
  readonly #containers: Containers;
  readonly #known = new Map<string, Slot>();
  readonly #heights = new Map<Shape, number>();
  #depth = 0;

  constructor(
    documents: Documents,
    conjunctions: Conjunctions,
    { hideSecrets }: { hideSecrets: boolean },
  ) {
    this.#conjunctions = conjunctions;
    this.#containers = new Containers(
      documents,
      conjunctions,
      (declarations) => this.#declared(declarations),
      hideSecrets,
    );
  }

  shapeOf(schema: Node): Shape {
    const { shape } = this.#slot(this.#conjunctions.of(schema));
    this.#containers.fill();
    return shape;
  }

  /** The object shapes that are `shape`, or extend it through `allOf`. */
  extensionsOf(shape: Shape): Shape[] {
    return this.#containers.extensionsOf(shape);
  }

  /** Call it once every named schema has its shape. */
  linkSubtypes(): void {
    this.#containers.linkSubtypes();
  }

  #declared({ firm, maybe }: Declarations): Slot {
    const of = (schema: Node) => this.#conjunctions.of(schema);
    if (firm.length > 0) {
      const optional = maybe.length > 0 ? [{ ...ANYTHING, maybe }] : [];
      return this.#slot(join([...firm.map(of), ...optional]));
    }
    // A branch that only constrains a property does not make its type unknown.
    const slots = maybe.map((schema) => this.#slot(of(schema)));
    const typed = slots.filter(({ shape }) => shape !== UNTYPED);
    return typed.length > 0
      ? either(typed)
      : { shape: UNTYPED, nullable: false };
  }

  #slot(conjunction: Conjunction): Slot {
    if (conjunction.fault) return { shape: BROKEN, nullable: false };
    const key = `${keyOf(conjunction)};${conjunction.label ?? ""}`;
    let slot = this.#known.get(key);
    if (!slot) {
      // A union that is one of its own branches gains nothing from that branch.
      this.#known.set(key, { shape: FORBIDDEN, nullable: false });
      this.#known.set(key, (slot = this.#build(conjunction)));
    }
    const nullable = slot.nullable || Boolean(conjunction.nullable);
    return { shape: slot.shape, nullable };
  }

  #build(conjunction: Conjunction): Slot {
    const { parts, unions, label } = conjunction;
    if (parts.some(isImpossible)) return { shape: FORBIDDEN, nullable: false };
    const values = commonValues(parts);
    const combinations = unions.reduce((n, { items }) => n * items.length, 1);
    // Beside properties of its own, a union only adds optional ones.
    const splits =
      unions.length > 0 &&
      !values &&
      !parts.some((part) => part.get("properties")?.entries.size) &&
      (unions.length === 1 || combinations <= MAX_COMBINATIONS);
    if (splits) return this.#split(conjunction);

    const types = commonTypes(parts) ?? this.#typesOfBranches(conjunction);
    const shapes = values
      ? enumShapes(values, types)
      : (types?.map((type) => this.#ofType(type, conjunction)) ?? [UNTYPED]);
    const nullable = unions.some(({ items }) =>
      items.some((branch) => this.#conjunctions.of(branch).nullable),
    );
    const shape = shapes.length > 0 ? unite(shapes) : CONFLICT;
    return { shape: labelled(shape, label), nullable };
  }

  #split(conjunction: Conjunction): Slot {
    const [union, ...unions] = conjunction.unions as [Node, ...Node[]];
    const { parts, maybe, label } = conjunction;
    const base = { ...ANYTHING, parts, maybe, unions };
    if (++this.#depth > MAX_NESTING) throw tooDeep(union);
    const { shape, nullable } = either(
      union.items.map((at) =>
        this.#slot(join([base, this.#conjunctions.of(at)])),
      ),
    );
    this.#depth--;
    const united = labelled(shape, label);
    // Unions that were built earlier come from the cache, so the call depth misses their nesting.
    if (united.kind === "union") {
      const height = united.branches.reduce(
        (most, at) => Math.max(most, (this.#heights.get(at) ?? 0) + 1),
        0,
      );
      if (height > MAX_NESTING) throw tooDeep(union);
      this.#heights.set(united, height);
    }
    return { shape: united, nullable };
  }

  /** An object may have all of its properties in branches and conditions. */
  #typesOfBranches(conjunction: Conjunction): string[] | undefined {
    const { maybe } = partsOf(conjunction, this.#conjunctions);
    return maybe.some((part) => part.get("properties"))
      ? ["object"]
      : undefined;
  }

  #ofType(type: string, conjunction: Conjunction): Shape {
    if (type === "object") return this.#containers.object(conjunction);
    if (type === "array") return this.#containers.array(conjunction);
    return scalarShape(type, conjunction.parts);
  }
}

function either(slots: readonly Slot[]): Slot {
  if (slots.length === 1) return slots[0]!;
  return {
    shape: unite(slots.map(({ shape }) => shape)),
    nullable: slots.some(({ nullable }) => nullable),
  };
}

/** Containers are labelled as they are made: a copy would miss what is filled in later. */
function labelled(shape: Shape, label: string | undefined): Shape {
  const isOwn = shape.kind === "scalar" || shape.kind === "union";
  return label && isOwn && !shape.label ? { ...shape, label } : shape;
}
