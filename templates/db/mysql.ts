import type { FieldSpecs } from "../query/spec.js";
import type { ResourceTypes } from "../query/types.js";
import { sqlBackend, type SqlBackend } from "./sql/backend.js";
import { mysqlDialect } from "./sql/dialects/mysql/dialect.js";
import type { MakeSources } from "./sql/sources.js";
import type { SqlSummaries } from "./sql/summaries/types.js";
import type { Storage } from "./storage.js";

/** The back end for MySQL and MariaDB. */
export function mysql<Types extends ResourceTypes, Hidden extends FieldSpecs>(
  storage: Storage<Types, Hidden>,
  relations?: MakeSources,
  summaries?: SqlSummaries,
): SqlBackend<Types, Hidden> {
  return sqlBackend(storage, mysqlDialect, relations, summaries);
}
