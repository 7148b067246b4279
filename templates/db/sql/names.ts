import { InvalidTargetError } from "../../query/errors.js";
import { show } from "../../query/messages.js";

export function refuseName(engine: string, name: string, cause: string): never {
  throw new InvalidTargetError(
    `${engine} cannot address ${show(name)}: ${cause}. Give it another name with x-ordery's column or table.`,
  );
}

/** The name between two of `mark`. */
export function quoteName(engine: string, name: string, mark: string): string {
  if (typeof name !== "string" || name === "" || name.includes("\0"))
    refuseName(engine, name, "a name is text that is not empty and has no NUL");
  return (
    mark +
    (name.includes(mark) ? name.split(mark).join(mark + mark) : name) +
    mark
  );
}

/** A standard string literal. Only names from the schema, and the keys of maps, are ever written this way. */
export function quoteText(text: string): string {
  return `'${text.replace(/'/g, "''")}'`;
}

/** A path as MySQL and SQLite spell it: `$."author"."born"`, `$."point"[0]`. */
export function jsonPath(path: readonly (string | number)[]): string {
  const steps = path.map((step) =>
    typeof step === "number" ? `[${step}]` : "." + JSON.stringify(step),
  );
  return "$" + steps.join("");
}

export function utf8(text: string): number[] {
  const bytes = encodeURIComponent(text).match(/%..|./g) ?? [];
  return bytes.map((byte) =>
    byte.length > 1 ? parseInt(byte.slice(1), 16) : byte.charCodeAt(0),
  );
}
