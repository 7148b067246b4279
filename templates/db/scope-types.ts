// The types of a server's own filters.

import type { Member } from "../query/relations/node-types.js";
import type { ResourceName } from "../query/relations/row-types.js";
import type { RowFilter } from "../query/relations/types.js";
import type { FieldSpec, FieldSpecs } from "../query/spec.js";
import type {
  ByHand,
  Conditions,
  Groups,
  Refused,
  ResourceTypes,
} from "../query/types.js";

type Unrestricted<Fields> = {
  readonly [Pointer in keyof Fields]: Extract<
    Omit<Fields[Pointer], "operators"> & ByHand,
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

/** A member of what a `.db.ts` file adds to a resource's types, where the project has relations. */
type ServerHas<Types, Key extends string, Otherwise = unknown> = Member<
  Member<Required<Types>, "server">,
  Key,
  Otherwise
>;

type Targets<Types> = ServerHas<Types, "one"> & ServerHas<Types, "many">;

/** The resource as a scope may walk it: every field and every relation is open. */
interface OpenNode<Types, Hidden = ServerHas<Types, "hidden">> {
  readonly fields: Unrestricted<Member<Types, "fields"> & Hidden>;
  readonly links: Omit<Member<Types, "links">, "relations"> & {
    readonly relations: Record<keyof ServerHas<Types, "one">, object> &
      Record<keyof ServerHas<Types, "many">, { many: true }>;
  };
  readonly targets: {
    [Pointer in keyof Targets<Types>]: OpenNode<Targets<Types>[Pointer]>;
  };
}

export type ScopeOf<Types, Hidden> = Types extends { links: unknown }
  ? RowFilter<OpenNode<Types, Hidden>>
  : Scope<Extract<Member<Types, "fields"> & Hidden, FieldSpecs>>;

type ByName<Resources> = {
  readonly [Name in keyof Resources]?: ScopeOf<
    Resources[Name],
    ServerHas<Resources[Name], "hidden">
  >;
};

export type ScopesOf<Types, Hidden> = "server" extends keyof Types
  ? ByName<ServerHas<Types, "resources">>
  : {
      readonly [Name in ResourceName<Types> & string]?: ScopeOf<Types, Hidden>;
    };

/** The compiler infers from both branches, and checks against the first. */
type KeysAs<Given extends string> = [Given] extends [string]
  ? unknown
  : { [Key in Given]?: unknown };

/** Joined to a call's options, it checks nothing, but infers their keys and those of `scopes` as `Given`. */
export type Noted<Given extends string> = KeysAs<Given> & {
  readonly scopes?: KeysAs<Given>;
};

/** Joined to a query, it refuses the call if the resource is `scoped` and `Given` has no scope for it. */
export type NeedsScope<Types extends ResourceTypes, Given> = [
  ServerHas<Types, "scoped", never>,
] extends [never]
  ? unknown
  : [Extract<Given, "scope" | ResourceName<Types>>] extends [never]
    ? Refused<`${ResourceName<Types> & string} is scoped: pass a scope on ${ServerHas<Types, "scoped"> & string} in the options`>
    : unknown;
