// Reads a database for `pull` and `verify`. Nothing else loads a driver.

import type { Address } from "./address.js";
import type { SqlEngine } from "../../templates/db/sql/engines.js";
import type { Catalogue, DbTable } from "./catalogue.js";
import type { Connection, Driver } from "./connection.js";
import { explainFailure } from "./failures.js";

export interface Database {
  readonly catalogue: Catalogue;
  readonly query: Connection["query"];
  /** Whether reading a view takes few rows of the tables behind it. */
  readonly isCheap: (view: DbTable) => Promise<boolean>;
}

const DRIVERS: Record<SqlEngine, () => Promise<Driver>> = {
  postgres: () => import("./postgres/index.js"),
  mysql: () => import("./mysql/index.js"),
  sqlite: () => import("./sqlite/index.js"),
};

/** Lends `work` the database. Whatever the driver throws becomes a `FaultError`. */
export async function withDatabase<Result>(
  address: Address,
  schemas: readonly string[],
  work: (database: Database) => Promise<Result>,
): Promise<Result> {
  const explain = (error: unknown): never => {
    throw explainFailure(error, address);
  };
  const driver = await DRIVERS[address.engine]().catch(explain);
  const connection = await driver.connect(address.target).catch(explain);
  try {
    return await work({
      catalogue: await driver.readCatalogue(connection, schemas).catch(explain),
      query: <Row>(text: string, values?: readonly unknown[]) =>
        connection.query<Row>(text, values).catch(explain),
      isCheap: (view) => driver.isCheap(connection, view).catch(explain),
    });
  } finally {
    // A connection that broke cannot be closed, and the first error is the one to tell.
    await connection.close().catch(() => {});
  }
}
