// What a generated `.db.ts` file says of a resource's relations. Every `from`, `to` and `field` is
// the pointer of a field, which may be a hidden one.

import type { PropertySpec } from "../storage-spec.js";

/** `Target` is how the other resource is named: in generated code, by a function that gives its storage. */
export interface StoredRelationSpec<Target> {
  readonly target: Target;
  readonly many?: true;
  /** A to-one whose row is trusted to exist, unless a scope narrows its resource. */
  readonly required?: true;
  /** This resource's fields. Without `through`, each equals the one at its place in `to`. */
  readonly from: readonly string[];
  readonly to: readonly string[];
  /** A junction table, with its columns that equal `from` and those that equal `to`. */
  readonly through?: {
    readonly table: readonly string[];
    readonly from: readonly string[];
    readonly to: readonly string[];
  };
  /** The order of included rows, as clauses on the target's own visible fields. Absent: its default. */
  readonly sort?: readonly string[];
  /** The most rows to include for each record. */
  readonly limit?: number;
}

export interface AggregateSpec {
  readonly function: "count" | "sum" | "min" | "max" | "avg";
  /** The pointer of a to-many relation. */
  readonly relation: string;
  /** A field of its target that a column holds. Absent for `count`. */
  readonly field?: string;
}

/** The items of a JSON array of objects. No column holds a property of an item. */
export interface StoredItemsSpec {
  /** By pointer from the item, each field or parent of one that has something to say. */
  readonly properties: Readonly<Record<string, PropertySpec>>;
  readonly arrays?: Readonly<Record<string, StoredItemsSpec>>;
}

/** Each by the pointer of its property. The contract tells of maps, and of the fields of items. */
export interface StoredRelationsSpec<Target> {
  readonly relations?: Readonly<Record<string, StoredRelationSpec<Target>>>;
  readonly aggregates?: Readonly<Record<string, AggregateSpec>>;
  readonly arrays?: Readonly<Record<string, StoredItemsSpec>>;
}
