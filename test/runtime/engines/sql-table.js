import { mysql } from "../../../templates/db/mysql.js";
import { postgres } from "../../../templates/db/postgres.js";
import { sqlSummaries } from "../../../templates/db/sql/summaries/index.js";
import { sqlite } from "../../../templates/db/sqlite.js";
import { columnType, createEnum, encode, toStored } from "./column-types.js";
import { MYSQL_ZONE } from "./drivers.js";
import { valueAt } from "./fixture.js";

export const BACKENDS = { postgres, mysql, sqlite };

export function quote({ dialect }, name) {
  const mark = dialect === "mysql" ? "`" : '"';
  return mark + name.replaceAll(mark, mark + mark) + mark;
}

/** Makes the fixture's table anew, with the rows in it, and gives its back end. */
export async function createTable(driver, fixture, rows) {
  const { storage, columns } = fixture;
  const { dialect, run, collation } = driver;
  const table = storage.spec.table.map((name) => quote(driver, name)).join(".");
  await run(`DROP TABLE IF EXISTS ${table}`);
  if (dialect === "postgres") await createPostgresTypes(driver, columns);

  const definitions = columns.map(
    (column) =>
      `${quote(driver, column.name)} ${columnType(dialect, column, collation)}`,
  );
  await run(`CREATE TABLE ${table} (${definitions.join(", ")})`);

  const placeholders = columns.map((column, at) =>
    dialect === "postgres"
      ? `$${at + 1}::text::${columnType(dialect, column).replace(/ COLLATE.*/, "")}`
      : "?",
  );
  if (dialect === "mysql") await run("SET time_zone = '+00:00'");
  for (const row of rows.map((one) => encode(fixture, one))) {
    const values = columns
      .map((column) => toStored(dialect, column, valueAt(row, column.names)))
      .map((value) =>
        dialect === "postgres" && value !== null ? String(value) : value,
      );
    await run(`INSERT INTO ${table} VALUES (${placeholders.join()})`, values);
  }
  if (dialect === "mysql") await run(MYSQL_ZONE);
  return BACKENDS[dialect](storage, undefined, sqlSummaries);
}

async function createPostgresTypes({ run }, columns) {
  const native = columns.find(({ as }) => as === "enum");
  if (native) {
    await run("DROP TYPE IF EXISTS native_enum CASCADE");
    await run(createEnum(native.labels ?? native.values));
  }
  if (columns.some(({ as }) => as === "citext"))
    await run("CREATE EXTENSION IF NOT EXISTS citext");
  if (columns.some(({ as }) => as === "caseBlind")) {
    await run(
      "CREATE COLLATION IF NOT EXISTS case_blind (provider = icu, locale = '@colStrength=primary', deterministic = false)",
    );
  }
}
