import { listed, quote } from "../load/wording.js";
import { linksOf } from "./shapes/reach.js";
import { NAMED_LIKE_A_SECRET } from "./shapes/secrets.js";
import type { Shape } from "./shape.js";

/** What a run tells the user that is no fault. */
export class Notices {
  readonly #lines: string[] = [];
  /** By a property's name, the resources in which that name hid it. */
  readonly #secrets = new Map<string, Set<string>>();
  readonly #fieldless: string[] = [];
  /** By resource, the field that looks like its key. */
  readonly #keyless = new Map<string, string | undefined>();

  readonly #decimals: string[] = [];

  noteLikelyDecimal(resource: string, pointer: string): void {
    this.#decimals.push(`${quote(pointer)} of ${resource}`);
  }

  noteKeyless(resource: string, likelyKey: string | undefined): void {
    this.#keyless.set(resource, likelyKey);
  }

  noteFieldless(resource: string): void {
    this.#fieldless.push(resource);
  }

  add(line: string): void {
    this.#lines.push(line);
  }

  noteSecrets(resource: string, reach: readonly Shape[]): void {
    for (const shape of reach) {
      for (const { name, hiddenBecause } of linksOf(shape).hidden) {
        if (hiddenBecause !== NAMED_LIKE_A_SECRET) continue;
        const resources = this.#secrets.get(name) ?? new Set();
        this.#secrets.set(name, resources.add(resource));
      }
    }
  }

  get all(): string[] {
    const secrets = Array.from(
      this.#secrets,
      ([name, resources]) =>
        `${quote(name)} is ${NAMED_LIKE_A_SECRET}, so it is hidden in ${listed([...resources], 3)}. ` +
        `To expose it, give it "x-ordery": { "hidden": false }; true ends this notice.`,
    );
    const lines = [...this.#lines, ...secrets];
    if (this.#fieldless.length > 0) {
      lines.push(
        `There is no field to sort or filter in ${listed(this.#fieldless, 3)}. ` +
          `Check the spelling of "properties"; ordery-gen inspect lists what is left out.`,
      );
    }
    if (this.#decimals.length > 0) {
      lines.push(
        `A number or numeric text is no field, so ${listed(this.#decimals, 3)} cannot be sorted or filtered. ` +
          `If it is a decimal, give it "x-ordery": { "type": "decimal" }.`,
      );
    }
    if (this.#keyless.size > 0) {
      const [resource, key] =
        [...this.#keyless].find(([, likely]) => likely) ?? [];
      const mend = key
        ? `Name a unique field, as ${resource} likely has: "x-ordery": { "key": ${quote(key)} }.`
        : `Name a unique field, or several: "x-ordery": { "key": ["/a", "/b"] }.`;
      lines.push(
        `There is no key in ${listed([...this.#keyless.keys()], 10)}, so pages go by offset, which is slow far in and shifts when rows change. ${mend} "key": [] ends this notice.`,
      );
    }
    return lines;
  }
}
