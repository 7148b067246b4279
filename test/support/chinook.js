// Chinook, a sample music shop, from a folder outside the project. SAMPLE_DATABASES names that
// folder, which holds chinook/Chinook_PostgreSql.sql, Chinook_MySql.sql and Chinook_Sqlite.sql.

import { readFileSync } from "node:fs";
import { join } from "node:path";

const FOLDER = process.env.SAMPLE_DATABASES;
const FILES = { postgres: "PostgreSql", mysql: "MySql", sqlite: "Sqlite" };

/** Whether Chinook is there. If not, says that `what` was skipped. */
export function hasChinook(what) {
  if (!FOLDER)
    process.stderr.write(
      `SKIPPED: ${what}, since SAMPLE_DATABASES is not set\n`,
    );
  return !!FOLDER;
}

/** The statements that make and fill its tables, without those that drop and make a database. */
export function chinook(engine) {
  const file = join(FOLDER, "chinook", `Chinook_${FILES[engine]}.sql`);
  const text = readFileSync(file, "utf8");
  return text.slice(text.indexOf("CREATE TABLE"));
}
