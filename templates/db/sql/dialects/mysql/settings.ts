// Settings that hold for one statement. MySQL and MariaDB each ignore the other's comment.

import type { Needs } from "../../dialect.js";

/** Bytes, at four to a character. Many more would slow every sort on TEXT. */
const SORT_LENGTH = 8192;

const ER_OUT_OF_SORTMEMORY = 1038;

/** Whether the statement failed for want of the sort buffer that a second try would ask for. */
export function deservesSecondTry(error: unknown, needs: Needs): boolean {
  const { errno, message } = Object(error) as Record<string, unknown>;
  return (
    needs.sortedTexts > 1 &&
    (errno === ER_OUT_OF_SORTMEMORY ||
      /Out of sort memory/.test(String(message)))
  );
}

export function withSettings(text: string, needs: Needs): string {
  const mariadb: string[] = [];
  const mysql: string[] = [];
  const raise = (name: string, bytes: number, onMysql = true) => {
    mariadb.push(`${name} = GREATEST(@@${name}, ${bytes})`);
    if (onMysql) mysql.push(`SET_VAR(${name} = ${bytes})`);
  };

  // A TIMESTAMP is read and compared in the session's zone.
  if (needs.readsInstants) {
    mariadb.push("time_zone = '+00:00'");
    mysql.push("SET_VAR(time_zone = '+00:00')");
  }
  // An order looks only at the start of a text, but a cursor's condition at all of it.
  if (needs.sortedTexts > 0) raise("max_sort_length", SORT_LENGTH);
  // The server refuses to sort unless its buffer holds 15 keys of the greatest length.
  // MySQL's hint takes only a constant, which could be lower than the server's own. So it waits.
  if (needs.sortedTexts > 1) {
    const bytes = 16 * SORT_LENGTH * (needs.sortedTexts + 1);
    raise("sort_buffer_size", bytes, needs.isSecondTry === true);
  }
  if (mysql.length === 0) return text;
  return (
    `/*M! SET STATEMENT ${mariadb.join(", ")} FOR */ SELECT /*+ ${mysql.join(" ")} */` +
    text.slice("SELECT".length)
  );
}
