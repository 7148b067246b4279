// Text found whatever its accents and case. Engines fold by their own locales and collations,
// so none is asked to: each letter of the word is spelt as the set of all its forms.

/** The combining marks, which follow their letter in decomposed text. */
export const MARK_RANGE = [0x300, 0x36f] as const;
export const ANY_MARK = "[\u0300-\u036f]";

/** Latin-1 to Latin Extended-B, and Latin Extended Additional. */
const LATIN_RANGES = [
  [0xc0, 0x24f],
  [0x1e00, 0x1eff],
] as const;

/** Letters that Unicode does not take apart, and the sigma that ends a word. */
// prettier-ignore
const PLAIN_SPELLINGS: Readonly<Record<string, string>> = {
  ß: "ss", æ: "ae", œ: "oe", þ: "th", ĳ: "ij", ø: "o", đ: "d", ð: "d", ł: "l", ŀ: "l",
  ħ: "h", ŧ: "t", ı: "i", ſ: "s", ŋ: "n", ς: "σ",
};

let formsByPlain: Map<string, string[]> | undefined;

/** The text in lower case, with its Latin letters plain: `Gonçalves` gives `goncalves`. */
export function foldAccents(text: string): string {
  return Array.from(text, (character) => {
    const code = character.codePointAt(0)!;
    if (code >= MARK_RANGE[0] && code <= MARK_RANGE[1]) return "";
    const isLatin = LATIN_RANGES.some(([a, b]) => code >= a && code <= b);
    const base = isLatin ? character.normalize("NFD")[0]! : character;
    const lower = base.toLowerCase();
    return PLAIN_SPELLINGS[lower] ?? lower;
  }).join("");
}

function latinForms(): ReadonlyMap<string, readonly string[]> {
  if (formsByPlain) return formsByPlain;
  formsByPlain = new Map([["σ", ["ς"]]]);
  for (const [first, last] of LATIN_RANGES) {
    for (let code = first; code <= last; code++) {
      const form = String.fromCharCode(code);
      const plain = foldAccents(form);
      formsByPlain.set(plain, [...(formsByPlain.get(plain) ?? []), form]);
    }
  }
  return formsByPlain;
}

/** The characters that fold to one letter, or to a pair such as `ss`. */
export function formsOf(plain: string): string[] {
  const known = latinForms().get(plain) ?? [];
  return [...new Set([plain, plain.toUpperCase(), ...known])].filter(
    (form) => [...form].length === 1 && foldAccents(form) === plain,
  );
}

/** The pairs of letters that one character can stand for. */
export function ligaturePairs(): string[] {
  return Object.values(PLAIN_SPELLINGS).filter((plain) => plain.length === 2);
}

/** Letters in brackets, as regular expressions and GLOB both read them. Runs become ranges. */
export function letterSet(forms: readonly string[]): string {
  const codes = forms.map((form) => form.codePointAt(0)!).sort((a, b) => a - b);
  const members = codes.map((code, at) => {
    const follows = codes[at - 1] === code - 1;
    if (follows && codes[at + 1] === code + 1) return "";
    const endsRange = follows && codes[at - 2] === code - 2;
    return (endsRange ? "-" : "") + String.fromCodePoint(code);
  });
  return `[${members.join("")}]`;
}

/** A regular expression that finds the folded word, and means the same to every engine. */
export function foldedRegex(word: string): string {
  const letters = [...word];
  const pairs = ligaturePairs();

  function letterAt(at: number): string {
    const letter = letters[at]!;
    // A word may begin or end in the middle of a ligature.
    const halves = pairs.filter(
      (pair) =>
        (at === 0 && pair[1] === letter) ||
        (at === letters.length - 1 && pair[0] === letter),
    );
    const forms = [letter, ...halves].flatMap(formsOf);
    return forms.length > 1
      ? letterSet(forms)
      : letter.replace(/[\\^$.*+?()[\]{}|]/, "\\$&");
  }

  const startsPair = (at: number) =>
    pairs.includes(letters.slice(at, at + 2).join(""));

  /** Every way to write the letters from `at` up to `end`. */
  function spell(at: number, end: number): string {
    if (at === end) return "";
    const single = `${letterAt(at)}${ANY_MARK}*${spell(at + 1, end)}`;
    if (at + 1 === end) return single;
    const joined = letterSet(formsOf(letters[at]! + letters[at + 1]!));
    return `(?:${single}|${joined}${ANY_MARK}*${spell(at + 2, end)})`;
  }

  let regex = "";
  for (let at = 0, end = 1; at < letters.length; at = end++) {
    // Only `sss` has pairs that overlap. The ways multiply, so a run is cut after four letters.
    while (end - at < 4 && startsPair(end - 1)) end++;
    regex += spell(at, end);
  }
  return regex;
}
