import { createConnection } from "mysql2/promise";
import { CONNECT_TIMEOUT_MS, type Connection } from "../connection.js";

export { readCatalogue } from "./catalogue.js";
export { isCheap } from "./view-cost.js";

export async function connect(uri: string): Promise<Connection> {
  const client = await createConnection({
    uri,
    connectTimeout: CONNECT_TIMEOUT_MS,
  });
  // The statement under way is rejected too, and reports it.
  client.on("error", () => {});
  try {
    await client.query("SET SESSION lock_wait_timeout = 5");
    await client.query("START TRANSACTION READ ONLY");
  } catch (error) {
    client.destroy();
    throw error;
  }
  return {
    async query<Row>(text: string, values?: readonly unknown[]) {
      const [rows] = await (values
        ? client.execute(text, values as string[])
        : client.query(text));
      return rows as Row[];
    },
    close: () => client.end(),
  };
}
