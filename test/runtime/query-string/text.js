import fc from "fast-check";

const AWKWARD = [
  ...",_-.&=+%#?[]{}\\/:;|'\"~ ",
  ...["%2C", "%25", "%zz", "[]", "a", "B", "0", "7", "é", "名", "😀", "\n"],
];

/** Text full of delimiters, and often empty. */
export const text = fc
  .array(fc.constantFrom(...AWKWARD), { maxLength: 5 })
  .map((pieces) => pieces.join(""));

export const word = fc.stringMatching(/^[a-z]{1,4}$/);

export function holds(arbitraries, check, numRuns = 150) {
  const property = fc.property(...arbitraries, (...values) => {
    check(...values);
  });
  fc.assert(property, { seed: 4, numRuns });
}

/** The query string as a browser's address bar would hand it back. */
export function throughUrl(search) {
  return new URL(`https://shop.example/books?${search}#top`).search;
}

/** A copy whose objects all have the usual prototype, for strict comparison. */
export function plain(value) {
  return JSON.parse(JSON.stringify(value));
}
