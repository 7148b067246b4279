import { isUtf8 } from "node:buffer";
import type { Node } from "./node.js";
import { isProse } from "./prose.js";
import { SourceText } from "./source.js";

/** Windows-1252 from 0x80 to 0x9F. Some releases of Node decode these as Latin-1's controls. */
const WINDOWS_SIGNS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export interface Decoded {
  readonly source: SourceText;
  /** The characters that were no UTF-8, and were read as Windows-1252. */
  readonly guessed: ReadonlySet<string>;
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. Every line end becomes `\n`. */
export function decode(file: string, bytes: Buffer): Decoded {
  const encoding = detectEncoding(bytes);
  const guessed = new Set<string>();
  const toSource = (text: string) =>
    new SourceText(
      file,
      text
        .replace(/^\uFEFF+/, "")
        .replace(/\r+\n?/g, (ends) =>
          ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length),
        ),
    );
  let source: SourceText;
  try {
    source = toSource(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    if (encoding !== "utf-8") {
      source = toSource(new TextDecoder(encoding).decode(bytes));
      refuseEncoding(source, source.text.indexOf("\uFFFD"));
    }
    source = toSource(withWindows1252(bytes, guessed));
  }
  // UTF-32 and binary files decode without an error, but leave NULs.
  const nul = source.text.indexOf("\0");
  if (nul >= 0) refuseEncoding(source, nul);
  return { source, guessed };
}

/** The encoding is only a guess, so no name or value may depend on it. */
export function refuseGuesses(
  node: Node,
  decoded: Decoded,
  path: string[] = [],
): void {
  const { source, guessed } = decoded;
  const firstIn = (text: string) => [...text].find((one) => guessed.has(one));
  const found = firstIn(node.key) ?? firstIn(node.string ?? "");
  if (found && (firstIn(node.key) || !isProse(path)))
    refuseEncoding(source, source.text.indexOf(found, node.keyOffset));
  if (isProse(path)) return;
  for (const child of [...node.entries.values(), ...node.items])
    refuseGuesses(child, decoded, [...path, child.key]);
}

function detectEncoding(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // With no mark, the zero half of the first ASCII character gives the byte order.
  const zero = bytes.subarray(0, 64).indexOf(0);
  if (zero < 0) return "utf-8";
  return zero % 2 === 1 ? "utf-16le" : "utf-16be";
}

/** Each run of bytes beyond ASCII is decided alone, since text gets pasted between encodings. */
function withWindows1252(bytes: Buffer, guessed: Set<string>): string {
  return bytes.toString("latin1").replace(/[\x80-\xff]+/g, (run) => {
    const raw = Buffer.from(run, "latin1");
    if (isUtf8(raw)) return raw.toString();
    const signs = Array.from(
      raw,
      (byte) => WINDOWS_SIGNS[byte - 0x80] ?? String.fromCharCode(byte),
    );
    for (const sign of signs) guessed.add(sign);
    return signs.join("");
  });
}

function refuseEncoding(source: SourceText, offset: number): never {
  source.refuse(
    Math.max(offset, 0),
    "The text here is neither UTF-8 nor UTF-16.",
    "Save the file as UTF-8.",
  );
}
