import type {
  Noted,
  QueryWith,
  RecordOf,
  ScopeOptions,
} from "../db/backend-types.js";
import type { SqlBackend } from "../db/sql/backend.js";
import type { FieldSpecs } from "../query/spec.js";
import type { Page, ResourceTypes } from "../query/types.js";

export type Engine = "postgres" | "mysql" | "sqlite";

/** The SQL back ends that were generated. The builder's connection decides which is used. */
export type Backends<Types extends ResourceTypes, Hidden extends FieldSpecs> = {
  readonly [Name in Engine]?: SqlBackend<Types, Hidden>;
};

export interface ApplyOptions<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
> extends ScopeOptions<Types, Hidden> {
  /** The table's alias in the builder, if it has one. */
  readonly identifier?: string | undefined;
}

export type { RecordOf };

export interface MapOptions<Record, Row, Item> {
  /** Makes each item of `data` from the record and from what the builder itself selects. */
  readonly map?: ((record: Record, row: Row) => Item) | undefined;
}

export type ListOptions<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
  Asked,
  Row,
  Item,
  Given extends string = never,
> = ApplyOptions<Types, Hidden> &
  Noted<Given> &
  MapOptions<RecordOf<Types, Asked, Given>, Row, Item>;

/** The member of an adapter that takes no builder, and so is the same for every ORM. */
export interface PageMaker<Types extends ResourceTypes> {
  /** Makes the page from the rows of `apply` for the same query. */
  page<Row, const Asked = undefined, Item = RecordOf<Types, Asked>>(
    query: QueryWith<Types, Asked>,
    rows: readonly Row[],
    options?: MapOptions<RecordOf<Types, Asked>, Row, Item>,
  ): Page<Item>;
}
