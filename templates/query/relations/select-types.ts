// The paths that `fields`, `allow` and `deny` may name.

import type {
  Entries,
  HopsOf,
  ItemsNode,
  LinksOf,
  Member,
  OneLess,
  TargetOf,
} from "./node-types.js";

/** The rest of each dotted path that starts with the relation at `Pointer`. "" where it ends there. */
export type IncludedBeyond<
  Included,
  Pointer extends string,
> = string extends Included
  ? string
  : Pointer extends `/${infer Name}`
    ? Included extends Name
      ? ""
      : Included extends `${Name}.${infer Rest}`
        ? Rest
        : never
    : never;

type Within<Pointer extends string, Inner> =
  Pointer | `${Pointer}${Inner & string}`;

type ItemPointers<Entry> = Entry extends [
  infer Pointer extends string,
  infer Items,
]
  ? Within<Pointer, SelectPath<ItemsNode<Items>, never>>
  : never;

type RelatedPointers<Pointer, Node, Included, Left> = Pointer extends string
  ? [IncludedBeyond<Included, Pointer>] extends [never]
    ? never
    : Within<
        Pointer,
        SelectPath<
          TargetOf<Node, Pointer>,
          IncludedBeyond<Included, Pointer>,
          Left
        >
      >
  : never;

/** What `fields` may name, given the dotted paths that `include` may. */
export type SelectPath<Node, Included, Left = number> =
  | (keyof Member<Node, "fields"> & string)
  | (Member<Node, "parts", never> & string)
  | `${keyof LinksOf<Node, "maps"> & string}/${string}`
  | ItemPointers<Entries<LinksOf<Node, "arrays">>>
  | (Left extends 0
      ? never
      : RelatedPointers<
          keyof LinksOf<Node, "relations">,
          Node,
          Included,
          OneLess<Left>
        >);

/** What `allow` and `deny` may name. */
export type AnyPath<Node> = SelectPath<Node, string, HopsOf<Node>>;
