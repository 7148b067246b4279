// The types that all back ends share.

import type { OrderOf } from "../query/order.js";
import type { FieldSpec, FieldSpecs } from "../query/spec.js";
import type {
  Conditions,
  Groups,
  Page,
  ResourceTypes,
  SortClause,
} from "../query/types.js";

type Unrestricted<Fields extends FieldSpecs> = {
  readonly [Pointer in keyof Fields]: Extract<
    Omit<Fields[Pointer], "operators">,
    FieldSpec
  >;
};

/** A filter on any field, hidden ones too, with any operator of its type. */
export type Scope<Fields extends FieldSpecs> = Conditions<
  Unrestricted<Fields>
> &
  ScopeGroups<Fields>;

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- only an interface can recurse here
export interface ScopeGroups<Fields extends FieldSpecs> extends Groups<
  Scope<Fields>
> {}

export interface ScopeOptions<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
> {
  /** The server's own filter, ANDed outside the client's so that no `or` escapes it. */
  readonly scope?: Scope<Types["fields"] & Hidden> | undefined;
  /** By resource name, a filter that holds wherever that resource is reached. */
  readonly scopes?: Readonly<Record<string, object>> | undefined;
  /**
   * The zone of a day, or of a time with no offset, in the filter and the scope: an IANA name
   * such as `"Europe/Paris"`. The default is the schema's `timeZone`, or else UTC.
   */
  readonly timeZone?: string | undefined;
}

export type SortInput<Types extends ResourceTypes> =
  readonly SortClause<Types["sortField"]>[] | OrderOf<Types["sortField"]>;

/** A record of which only the asked fields are present. */
export type Selected<Value> = Value extends readonly unknown[]
  ? Value
  : Value extends object
    ? { [Key in keyof Value]?: Selected<Value[Key]> }
    : Value;

/**
 * A query whose `fields` is noted for `PageOf`. An intersection rather than a constraint, so
 * that a literal's unknown members are still refused.
 */
export type QueryWith<Types extends ResourceTypes, Fields> = Types["input"] & {
  readonly fields?: Fields;
};

/** Whole records, unless the query's type says that it may have `fields`. */
export type PageOf<Types extends ResourceTypes, Fields> = Page<
  [Fields] extends [undefined] ? Types["record"] : Selected<Types["record"]>
>;
