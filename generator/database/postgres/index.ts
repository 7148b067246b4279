import pg from "pg";
import { CONNECT_TIMEOUT_MS, type Connection } from "../connection.js";

export { readCatalogue } from "./catalogue.js";
export { isCheap } from "./view-cost.js";

// A transaction's settings, unlike a session's, do not outlive us behind a connection pooler.
const BEGIN = "BEGIN READ ONLY; SET LOCAL lock_timeout = '5s'";

export async function connect(url: string): Promise<Connection> {
  const client = new pg.Client({
    connectionString: url,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    fallback_application_name: "ordery-gen",
  });
  // The statement under way is rejected too, and reports it.
  client.on("error", () => {});
  try {
    await client.connect();
    await client.query(BEGIN);
  } catch (error) {
    // After a failed login the socket may stay open, and would keep the process alive.
    client.connection.stream.destroy();
    throw error;
  }
  return {
    async query<Row>(text: string, values: readonly unknown[] = []) {
      try {
        return (await client.query(text, [...values])).rows as Row[];
      } catch (error) {
        await client.query(`ROLLBACK; ${BEGIN}`).catch(() => {});
        throw error;
      }
    },
    close: () => client.end(),
  };
}
