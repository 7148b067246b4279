/** Hands out names, each once. */
export class Identifiers {
  readonly #taken = new Set<string>();
  /** The last number tried after each name, so that many clashes stay linear. */
  readonly #numbers = new Map<string, number>();

  has(name: string): boolean {
    return this.#taken.has(name);
  }

  /** `wanted` if it is free, else `wanted2`, `wanted3`… */
  claim(wanted: string): string {
    let name = wanted;
    let number = this.#numbers.get(wanted) ?? 1;
    while (this.#taken.has(name)) name = `${wanted}${++number}`;
    this.#numbers.set(wanted, number);
    this.#taken.add(name);
    return name;
  }
}
