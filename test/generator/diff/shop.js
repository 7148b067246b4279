// A small project that uses most of what a schema can say, for edits to start from.

const relation = (target, settings, many) => ({
  ...(many ? { type: "array", items: { $ref: target } } : { $ref: target }),
  "x-ordery": { relation: { from: "/id", to: "/id", ...settings } },
});

const object = (required, properties, settings = {}) => ({
  type: "object",
  "x-ordery": settings,
  required,
  properties,
});

const ID = () => ({ type: "integer" });

/** `{ config, Book, Author, … }`, made afresh. */
export function shop() {
  return {
    config: { db: ["memory"] },
    Book: object(
      [
        "id",
        "isbn",
        "title",
        "price",
        "genre",
        "authorId",
        "addedAt",
        "reviewCount",
      ],
      {
        id: ID(),
        isbn: { type: "string" },
        title: { type: "string" },
        price: { type: "string", format: "decimal" },
        genre: { enum: ["sf", "crime", "poetry"] },
        level: {
          enum: ["low", "mid", "high"],
          "x-ordery": { order: "declared" },
        },
        rating: { type: ["number", "null"] },
        addedAt: { type: "string", format: "date-time" },
        tags: { type: "array", items: { type: "string" } },
        size: object([], {
          width: { type: "integer" },
          unit: { type: "string" },
        }),
        prints: {
          type: "array",
          items: object([], {
            copies: { type: "integer" },
            place: { type: "string" },
          }),
          "x-ordery": { filter: true },
        },
        labels: {
          type: "object",
          additionalProperties: { type: "string" },
          "x-ordery": { filter: true },
        },
        cost: { type: "number", "x-ordery": { hidden: true } },
        authorId: ID(),
        editorId: { type: ["integer", "null"] },
        author: relation("author.json", { from: "/authorId" }),
        reviews: relation("review.json", { to: "/bookId", limit: 2 }, true),
        reviewCount: {
          type: "integer",
          "x-ordery": { aggregate: { count: "/reviews" } },
        },
      },
      {
        search: ["/title"],
        include: ["author", "reviews"],
        facets: ["/level", "/reviews/stars"],
        stats: ["/rating"],
      },
    ),
    Author: object(
      ["id", "name"],
      {
        id: ID(),
        name: { type: "string" },
        born: { type: ["string", "null"], format: "date" },
        mentorId: { type: ["integer", "null"] },
        mentor: relation("author.json", { from: "/mentorId" }),
        books: relation("book.json", { to: "/authorId" }, true),
      },
      { include: ["books", "books.reviews"] },
    ),
    Review: object(["id", "bookId", "stars"], {
      id: ID(),
      bookId: ID(),
      stars: { type: "integer" },
      postedAt: { type: ["string", "null"], format: "date-time" },
      book: relation("book.json", { from: "/bookId" }),
    }),
    Visit: object(["page"], {
      page: { enum: ["sf", "crime", "poetry"] },
      seconds: { type: "integer" },
      place: { type: "string" },
    }),
    Finder: object(
      [],
      {
        text: { type: "string", default: "", "x-ordery": { param: "q" } },
        view: { enum: ["low", "mid", "high"], default: "low" },
        used: { type: "boolean" },
        tags: { type: "array", items: { type: "string" } },
        size: object([], {
          width: { type: "integer" },
          unit: { type: "string" },
        }),
      },
      { kind: "params" },
    ),
  };
}

export const RESOURCES = ["Book", "Author", "Review", "Visit"];

export function filesOf({ config, ...schemas }) {
  return Object.fromEntries([
    ["ordery.config.json", config],
    ...Object.entries(schemas).map(([name, schema]) => [
      `schemas/${name.toLowerCase()}.json`,
      schema,
    ]),
  ]);
}

/** A schema's `x-ordery`, which it gets if it has none. */
export const settingsOf = (schema) => (schema["x-ordery"] ??= {});
