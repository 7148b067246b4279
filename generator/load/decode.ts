import { SourceText } from "./source.js";

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. Every line end becomes `\n`. */
export function decode(file: string, bytes: Uint8Array): SourceText {
  const encoding = detectEncoding(bytes);
  const read = (fatal: boolean) =>
    new SourceText(
      file,
      new TextDecoder(encoding, { fatal })
        .decode(bytes)
        .replace(/^\uFEFF+/, "")
        .replace(/\r+\n?/g, (ends) =>
          ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length),
        ),
    );
  let source: SourceText;
  try {
    source = read(true);
  } catch {
    source = read(false);
    refuseEncoding(source, source.text.indexOf("\uFFFD"));
  }
  // UTF-32 and binary files decode without an error, but leave NULs.
  const nul = source.text.indexOf("\0");
  if (nul >= 0) refuseEncoding(source, nul);
  return source;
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

function refuseEncoding(source: SourceText, offset: number): never {
  source.refuse(
    Math.max(offset, 0),
    "The text here is neither UTF-8 nor UTF-16.",
    "Save the file as UTF-8.",
  );
}
