import type { Fault, Location } from "../fault.js";

/** The deepest nesting of objects and lists in a file. Later stages may recurse this far. */
export const MAX_NESTING = 256;

/** The text of a file, which turns offsets into lines and columns. */
export class SourceText {
  readonly file: string;
  readonly text: string;
  #lineStarts: number[] | undefined;

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
  }

  locate(offset: number): Location {
    const starts = (this.#lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1),
    ]);
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    const column = offset - starts[low]! + 1;
    return { file: this.file, line: low + 1, column };
  }

  /** Gives up on the file. */
  refuse(offset: number, cause: string, mend: string): never {
    throw new Refusal({ location: this.locate(offset), cause, mend });
  }

  refuseNesting(offset: number): never {
    this.refuse(
      offset,
      `The file is nested more than ${MAX_NESTING} levels deep.`,
      "Flatten it. A schema that holds itself needs only a $ref to itself.",
    );
  }
}

/** A fault after which the work in hand cannot go on. */
export class Refusal extends Error {
  readonly fault: Fault;

  constructor(fault: Fault) {
    super(fault.cause);
    this.fault = fault;
  }
}
