// What the options may name. A test holds config.schema.json to these lists.

import { SQL_ENGINES, type SqlEngine } from "../../templates/db/sql/engines.js";

/** Each has a template `db/<name>.ts` that exports a function of its name. */
export const DATABASES = [...SQL_ENGINES, "mongodb", "n1ql", "memory"] as const;
/** Likewise in `orm/`. */
export const ORMS = ["kysely", "drizzle", "knex", "typeorm"] as const;
export const STYLES = ["ordery", "jsonapi", "nodebrick"] as const;
export const IMPORT_EXTENSIONS = ["js", "ts", "none"] as const;

export function isSql(database: string): database is SqlEngine {
  return SQL_ENGINES.some((engine) => engine === database);
}
