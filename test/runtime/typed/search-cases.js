// The object form of `search`, against an oracle that folds both sides and looks for the word.

import { describe, expect, it } from "vitest";
import { defineStorage } from "../../../templates/db/storage.js";
import { FULL, runs } from "../../support/tier.js";
import { fixture } from "../engines/fixture.js";
import { seeded } from "../engines/random-query.js";
import { idsInStyle, STYLE_NAMES } from "./in-style.js";

// prettier-ignore
const WORDS = [
  "Mira", "Holt", "Gonçalves", "goncalves", "Gonc\u0327alves", "ÉMILE", "émile", "Straße", "STRASSE",
  "Ærø", "aero", "œuvre", "Łódź", "Nguyễn", "Þór", "Dvořák", "Пётр", "ПЕТР", "東京", "😀", "50%", "a_b",
  "a.b", "[x]", "a\\b", "(c)", "a*", "b?", "^$", "x-y", "o'neil", "1042", "7", "sf", "true",
];
const GENRES = ["sf", "Crime", "poésie"];
const LETTERS = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", þ: "th" };

const FIELDS = {
  "/id": { type: "integer" },
  "/first": { type: "string" },
  "/last": { type: "string", as: "caseBlind", nullable: true },
  "/about/city": { type: "string", nullable: true },
  "/tags": { type: "array", items: "string", nullable: true },
  "/names": {
    type: "array",
    items: "string",
    as: "varchar[]",
    storage: "array",
  },
  "/sizes": { type: "array", items: "integer", as: "int4[]", storage: "array" },
  "/genre": { type: "enum", values: GENRES, as: "enum" },
  "/price": { type: "number", as: "decimal" },
  "/born": { type: "date" },
};

/** `search` is what the object form puts in the storage's spec. */
export function withWordSearch(plain, search) {
  const spec = { ...plain.storage.spec, search };
  return { ...plain, storage: defineStorage(plain.resource, spec) };
}

const plain = fixture("Person", FIELDS, {
  objects: { "/about": {} },
  search: Object.keys(FIELDS),
});
export const PERSON_MODES = ["words", "words without accents"].map((mode) =>
  withWordSearch(plain, mode),
);

export const PEOPLE = (() => {
  const { pick, chance, list } = seeded(3);
  const text = () => list(1, 2, () => pick(WORDS)).join(" ");
  return Array.from({ length: 30 }, (_, at) => ({
    id: at < 29 ? at + 1 : 1042,
    first: text(),
    last: chance(0.2) ? null : text(),
    about: chance(0.5) ? {} : { city: text() },
    tags: chance(0.3) ? null : list(0, 2, text),
    names: list(0, 1, text),
    sizes: list(0, 2, () => pick([7, 42, 10420])),
    genre: pick(GENRES),
    price: pick([9.5, 42, 0.1]),
    born: pick(["1990-05-01", "2001-02-03"]),
  }));
})();

const lower = (text) => text.toLowerCase();
const fold = (text) =>
  lower(text)
    .replace(/[^\p{Script=Cyrillic}]+/gu, (run) => run.normalize("NFD"))
    .replace(/\p{M}/gu, "")
    .replace(/[ßæœøłþ]/g, (letter) => LETTERS[letter]);

function isFound(row, word, normal) {
  const texts = [
    row.first,
    row.last,
    row.about.city,
    row.tags,
    row.names,
  ].flat();
  const wholes = [row.genre, row.born];
  const numbers = [row.id, row.price, ...row.sizes];
  return (
    texts.some((text) => text && normal(text).includes(normal(word))) ||
    wholes.some((value) => normal(value) === normal(word)) ||
    (/^\d+(\.\d+)?$/.test(word) && numbers.includes(+word))
  );
}

/** A word, a piece of one, a phrase that some row has, or a value that is not text. */
function randomWord({ pick, chance, between }) {
  if (chance(0.2))
    return pick([
      "42",
      "1042",
      "104",
      "9.50",
      "0.1",
      "crime",
      "poesie",
      "POÉSIE",
      "cri",
      "1990-05-01",
      "1990",
      "99999999999",
    ]);
  const letters = [...(chance(0.25) ? pick(PEOPLE).first : pick(WORDS))];
  const from = chance(0.6) ? 0 : between(0, letters.length - 1);
  const to = chance(0.6) ? letters.length : between(from + 1, letters.length);
  const piece = letters.slice(from, to).join("");
  return fold(piece).trim()
    ? pick([lower, fold, String, (text) => text.toUpperCase()])(piece)
    : "e";
}

export async function checkRandomSearches(person, list, count) {
  const random = seeded(Number(process.env.SEED ?? 1));
  const normal = person.storage.spec.search === "words" ? lower : fold;
  let telling = 0;
  for (let run = 0; run < count; run++) {
    const words = random.list(1, 2, () => randomWord(random));
    const search = words
      .map(
        (word) =>
          (word.includes(" ") ? `"${word}"` : word) +
          random.pick([" ", "  ", "\t"]),
      )
      .join("");
    const wanted = PEOPLE.filter((row) =>
      words.every((word) => isFound(row, word, normal)),
    );
    const style = STYLE_NAMES[run % STYLE_NAMES.length];
    expect(
      await idsInStyle(style, person, list, { search }),
      `${style}: ${search}`,
    ).toEqual(wanted.map(({ id }) => id));
    if (wanted.length > 0) telling++;
  }
  expect(telling).toBeGreaterThan(count / 3);
}

export function searchCases(engine) {
  describe.each(PERSON_MODES)("a search for $storage.spec.search", (person) => {
    it("agrees with the oracle, and takes the longest text", async () => {
      const list = await engine().load(person, PEOPLE);
      await checkRandomSearches(person, list, runs(15, 150));

      const count = async (search) => (await list({ search })).data.length;
      const letters = Array.from({ length: 100 }, (_, at) =>
        String.fromCharCode(0x4e00 + at),
      );
      const folds = person.storage.spec.search !== "words";
      const most = FULL ? (folds ? 32 : 100) : 10;
      expect(await count(letters.slice(0, most).join(" "))).toBe(0);
      if (folds)
        await expect(count(letters.join(" "))).rejects.toThrow(
          "at most 32 words",
        );
      expect(await count("oaess".repeat(FULL ? 40 : 4))).toBe(0);
      expect(await count(' "" \u0301 "')).toBe(PEOPLE.length);
    });
  });
}
