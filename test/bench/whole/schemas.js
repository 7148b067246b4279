// One table of books, as a plain resource and as one with relations and facets.

export const GENRES = ["sf", "fantasy", "crime", "history", "poetry"];

const instant = { type: "string", format: "date-time" };
const [integer, string] = [{ type: "integer" }, { type: "string" }];

const BOOK_COLUMNS = {
  id: integer,
  title: string,
  genre: { enum: GENRES },
  price: { type: "number" },
  rating: { type: ["number", "null"] },
  pages: integer,
  inStock: { type: "boolean" },
  authorId: integer,
  createdAt: instant,
  updatedAt: instant,
};

const resource = (table, columns, settings, relations) => ({
  type: "object",
  "x-ordery": { table, columnCase: "snake", ...settings },
  required: Object.keys(columns),
  properties: { ...columns, ...relations },
});

const listing = { limit: { default: 20, max: 1000 }, indexes: ["/createdAt"] };

export const SCHEMAS = {
  "plain-book": resource("bench_book", BOOK_COLUMNS, listing),
  book: resource(
    "bench_book",
    BOOK_COLUMNS,
    {
      ...listing,
      include: ["author", "reviews"],
      facets: ["/genre", "/inStock"],
    },
    {
      author: {
        $ref: "author.schema.json",
        "x-ordery": { relation: { from: "/authorId" } },
      },
      reviews: {
        type: "array",
        items: { $ref: "review.schema.json" },
        "x-ordery": { relation: { to: "/bookId", sort: "/id" } },
      },
    },
  ),
  author: resource("bench_author", {
    id: integer,
    name: string,
    country: string,
  }),
  review: resource(
    "bench_review",
    {
      id: integer,
      bookId: integer,
      stars: integer,
      text: string,
      postedAt: instant,
    },
    { facets: ["/text"] },
  ),
};
