// What a resource's generated file says of its relations. It names no table, column or hidden field.

import type { Contract } from "../contract.js";
import type { FieldSpecs } from "../spec.js";

export interface RelationSpec {
  /** The other resource. It is asked for late, so that modules may import each other. */
  readonly resource: () => { readonly "~contract": Contract };
  readonly many?: true;
  /** A to-one whose row is trusted to exist, unless a scope narrows its resource. */
  readonly required?: true;
  /** The other resource's pointers that a filter may reach. Absent: all that it allows. */
  readonly filter?: readonly string[];
  /** The same for a sort. */
  readonly sort?: readonly string[];
  /** Pairs of visible fields that hold the same value: this resource's, then the other's. */
  readonly joins?: readonly (readonly [from: string, to: string])[];
}

/** The arrays of objects and the maps that a record, or an item of an array, holds as JSON. */
export interface CollectionSpecs {
  readonly arrays?: Readonly<Record<string, ItemsSpec>>;
  /** By the map's pointer, the field that each of its values is. */
  readonly maps?: FieldSpecs;
}

/** The items of an array, with pointers that start at an item. */
export interface ItemsSpec extends CollectionSpecs {
  readonly fields: FieldSpecs;
  readonly parts?: readonly string[];
  /** The pointers that a filter may reach. Absent: all that `fields` allows. */
  readonly filter?: readonly string[];
}

export interface RelationsSpec extends CollectionSpecs {
  readonly relations?: Readonly<Record<string, RelationSpec>>;
  /** By an aggregate's pointer, what it reads: `"/reviews"`, or `"/invoices/total"`. */
  readonly aggregates?: Readonly<Record<string, string>>;
  /** The most relations that a path may cross. Absent: `DEFAULT_HOPS`. */
  readonly hops?: number;
}

export const DEFAULT_HOPS = 2;
export const MAX_SUBQUERIES = 16;
