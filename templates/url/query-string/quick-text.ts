// `encode` and `decode` with short cuts for common text, at least twice as fast. They are kept
// apart because a resource's bundle is better off without the bytes.

import { decode, encode } from "../text.js";

/** What `encode` makes of each byte; empty where it leaves one alone. */
const ESCAPES = /* @__PURE__ */ Array.from({ length: 256 }, (_, byte) => {
  if (byte >= 128) return "%" + byte.toString(16).toUpperCase();
  const character = String.fromCharCode(byte);
  return encode(character) === character ? "" : encode(character);
});
const IS_SAFE = /* @__PURE__ */ Uint8Array.from(ESCAPES, (text) => +!text);

export function quickEncode(text: string): string {
  let encoded = "";
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 128 && IS_SAFE[code] === 1) continue;
    if (copied < at) encoded += text.slice(copied, at);
    // Characters from 0xd800 up may be halves of a pair.
    if (code >= 0xd800) return encoded + encode(text.slice(at));
    encoded += code < 128 ? ESCAPES[code]! : utf8(code);
    copied = at + 1;
  }
  return copied ? encoded + text.slice(copied) : text;
}

function utf8(code: number): string {
  const last = ESCAPES[0x80 | (code & 0x3f)]!;
  if (code < 0x800) return ESCAPES[0xc0 | (code >> 6)]! + last;
  const middle = ESCAPES[0x80 | ((code >> 6) & 0x3f)]!;
  return ESCAPES[0xe0 | (code >> 12)]! + middle + last;
}

export function quickDecode(raw: string): string {
  // Long text would give `fromCharCode` too many arguments.
  if (raw.length > 4096) return decode(raw);
  const codes: number[] = [];
  for (let at = 0; at < raw.length; at++) {
    let code = raw.charCodeAt(at);
    if (code === 43) {
      code = 32;
    } else if (code === 37) {
      code =
        hexDigit(raw.charCodeAt(++at)) * 16 + hexDigit(raw.charCodeAt(++at));
      if (code > 127) return decode(raw);
    }
    codes.push(code);
  }
  return String.fromCharCode(...codes);
}

/** The value of a hex digit, or 128 for any other character. */
function hexDigit(code: number): number {
  if (code > 47 && code < 58) return code - 48;
  const lower = code | 32;
  return lower > 96 && lower < 103 ? lower - 87 : 128;
}
