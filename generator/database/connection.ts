import type { Catalogue, TableName } from "./catalogue.js";

/** A server that has not answered by then is taken to be down. */
export const CONNECT_TIMEOUT_MS = 5000;

/** Reading so many rows costs a database nothing worth asking about. */
export const FEW_ROWS = 20_000;

/** A connection that can only read. */
export interface Connection {
  query<Row>(text: string, values?: readonly unknown[]): Promise<Row[]>;
  close(): Promise<void>;
}

/** What each engine's folder gives. It imports its driver, so it is loaded only when needed. */
export interface Driver {
  connect(target: string): Promise<Connection>;
  /** `schemas` are read beside those that the engine lists by default. */
  readCatalogue(
    connection: Connection,
    schemas: readonly string[],
  ): Promise<Catalogue>;
  /** Whether the tables behind a view have about `FEW_ROWS` rows or fewer. */
  isCheap(connection: Connection, view: TableName): Promise<boolean>;
}
