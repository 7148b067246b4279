// Published API descriptions often let a quoted text go on in a line that is indented too
// little. The specification forbids that, but the parsers that wrote and checked them allow it.

import type * as Yaml from "yaml";

/** The library's own members, which it does not declare. A test holds it to them. */
interface LexerInside {
  readonly buffer: string;
  parseQuotedScalar(): Generator<string, string>;
  /** Where the scalar goes on in the line that starts at `offset`, or -1 if it ends before. */
  continueScalar(offset: number): number;
}

/** Such a line is more likely to follow a quote that was never closed. */
const NO_CONTINUATION =
  /(---|\.\.\.)\s| *(type|format|properties|required|enum|items|writeOnly|hidden|\$ref|x-ordery):\s/y;

export function createLexer(yaml: typeof Yaml): Yaml.Lexer {
  const lexer = new yaml.Lexer();
  const inside = lexer as unknown as LexerInside;
  const strict = yaml.Lexer.prototype as unknown as LexerInside;
  let isQuoted = false;
  inside.parseQuotedScalar = function* () {
    isQuoted = true;
    const next = yield* strict.parseQuotedScalar.call(inside);
    isQuoted = false;
    return next;
  };
  inside.continueScalar = (offset) => {
    const found = strict.continueScalar.call(inside, offset);
    if (found >= 0 || !isQuoted) return found;
    NO_CONTINUATION.lastIndex = offset;
    return NO_CONTINUATION.test(inside.buffer) ? -1 : offset;
  };
  return lexer;
}
