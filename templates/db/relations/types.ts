// Relations as back ends see them. Whatever leads to another resource carries that resource's
// scope, so a back end has nothing to look up and nothing to forget.

import type { Field } from "../../query/contract.js";
import type { Predicate } from "../predicate.js";
import type { OrderTerm } from "../prepared-query.js";
import type { FieldLocation, Storage } from "../storage.js";
import type { AggregateSpec } from "./spec.js";

interface LinkBase {
  readonly pointer: string;
  readonly owner: Storage;
  readonly target: Storage;
}

/** A relation to the rows of a resource. */
export interface TableLink extends LinkBase {
  readonly kind: "table";
  readonly many: boolean;
  readonly required: boolean;
  /** The owner's fields. Without a junction, each equals the target's at its place in `to`. */
  readonly from: readonly Field[];
  readonly to: readonly Field[];
  readonly junction: JunctionTable | undefined;
  /** The order and the number of included rows, as declared. */
  readonly sort: readonly string[] | undefined;
  readonly limit: number | undefined;
}

/** A junction table, as a storage whose fields have the types of those that they equal. */
export interface JunctionTable {
  readonly storage: Storage;
  /** Those that equal the link's `from`, and those that equal its `to`. */
  readonly from: readonly Field[];
  readonly to: readonly Field[];
}

/** The way into a JSON array of objects. `target` has one column, `ITEM_COLUMN`: the item. */
export interface ItemsLink extends LinkBase {
  readonly kind: "items";
  /** Where the owner keeps the array. */
  readonly place: FieldLocation;
}

export type Link = TableLink | ItemsLink;

/** The rows that a link leads to and that pass `where`, which includes the target's scope. */
export interface Hop<Way extends Link = TableLink> {
  readonly link: Way;
  readonly where: Predicate;
}

/** The hop has a row or, when negated, has none. It is never unknown. */
export interface RelatedPredicate extends Hop<Link> {
  readonly kind: "related";
  readonly negated: boolean;
}

/** How a value is got from other rows. `field` is the target's, and may have a source too. */
export type FieldSource = Hop &
  (
    | { readonly kind: "through"; readonly field: Field }
    | {
        readonly kind: "aggregate";
        readonly function: AggregateSpec["function"];
        /** Undefined for `count`. */
        readonly field: Field | undefined;
      }
  );

/** A field of a prepared query that its record's own row does not hold. */
export interface SourcedField extends Field {
  readonly source: FieldSource;
}

/** What to fetch of a resource's rows beside their columns. */
export interface PreparedLoading {
  /** The aggregates that the records have. Each has a `Column` in the storage, by its pointer. */
  readonly aggregates: readonly SourcedField[];
  readonly includes: readonly PreparedInclude[];
}

export interface PreparedInclude extends Hop, PreparedLoading {
  /** The target's own pointers. Undefined for whole records. */
  readonly fields: readonly string[] | undefined;
  /** The order of one parent's rows. Empty for a to-one. */
  readonly order: readonly OrderTerm[];
}
