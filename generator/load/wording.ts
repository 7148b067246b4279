import { suggest } from "../../templates/query/suggest.js";

export function quote(value: unknown): string {
  return JSON.stringify(value) ?? String(value);
}

/** The mend for an unknown name: the nearest known one, or else `otherwise`. */
export function didYouMean(
  name: string,
  known: readonly string[],
  otherwise = `Use one of ${listed(known)}.`,
): string {
  const nearest = suggest(name, known);
  return nearest === undefined ? otherwise : `Did you mean ${quote(nearest)}?`;
}

export function listed(names: readonly string[], most = 20): string {
  const more = names.length > most ? ` and ${names.length - most} more` : "";
  return names.slice(0, most).join(", ") + more;
}

/** `U+00A0`, for a character that cannot be seen. */
export function codePointOf(character: string): string {
  const digits = character.codePointAt(0)!.toString(16).toUpperCase();
  return `U+${digits.padStart(4, "0")}`;
}
