// The compiler's side of paths. A `Node` is a resource's types, or the items of a JSON array:
// it has `fields`, and may have `parts`, `links` (its `RelationsSpec`) and `targets`.
// `Listed` are the pointers that the lists on the way let through, where "" covers all.
// `Left` is how many more relations a path may cross.

/** A member of an object type that may lack it. */
export type Member<Holder, Key extends string, Otherwise = unknown> = [
  Holder,
] extends [Readonly<Record<Key, infer Value>>]
  ? Value
  : Otherwise;

export type LinksOf<Node, Kind extends string> = Member<
  Member<Node, "links">,
  Kind
>;
export type TargetOf<Node, Pointer extends string> = Member<
  Member<Node, "targets">,
  Pointer
>;

export type HopsOf<Node> = Member<Member<Node, "links">, "hops", 2>;
export type OneLess<Left> = Left extends 1 | 2 | 3 | 4
  ? [never, 0, 1, 2, 3][Left]
  : Left;

export interface ItemsNode<Items> {
  readonly fields: Member<Items, "fields">;
  readonly parts: Member<Items, "parts", []>[number &
    keyof Member<Items, "parts", []>];
  readonly links: Items;
}

/** A union with a key and its value for each key. */
export type Entries<Table> = {
  [Key in keyof Table & string]: [Key, Table[Key]];
}[keyof Table & string];

export type Covered<Pointer, Listed extends string> = Pointer extends
  Listed | `${Listed}/${string}`
  ? Pointer
  : never;

/** What the pointers say of what lies at `Pointer`. "" if one covers it. */
export type Beneath<Listed extends string, Pointer extends string> = [
  Covered<Pointer, Listed>,
] extends [never]
  ? Listed extends `${Pointer}/${infer Rest}`
    ? `/${Rest}`
    : never
  : "";

type Common<A extends string, B extends string> = Covered<A, B> | Covered<B, A>;

/** What is still listed beyond a relation or a JSON array, which has a list of its own. */
export type ListedBeyond<
  Listed extends string,
  Pointer extends string,
  Link,
  Use extends string,
> = Common<
  Beneath<Listed, Pointer>,
  Member<Link, Use, [""]> extends readonly (infer Own extends string)[]
    ? Own
    : never
>;
