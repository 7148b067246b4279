import { oneOf, show } from "../query/messages.js";

/** An option of another library would be passed over in silence, and so change the answer. */
export function checkOptions(options: unknown, known: readonly string[]): void {
  if (options === undefined || options === null) return;
  if (typeof options !== "object")
    throw new TypeError(`Expected an object of options, not ${show(options)}.`);
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && !known.includes(name))
      throw new TypeError(`${show(name)} is no option. Use ${oneOf(known)}.`);
  }
}
