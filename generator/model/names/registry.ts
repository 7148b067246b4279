import { didYouMean, quote } from "../../load/wording.js";
import type { Candidate } from "../candidates.js";
import type { Names } from "./index.js";
import { naturalName } from "./words.js";

/** Finds the candidate that a user means by a name. */
export class NameRegistry {
  readonly names: readonly string[];
  readonly #byName = new Map<string, Candidate>();

  constructor(assigned: ReadonlyMap<Candidate, Names>) {
    this.names = Array.from(assigned.values(), ({ name }) => name).sort();
    // A name as it is generated wins over a key as it is written.
    for (const [candidate, { name }] of assigned) this.#add(name, candidate);
    for (const candidate of assigned.keys()) {
      if (candidate.node.parent) this.#add(candidate.node.key, candidate);
    }
  }

  /** By its generated name or its key, in any letter case and with any separators. */
  find(name: string): Candidate | undefined {
    return this.#byName.get(name) ?? this.#byName.get(loosely(name));
  }

  explainMissing(name: string): [cause: string, mend: string] {
    return [
      `No schema that describes an object is named ${quote(name)}.`,
      this.names.length > 0
        ? didYouMean(name, this.names)
        : "Check the inputs.",
    ];
  }

  #add(name: string, candidate: Candidate): void {
    for (const key of [name, loosely(name)]) {
      if (!this.#byName.has(key)) this.#byName.set(key, candidate);
    }
  }
}

function loosely(name: string): string {
  return ` ${naturalName(name).toLowerCase()}`;
}
