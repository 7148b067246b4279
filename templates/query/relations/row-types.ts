// The record that a query's `fields` and `include` give, on a resource with relations.
// `Fields` are pointers, where "" stands for the whole record and `string` for an unknown part.

import type { Beneath, LinksOf, Member, TargetOf } from "./node-types.js";
import type { IncludedBeyond } from "./select-types.js";

type IsUnion<Type, All = Type> = Type extends unknown
  ? [All] extends [Type]
    ? never
    : true
  : never;

/** What a list may hold. */
type Possible<List> = List extends readonly (infer Item)[]
  ? Item & string
  : never;

/** What it is sure to hold, as a literal one is. */
type Certain<List, Found = never> = [IsUnion<List>] extends [never]
  ? List extends readonly [infer First, ...infer Rest]
    ? Certain<Rest, Found | ([IsUnion<First>] extends [never] ? First : never)>
    : Found
  : Found;

type FieldsIn<List> = [List] extends [undefined]
  ? ""
  : undefined extends List
    ? string
    : [Possible<List>] extends [Certain<List>]
      ? Possible<List>
      : string;

type Replace<
  Text,
  From extends string,
  To extends string,
> = Text extends `${infer Head}${From}${infer Rest}`
  ? `${Head}${To}${Replace<Rest, From, To>}`
  : Text;

/** The property that one segment of a pointer names. */
export type NameOf<Segment> = Replace<Replace<Segment, "~1", "/">, "~0", "~">;

type PointerTo<Name> =
  `/${Replace<Replace<`${Name & (string | number)}`, "~", "~0">, "/", "~1">}`;

type Loose<Value> = Value extends readonly unknown[]
  ? { [At in keyof Value]: Loose<Value[At]> }
  : Value extends object
    ? { [Key in keyof Value]?: Loose<Value[Key]> }
    : Value;

type Trimmed<Value, Fields extends string> = string extends Fields
  ? Loose<Value>
  : "" extends Fields
    ? Value
    : Value extends readonly (infer Item)[]
      ? number extends Value["length"]
        ? Trimmed<Item, Fields>[]
        : // A tuple's other positions come as null.
          { [At in keyof Value]: Loose<Value[At]> | null }
      : Value extends object
        ? Picked<Value, Fields>
        : Value;

type Picked<Value, Fields extends string> = {
  [
    Key in keyof Value as string extends Key
      ? Key
      : [Beneath<Fields, PointerTo<Key>>] extends [never]
        ? never
        : Key
  ]: string extends Key
    ? Value[Key]
    : Trimmed<Value[Key], Beneath<Fields, PointerTo<Key>>>;
};

/** What holds for every record of one page. */
interface Call {
  /** The fields of an included record of which `fields` names nothing. */
  readonly otherwise: string;
  /** The names of the resources that a scope narrows. */
  readonly narrowed: unknown;
}

export type ResourceName<Node> = NonNullable<
  Member<Node, "query"> extends { "~resource"?: infer Name } ? Name : never
>;

type FieldsBeyond<
  Fields extends string,
  Pointer extends string,
  Each extends Call,
> = string extends Fields
  ? string
  : [Beneath<Exclude<Fields, "">, Pointer>] extends [never]
    ? Each["otherwise"]
    : "" extends Beneath<Exclude<Fields, "">, Pointer>
      ? Each["otherwise"]
      : Beneath<Exclude<Fields, "">, Pointer>;

/** How a relation holds its records. One that a scope leaves out is absent, even if it is required. */
type Held<Link, Target, Related, Each extends Call> = Link extends {
  many: true;
}
  ? Related[]
  : Link extends { required: true }
    ? ResourceName<Target> extends Each["narrowed"]
      ? Related | null
      : Related
    : Related | null;

type Loaded<Node, Fields extends string, Sure, Maybe, Each extends Call> = {
  [
    Pointer in keyof LinksOf<Node, "relations"> & string as [
      IncludedBeyond<Maybe, Pointer>,
    ] extends [never]
      ? never
      : RelationName<Pointer>
  ]: Held<
    LinksOf<Node, "relations">[Pointer],
    TargetOf<Node, Pointer>,
    Row<
      TargetOf<Node, Pointer>,
      FieldsBeyond<Fields, Pointer, Each>,
      IncludedBeyond<Sure, Pointer>,
      IncludedBeyond<Maybe, Pointer>,
      Each
    >,
    Each
  >;
};

type RelationName<Pointer> = Pointer extends `/${infer Segment}`
  ? NameOf<Segment> & string
  : never;
type FirstName<Path> = Path extends `${infer Name}.${string}` ? Name : Path;

/** One object type, which reads better in an editor and in an error than its parts. */
type Merged<Parts> = { [Key in keyof Parts]: Parts[Key] } & {};

/** `Omit`, which also serves a record with an index signature. */
type Without<Value, Names> = {
  [Key in keyof Value as Exclude<Key, Names>]: Value[Key];
};

type SureOf<Relations, Names> = Pick<Relations, Names & keyof Relations> &
  Partial<Without<Relations, Names>>;

/** `Sure` are the dotted paths that are certainly included, and `Maybe` those that may be. */
type Row<
  Node,
  Fields extends string,
  Sure,
  Maybe,
  Each extends Call,
  Whole = Member<Node, "record">,
> = Whole extends unknown
  ? Merged<
      Trimmed<
        Without<Whole, RelationName<keyof LinksOf<Node, "relations">>>,
        Fields
      > &
        SureOf<Loaded<Node, Fields, Sure, Maybe, Each>, FirstName<Sure>>
    >
  : never;

/** From the types of a query's members. `Given` has `"scope"`, and the names in `scopes`. */
export type LinkedRow<Types, Fields, Include, Fieldsets, Given> = Row<
  Types,
  FieldsIn<Fields>,
  Certain<Include>,
  Possible<Include>,
  {
    otherwise: [Fieldsets] extends [undefined] ? "" : string;
    narrowed: Given | ("scope" extends Given ? ResourceName<Types> : never);
  }
>;
