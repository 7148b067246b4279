// The percent-encoding that a set of options asks for.

import { decode, encode } from "../text.js";
import type { QueryStringOptions } from "./option-types.js";
import type { Syntax } from "./options.js";
import { quickEncode } from "./quick-text.js";

type Coder = (text: string) => string;

interface Encoders {
  readonly encodeText: Coder;
  /** `mark` follows the name of a list's item, and stays readable. */
  readonly encodeName: (name: string, mark: string) => string;
}

const unchanged: Coder = (text) => text;

/** One ASCII character, percent-encoded. */
const toPercent: Coder = (character) =>
  "%" + character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0");

/**
 * Encodes all but letters, digits and `-._~`.
 *
 * ```ts
 * escapeText("it's 1+1"); // "it%27s%201%2B1"
 * ```
 */
export function escapeText(text: string): string {
  return encode(text).replace(/[^\w.~%-]/g, (character) =>
    character === "+" ? "%20" : toPercent(character),
  );
}

/**
 * Decodes each `%` escape. `+` stays, and so does a malformed escape.
 *
 * ```ts
 * unescapeText("it%27s%201+1"); // "it's 1+1"
 * ```
 */
export function unescapeText(raw: string): string {
  return raw.split("+").map(decode).join("+");
}

/** `encodeURIComponent`, but with our error for a lone surrogate. */
const escapeLoosely: Coder = (text) =>
  escapeText(text).replace(/%2[1789A]/g, decode);

export function decoderFor(options: QueryStringOptions): Coder {
  return options.decode === false ? unchanged : (options.decoder ?? decode);
}

export function encodersFor(
  options: QueryStringOptions,
  syntax: Syntax,
): Encoders {
  const { strict } = options;
  const given = options.encode === false ? unchanged : options.encoder;
  if (given)
    return {
      encodeText: given,
      encodeName: (name, mark) => given(name + mark),
    };
  const readable = protecting(quickEncode, syntax);
  const encodeText =
    strict === undefined
      ? readable
      : protecting(strict ? escapeText : escapeLoosely, syntax);
  return {
    encodeText,
    encodeName: (name, mark) => encodeText(name) + (mark && readable(mark)),
  };
}

/** The encoder, and then the separators that it leaves readable. */
function protecting(encoder: Coder, { delimiter, equals, comma }: Syntax) {
  const marks = [delimiter, equals, comma ?? "&"]
    .map((mark) => mark.charAt(0))
    .filter((mark) => mark < "\x7f" && encoder(mark) === mark);
  return (text: string) =>
    marks.reduce(
      (encoded, mark) =>
        encoded.includes(mark)
          ? encoded.split(mark).join(toPercent(mark))
          : encoded,
      encoder(text),
    );
}
