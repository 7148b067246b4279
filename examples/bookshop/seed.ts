import type { Author } from "../../generated/author.js";
import { book, type Book } from "../../generated/book.js";
import type { Review } from "../../generated/review.js";

const words = (text: string) => text.split(" ");
const MOODS = words(
  "Silent Burning Last Hollow Winter Glass Distant Crooked Salt Midnight Paper Iron Forgotten Amber Northern Patient Borrowed Drowned Second Gilded",
);
const THINGS = words(
  "Harbour Orchard Engine Cartographer Garden Archive Tide Lantern Republic Witness Meridian Kingdom Letter Station Comet Bridge Almanac Island Verdict Choir",
);
const PLACES = words(
  "Ash Europa Lisbon Thorns Tomorrow Mars Samarkand Rain Crows Avalon",
);
const GIVEN = words(
  "Ada Bruno Chiara Dmitri Esi Farid Greta Hiro Inès Jonas Kavya Lucía Mateo Noor Oskar Priya",
);
const FAMILY = words(
  "Abara Brandt Castell Dunmore Eklund Ferreira Galloway Hoshino Iqbal Jansky Kovač Lindqvist Moreau Nakamura Okafor O'Neil",
);
const TAGS = words("used signed hardback illustrated translated");

const VERDICTS = words("Dull. Uneven. Readable. Gripping. Unforgettable.");

/** Made-up books with their authors and reviews, the same on every run. */
export function inventBooks(): (Book & {
  author: Author;
  reviews: Review[];
})[] {
  let state = 1;
  const below = (bound: number) =>
    (state = (state * 48_271) % 2_147_483_647) % bound;
  const pick = <Item>(items: readonly Item[]) => items[below(items.length)]!;

  const authors = Array.from({ length: 48 }, (_, at) => ({
    id: `00000000-0000-4000-8000-${String(at + 1).padStart(12, "0")}`,
    joinedAt: new Date(Date.UTC(2020, 0, 1 + at))
      .toISOString()
      .replace(".000", ""),
    name: `${GIVEN[at % 16]} ${FAMILY[(at * 5 + (at >> 4)) % 16]}`,
    born: below(6) === 0 ? null : 1920 + below(45),
  }));
  const books = Array.from({ length: 3000 }, (_, at) => ({
    id: at + 1,
    title: `The ${pick(MOODS)} ${pick(THINGS)}${below(3) ? ` of ${pick(PLACES)}` : ""}`,
    price: (399 + 50 * below(80)) / 100,
    genre: pick(book.fields["/genre"].values),
    rating: below(7) === 0 ? null : (20 + below(31)) / 10,
    inStock: below(5) > 0,
    publishedOn: new Date(Date.UTC(1985, 0, 1 + below(14_600)))
      .toISOString()
      .slice(0, 10),
    tags: below(2) ? [pick(TAGS)] : [],
    // Some write much more than others.
    author: authors[Math.min(below(48), below(48))]!,
  }));

  let reviewId = 0;
  return books.map((one) => {
    const count = one.rating === null ? 0 : 1 + below(1 + below(12));
    const reviews = Array.from({ length: count }, () => {
      const stars = Math.min(5, Math.floor(one.rating!) + below(2));
      return {
        id: ++reviewId,
        bookId: one.id,
        stars,
        text: VERDICTS[stars - 1]!,
        postedAt: new Date(Date.UTC(2025, 0, 1 + below(365))).toISOString(),
      };
    });
    return { ...one, authorId: one.author.id, reviews, reviewCount: count };
  });
}
