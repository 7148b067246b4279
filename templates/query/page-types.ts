// The type of a page, from the type of the query that asks for it.

import type { LinkedRow } from "./relations/row-types.js";
import type { SummariesOf } from "./summaries/types.js";
import type { Page, ResourceTypes } from "./types.js";

/** A record of which only the asked fields are present. */
export type Selected<Value> = Value extends readonly unknown[]
  ? Value
  : Value extends object
    ? { [Key in keyof Value]?: Selected<Value[Key]> }
    : Value;

/**
 * A query, whose own type the compiler infers as `Asked`. It then checks the query against the
 * other branch. A constraint on `Asked` would instead let a literal have unknown members.
 */
export type QueryWith<Types extends ResourceTypes, Asked> = [Asked] extends [
  never,
]
  ? Asked
  : Types["input"];

/** The type of one member of a query. */
export type AskedFor<Asked, Name> = Asked extends unknown
  ? Name extends keyof Asked
    ? Asked[Name]
    : undefined
  : never;

/**
 * A record of the page. It is whole unless the query may have `fields`. `Given` are the keys of
 * the call's options, and of its `scopes`.
 */
export type RecordOf<
  Types extends ResourceTypes,
  Asked,
  Given = never,
> = Types extends {
  links: unknown;
}
  ? LinkedRow<
      Types,
      AskedFor<Asked, "fields">,
      AskedFor<Asked, "include">,
      AskedFor<Asked, "includedFields">,
      Given
    >
  : [AskedFor<Asked, "fields">] extends [undefined]
    ? Types["record"]
    : Selected<Types["record"]>;

/** A page of `Item`, with the facets and statistics that the query asks for. */
export type PageWith<Types, Asked, Item> = Page<Item> &
  SummariesOf<Types, AskedFor<Asked, "facets">, AskedFor<Asked, "stats">>;

export type PageOf<
  Types extends ResourceTypes,
  Asked,
  Given = never,
> = PageWith<Types, Asked, RecordOf<Types, Asked, Given>>;
