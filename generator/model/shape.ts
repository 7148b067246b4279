// A schema with every dialect's spelling reduced to one form: references followed, `allOf`
// merged, null taken out of unions. Shapes form a graph, with cycles where schemas recurse.

import type { ScalarType, StringFormat } from "../../templates/query/spec.js";
import type { Location } from "../fault.js";
import type { Node } from "../load/node.js";

export type Shape =
  | ScalarShape
  | ArrayShape
  | TupleShape
  | ObjectShape
  | UnionShape
  | UnknownShape;

interface BaseShape {
  /**
   * The component key, `$defs` key or file name of a schema that a `$ref` can reach. One
   * schema is one shape, however many places refer to it, so identity tells what is shared.
   */
  readonly label?: string;
  /** Shapes that some of its values have as well. They add no field, but what they hide is hidden. */
  readonly variants?: readonly Shape[];
}

export interface ScalarShape extends BaseShape {
  readonly kind: "scalar";
  readonly type: ScalarType;
  readonly values?: readonly (string | number)[];
  /** Of a string. */
  readonly format?: StringFormat;
  /** A plain string whose schema suggests that it spells a number. */
  readonly looksNumeric?: true;
  /** An integer that may lie beyond 2^53, where a row holds it as decimal text. */
  readonly wide?: true;
}

export interface ArrayShape extends BaseShape {
  readonly kind: "array";
  readonly items: Slot;
}

export interface TupleShape extends BaseShape {
  readonly kind: "tuple";
  /** Named "0", "1"… */
  readonly positions: readonly Property[];
  /** The items after the last position. Absent when the schema gives none a type. */
  readonly rest?: Slot;
}

export interface ObjectShape extends BaseShape {
  readonly kind: "object";
  readonly properties: readonly Property[];
  /** The values of a map. Absent when the schema gives none a type, or hides them. */
  readonly rest?: Slot;
  /** Every member that `properties` does not name is hidden. */
  readonly hidesRest?: true;
}

export interface UnionShape extends BaseShape {
  readonly kind: "union";
  readonly branches: readonly Shape[];
}

export interface UnknownShape extends BaseShape {
  readonly kind: "unknown";
  readonly reason: string;
  /** It is a relation, whose records are no part of the one that has it. */
  readonly reference?: Reference;
}

export interface Reference {
  /** The other resource's name. Empty if the run does not write it. */
  readonly resource: string;
  readonly many: boolean;
  /** The schema says that there is always one. */
  readonly required: boolean;
}

/** A place that holds a shape. Null belongs to the place, so that the shape can be shared. */
export interface Slot {
  readonly shape: Shape;
  readonly nullable: boolean;
}

export interface Property extends Slot {
  readonly name: string;
  readonly required: boolean;
  /** For any of the reasons that lie in the schema itself. */
  readonly hidden: boolean;
  readonly deprecated: boolean;
  readonly description: string | undefined;
  readonly default: unknown;
  /** The property's `x-ordery`, once it has passed its JSON Schema. */
  readonly annotation: Readonly<Record<string, unknown>>;
  readonly location: Location;
  /** Why it is hidden, in words that follow "hidden: ". */
  readonly hiddenBecause?: string | undefined;
  /** Where each value of `annotation` was written. */
  readonly annotationAt?: ReadonlyMap<string, Node>;
}
