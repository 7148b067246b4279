// A driver's error as one sentence and its mend.

import { FaultError } from "../fault.js";
import { databaseFault, type Address } from "./address.js";
import { ENGINE_NAMES } from "./catalogue.js";
import { CONNECT_TIMEOUT_MS } from "./connection.js";

type Explanation = readonly [cause: string, mend: string];

export function explainFailure(error: unknown, address: Address): FaultError {
  if (error instanceof FaultError) return error;
  const { code = "", message = "" } = error as Partial<NodeJS.ErrnoException>;
  const explain = address.engine === "sqlite" ? ofFile : ofServer;
  const said = address.secrets.reduce(
    (text, secret) => text.replaceAll(secret, "***"),
    (message || code).split("\n")[0]!.replace(/\.$/, ""),
  );
  return databaseFault(...explain(`${code} ${message}`, said, address));
}

function ofServer(sign: string, said: string, address: Address): Explanation {
  const server = `${ENGINE_NAMES[address.engine]} at ${address.shown}`;
  if (/^(ECONNREFUSED|ENOENT|EHOSTUNREACH|ENETUNREACH)/.test(sign)) {
    return [
      `Cannot connect to ${server}: nothing is listening there.`,
      "Start the server, or correct the URL's host and port.",
    ];
  }
  if (/^(ENOTFOUND|EAI_AGAIN)/.test(sign)) {
    return [
      `Cannot connect to ${server}: its host is not known.`,
      "Correct the URL's host.",
    ];
  }
  if (/^ETIMEDOUT|^ timeout expired/.test(sign)) {
    return [
      `${server} did not answer within ${CONNECT_TIMEOUT_MS / 1000} seconds.`,
      "Check the URL's scheme, host and port, and that no firewall is in the way.",
    ];
  }
  if (/^(28P01|ER_ACCESS_DENIED)|SASL|role .* does not exist/.test(sign)) {
    return [
      `${server} refused the user or the password.`,
      "Correct them in the URL, and percent-encode any of @ / ? # % in the password.",
    ];
  }
  if (/^PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED/.test(sign)) {
    return [
      `${server} has not seen this password lately, and takes it only over TLS or under its RSA key.`,
      "Check the password. Then add ?ssl={} to the URL, or on a network that you trust ?allowPublicKeyRetrieval=true.",
    ];
  }
  if (/^(3D000|ER_BAD_DB_ERROR|ER_DBACCESS_DENIED_ERROR)/.test(sign)) {
    return [
      `There is no database ${address.shown} that this user may open.`,
      "Correct the name at the end of the URL, or grant the user access.",
    ];
  }
  return [
    `Cannot read ${server}: ${said}.`,
    /ssl|tls|certificate|encryption|insecure/i.test(sign)
      ? `Set TLS in the URL as your application does, with ${address.engine === "postgres" ? "?sslmode= and sslrootcert=" : "?ssl="}.`
      : "Check the URL, that the server is up, and that the user may read its tables.",
  ];
}

function ofFile(sign: string, said: string, { shown }: Address): Explanation {
  if (/^ENOENT|^ENOTDIR/.test(sign)) {
    return [
      `The SQLite file ${shown} does not exist.`,
      "Correct the path, or give a postgres:// or mysql:// URL.",
    ];
  }
  if (/^(SQLITE_NOTADB|EISDIR)/.test(sign)) {
    return [
      `${shown} is not a SQLite database.`,
      "Name the database's own file, which must not be encrypted.",
    ];
  }
  if (/MODULE_NOT_FOUND|ERR_DLOPEN/.test(sign)) {
    return [
      `The SQLite driver, libsql, cannot be loaded: ${said}.`,
      "Install ordery-gen again on this machine, with its optional dependencies.",
    ];
  }
  return [
    `Cannot read the SQLite file ${shown}: ${said}.`,
    /^SQLITE_BUSY/.test(sign)
      ? "Try again when the program that is writing to it has finished."
      : "Check that it is whole, and that you may read it and, in WAL mode, write in its folder.",
  ];
}
