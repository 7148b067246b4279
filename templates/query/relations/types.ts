// The paths that a filter or a sort may name. `node-types.ts` says what the parameters stand for.

import type { FieldSpec } from "../spec.js";
import type { Conditions, Groups, Refused } from "../types.js";
import type {
  Covered,
  Entries,
  HopsOf,
  ItemsNode,
  LinksOf,
  ListedBeyond,
  Member,
  OneLess,
  TargetOf,
} from "./node-types.js";

interface FieldPath<Pointer, Spec> {
  readonly pointer: Pointer;
  readonly field: Spec;
}

interface RelationPath<Pointer, Asks> {
  readonly pointer: Pointer;
  readonly condition: Asks;
}

type FieldPaths<
  Entry,
  Listed extends string,
  Prefix extends string,
  Nil,
> = Entry extends [infer Pointer extends string, infer Spec]
  ? [Covered<Pointer, Listed>] extends [never]
    ? never
    : FieldPath<`${Prefix}${Pointer}`, Spec & Nil>
  : never;

type MapEntries<Entry> = Entry extends [
  infer Pointer extends string,
  infer Spec,
]
  ? [
      `${Pointer}/${string}`,
      Spec & { nullable: true; sortable: false; entry: true },
    ]
  : never;

type RowsPath<Pointer, Node, Left, Listed extends string> = [Listed] extends [
  never,
]
  ? never
  : RelationPath<Pointer, Quantifiers<RowFilter<Node, Left, Listed>>>;

type ArrayPaths<
  Entry,
  Left,
  Listed extends string,
  Prefix extends string,
> = Entry extends [infer Pointer extends string, infer Items]
  ? RowsPath<
      `${Prefix}${Pointer}`,
      ItemsNode<Items>,
      Left,
      ListedBeyond<Listed, Pointer, Items, "filter">
    >
  : never;

type RelationPaths<
  Entry,
  Node,
  Use extends string,
  Left,
  Listed extends string,
  Prefix extends string,
> = Entry extends [infer Pointer extends string, infer Link]
  ? ListedBeyond<Listed, Pointer, Link, Use> extends infer Beyond extends string
    ? Link extends { many: true }
      ? RowsPath<`${Prefix}${Pointer}`, TargetOf<Node, Pointer>, Left, Beyond>
      : | ("" extends Beyond
            ? RelationPath<`${Prefix}${Pointer}`, NilTest>
            : never)
        | Paths<
            TargetOf<Node, Pointer>,
            Use,
            Left,
            Beyond,
            `${Prefix}${Pointer}`
          >
    : never
  : never;

/** Every field and relation that a filter or a sort can reach through to-one relations. */
type Paths<
  Node,
  Use extends string,
  Left,
  Listed extends string = "",
  Prefix extends string = "",
> = [Listed] extends [never]
  ? never
  : | FieldPaths<
        | Entries<Member<Node, "fields">>
        | MapEntries<Entries<LinksOf<Node, "maps">>>,
        Listed,
        Prefix,
        Prefix extends "" ? unknown : { nullable: true }
      >
    | ArrayPaths<Entries<LinksOf<Node, "arrays">>, Left, Listed, Prefix>
    | (Left extends 0
        ? never
        : RelationPaths<
            Entries<LinksOf<Node, "relations">>,
            Node,
            Use,
            OneLess<Left>,
            Listed,
            Prefix
          >);

/** What a filter may ask of a to-many relation, or of a JSON array of objects. */
export interface Quantifiers<Filter> {
  /** One row meets all of these conditions. `{}` asks for any row. */
  some?: Filter | undefined;
  /** No row fails them. It is true where there are no rows. */
  every?: Filter | undefined;
  /** No row meets them. */
  none?: Filter | undefined;
}

type NotMany = Refused<"it is one record: name its field, as in /author/name">;

/** What a filter may ask of a to-one relation itself: whether it has a row. */
export interface NilTest {
  eq?: null | undefined;
  neq?: null | undefined;
  some?: NotMany;
  every?: NotMany;
  none?: NotMany;
}

type FieldsAmong<Path> = {
  readonly [
    One in Path as One extends FieldPath<infer Pointer extends string, unknown>
      ? Pointer
      : never
  ]: Extract<Member<One, "field">, FieldSpec>;
};

type RelationsAmong<Path> = {
  [
    One in Path as One extends RelationPath<
      infer Pointer extends string,
      unknown
    >
      ? Pointer
      : never
  ]?: Member<One, "condition"> | undefined;
};

/** The fields of the resource's enums, and its other own ones. A map's entries are none of them. */
export type NearFields<Node> = Node extends { links: unknown }
  ? Member<Node, "fields"> &
      FieldsAmong<
        Exclude<
          | RelationPaths<
              Entries<LinksOf<Node, "relations">>,
              Node,
              "filter",
              0,
              "",
              ""
            >
          | RelationPaths<
              Entries<LinksOf<Node, "relations">>,
              Node,
              "sort",
              0,
              "",
              ""
            >,
          { field: { entry: true } }
        >
      >
  : Member<Node, "fields">;

/** The conditions of a filter, by path. */
export type PathConditions<
  Node,
  Left = HopsOf<Node>,
  Listed extends string = "",
> = Conditions<FieldsAmong<Paths<Node, "filter", Left, Listed>>> &
  RelationsAmong<Paths<Node, "filter", Left, Listed>>;

/** A filter on related rows. */
export type RowFilter<
  Node,
  Left = HopsOf<Node>,
  Listed extends string = "",
> = PathConditions<Node, Left, Listed> & RowGroups<Node, Left, Listed>;

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- only an interface can recurse here
export interface RowGroups<Node, Left, Listed extends string> extends Groups<
  RowFilter<Node, Left, Listed>
> {}

type Sortable<Path> =
  Path extends FieldPath<infer Pointer extends string, infer Spec>
    ? Spec extends { type: "array" } | { sortable: false }
      ? never
      : Pointer
    : never;

/** What a sort may name: `"/title"`, `"/album/artist/name"`. */
export type SortPath<Node> = Sortable<Paths<Node, "sort", HopsOf<Node>>>;
