// The types that all back ends share.

import type { OrderOf } from "../query/order.js";
import type { QueryWith } from "../query/page-types.js";
import type { FieldSpecs } from "../query/spec.js";
import type { ResourceTypes, SortClause } from "../query/types.js";
import type { NeedsScope, ScopeOf, ScopesOf } from "./scope-types.js";

export type { PageOf, QueryWith, RecordOf } from "../query/page-types.js";
export type { Noted } from "./scope-types.js";

export interface ScopeOptions<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
> {
  /** The server's own filter, ANDed outside the client's so that no `or` escapes it. */
  readonly scope?: ScopeOf<Types, Hidden> | undefined;
  /** By resource name, a filter that holds wherever that resource is reached. */
  readonly scopes?: ScopesOf<Types, Hidden> | undefined;
  /**
   * The zone of a day, or of a time with no offset, in the filter and the scope: an IANA name
   * such as `"Europe/Paris"`. The default is the schema's `timeZone`, or else UTC.
   */
  readonly timeZone?: string | undefined;
}

export type SortInput<Types extends ResourceTypes> =
  readonly SortClause<Types["sortField"]>[] | OrderOf<Types["sortField"]>;

/** The query of a call that reads rows. `Given` comes from `Noted`. */
export type ListQuery<Types extends ResourceTypes, Asked, Given> = QueryWith<
  Types,
  Asked
> &
  NeedsScope<Types, Given>;
