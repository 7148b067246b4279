import type { FieldSpecs } from "../query/spec.js";
import type { ResourceTypes } from "../query/types.js";
import { sqlBackend, type SqlBackend } from "./sql/backend.js";
import { sqliteDialect } from "./sql/dialects/sqlite/dialect.js";
import type { MakeSources } from "./sql/sources.js";
import type { SqlSummaries } from "./sql/summaries/types.js";
import type { Storage } from "./storage.js";

/** The dialect binds a boolean as 0 or 1, since SQLite's drivers take none. */
type SqliteBackend<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
> = SqlBackend<Types, Hidden, string | number>;

/** The back end for SQLite. */
export function sqlite<Types extends ResourceTypes, Hidden extends FieldSpecs>(
  storage: Storage<Types, Hidden>,
  relations?: MakeSources,
  summaries?: SqlSummaries,
): SqliteBackend<Types, Hidden> {
  return sqlBackend(
    storage,
    sqliteDialect,
    relations,
    summaries,
  ) as SqliteBackend<Types, Hidden>;
}
