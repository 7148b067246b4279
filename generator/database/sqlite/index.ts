import { accessSync, constants, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import Libsql from "libsql";
import { CONNECT_TIMEOUT_MS, type Connection } from "../connection.js";

export { readCatalogue } from "./catalogue.js";
export { isCheap } from "./view-cost.js";

// The driver is synchronous, and its errors must reject as the others' do.
const promised = <Result>(work: () => Result) =>
  new Promise<Result>((resolve) => resolve(work()));

/** No statement may select a row's own text: libsql ends the process on text that is not UTF-8. */
export function connect(file: string): Promise<Connection> {
  return promised(() => {
    // The system's errors say what is wrong, where SQLite's is "unable to open" for all.
    accessSync(file, constants.R_OK);
    if (!statSync(file).isFile())
      throw Object.assign(new Error("Not a file"), { code: "EISDIR" });
    // libsql ignores its `readonly` option. Opened for writing, it would checkpoint the WAL.
    const database = new Libsql(`${pathToFileURL(file).href}?mode=ro`, {
      timeout: CONNECT_TIMEOUT_MS,
    });
    return {
      query: <Row>(text: string, values: readonly unknown[] = []) =>
        promised(() => database.prepare(text).all([...values]) as Row[]),
      close: () => promised(() => void database.close()),
    };
  });
}
