import type { NameOf } from "../../query/relations/row-types.js";
import type { PointerOf, ResourceTypes } from "../../query/types.js";

export type ColumnId<Types extends ResourceTypes> =
  PointerOf<Types> | Types["sortField"];

/** The property names of a pointer. */
type PathOf<Pointer> = Pointer extends `/${infer Step}/${infer Rest}`
  ? [NameOf<Step>, ...PathOf<`/${Rest}`>]
  : Pointer extends `/${infer Step}`
    ? [NameOf<Step>]
    : [];

type ValueAt<Value, Path> = Path extends [infer Name, ...infer Rest]
  ? Value extends readonly (infer Item)[]
    ? ValueAt<Item, Path>[]
    : Value extends object
      ? Name extends keyof Value
        ? ValueAt<Value[Name], Rest>
        : undefined
      : undefined
  : Value;

/** As much of a record as leads to the path, so that any row which has that much will do. */
type Holding<Value, Path> = Path extends [infer Name, ...infer Rest]
  ? Value extends readonly (infer Item)[]
    ? readonly Holding<Item, Path>[]
    : Value extends object
      ? {
          readonly [Key in keyof Value as Key & Name]: Holding<
            Value[Key],
            Rest
          >;
        }
      : Value
  : Value;

/** The part of a TanStack column's definition that comes from the schema. */
export interface Column<Types extends ResourceTypes, Id> {
  id: Id;
  accessorFn: (
    row: Holding<Types["record"], PathOf<Id>>,
  ) => ValueAt<Types["record"], PathOf<Id>>;
  enableSorting: boolean;
  enableColumnFilter: boolean;
  sortDescFirst: boolean;
  filterFn: () => boolean;
}
