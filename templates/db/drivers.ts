// Each function makes the `run` that a SQL back end's `list` takes. None imports a package.

export { fromD1 } from "./drivers/d1.js";
export { fromLibsql } from "./drivers/libsql.js";
export { fromMysql2 } from "./drivers/mysql2.js";
export { fromPg } from "./drivers/pg.js";
export { fromPostgresJs } from "./drivers/postgres-js.js";
export { fromPrisma } from "./drivers/prisma.js";
export { fromSqlite } from "./drivers/sqlite.js";
export type { Run } from "./sql/run.js";
