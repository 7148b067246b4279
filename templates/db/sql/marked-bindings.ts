// Values that are marked in the text by their number, and bound only once the text is whole. A
// piece of SQL with values in it, such as a scoped subquery, can then be used any number of times.

import { Bindings, type SqlValue, type Statement } from "./bindings.js";

/** SQL in pieces, with a value between each two texts. */
export interface Fragment {
  readonly texts: readonly string[];
  readonly values: readonly SqlValue[];
}

/** No name or literal has a NUL. */
const MARK = "\0";

export class MarkedBindings extends Bindings {
  override add(value: SqlValue): string {
    return MARK + (this.values.push(value) - 1) + MARK;
  }

  /** For an ORM, which writes its own placeholders. */
  split(text: string): Fragment {
    const pieces = text.split(MARK);
    return {
      texts: pieces.filter((_, at) => at % 2 === 0),
      values: pieces
        .filter((_, at) => at % 2 === 1)
        .map((index) => this.values[Number(index)]!),
    };
  }

  override finish(text: string): Statement {
    const bindings = new Bindings(this.placeholder);
    const numbered = new Map<string, string>();
    const pieces = text.split(MARK).map((piece, at) => {
      if (at % 2 === 0) return piece;
      const placeholder =
        numbered.get(piece) ?? bindings.add(this.values[Number(piece)]!);
      if (typeof this.placeholder === "number")
        numbered.set(piece, placeholder);
      return placeholder;
    });
    return bindings.finish(pieces.join(""));
  }
}
