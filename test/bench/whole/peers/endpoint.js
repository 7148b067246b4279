// What every peer shares: reading the URL with zod, and writing the page as JSON.

import { z } from "zod";
import { GENRES } from "../schemas.js";

const parameters = z.object({
  genre: z
    .string()
    .transform((text) => text.split(","))
    .pipe(z.array(z.enum(GENRES))),
  maxPrice: z.coerce.number(),
  limit: z.coerce.number().int().min(1).max(1000).default(20),
  include: z.stringbool().default(false),
  facets: z.stringbool().default(false),
});

/**
 * `books(query)` gives up to `limit + 1` books, the newest first. `facets(query)` gives rows of
 * `{ value, count }` for each facet. As ours do, the genres' counts leave out the genre filter.
 */
export function endpoint({ books, facets }) {
  return async (search) => {
    const query = parameters.parse(
      Object.fromEntries(new URLSearchParams(search)),
    );
    const rows = await books(query);
    const data = rows.slice(0, query.limit);
    const last = rows.length > query.limit && data.at(-1);
    return JSON.stringify({
      data,
      next: last
        ? Buffer.from(JSON.stringify([last.createdAt, last.id])).toString(
            "base64url",
          )
        : null,
      facets: query.facets ? await facets(query) : undefined,
    });
  };
}

/** For a peer with no relations of its own: one further statement for each. */
export async function withRelated(books, authorsOf, reviewsOf) {
  const authors = await authorsOf([
    ...new Set(books.map((book) => book.authorId)),
  ]);
  const reviews = await reviewsOf(books.map((book) => book.id));
  const authorById = new Map(authors.map((author) => [author.id, author]));
  const reviewsByBook = Map.groupBy(reviews, (review) => review.bookId);
  for (const book of books) {
    book.author = authorById.get(book.authorId);
    book.reviews = reviewsByBook.get(book.id) ?? [];
  }
  return books;
}
