// Facets and statistics from the schema to the URL, the types and OpenAPI.

import { describe, expect, it } from "vitest";
import { compile } from "../../support/compile.js";
import { generateIn, project } from "../../support/harness.js";
import { load } from "../../support/load.js";
import { record } from "../../support/project.js";

const schemas = (annotation) => ({
  "schemas/author.json": record({
    name: { type: "string" },
    notes: { type: "string", "x-ordery": { filter: false } },
  }),
  "schemas/book.json": record(
    {
      genre: { enum: ["sf", "crime"] },
      price: { type: "string", format: "decimal" },
      addedOn: { type: "string", format: "date" },
      cost: { type: "number", "x-ordery": { hidden: true } },
      authorId: { type: "integer" },
      author: {
        $ref: "author.json",
        "x-ordery": { relation: { from: "/authorId" } },
      },
    },
    { "x-ordery": annotation },
  ),
});
const DECLARED = {
  facets: ["/genre", "/author/name"],
  stats: ["/price", "/addedOn"],
};
const ASKED = { facets: DECLARED.facets, stats: ["/price"] };

describe.each([
  [
    "ordery",
    "facets=/genre,/author/name&stats=/price",
    "facets=/cost",
    "/genre",
  ],
  [
    "jsonapi",
    "page[facets]=genre,author.name&page[stats]=price",
    "page[facets]=cost",
    "genre",
  ],
  [
    "nodebrick",
    "options={facets:{genre,author/name},stats:{price}}",
    "options={facets:{cost}}",
    "genre",
  ],
])("in the %s style", (style, url, hidden, genre) => {
  it("reads, writes, refuses and describes them", async () => {
    const made = project(schemas(DECLARED));
    await generateIn(made, { style, client: true, openapi: true });
    const { book, author, bookClient } = await load(
      made,
      ["book", "author", "book.client"]
        .map((name) => `export * from "./generated/${name}.js";`)
        .join("\n"),
    );
    expect(book.parse(url).value).toMatchObject(ASKED);
    expect(decodeURIComponent(book.stringify(ASKED))).toBe(url);
    expect(bookClient("/books").queryOptions(ASKED).queryKey).toContain(
      book.stringify(ASKED),
    );
    for (const query of [ASKED, book.parse(url).value])
      expect(book["~standard"].validate(query).value).toMatchObject(ASKED);

    const messageOf = (...given) => book.parse(...given).error.message;
    expect(messageOf(hidden)).toMatch(
      new RegExp(`^Cannot count by "/?cost". Use .*${genre}`),
    );
    expect(messageOf(url, { deny: ["/genre"] })).toBe(
      `Cannot count by "${genre}": it is denied here.`,
    );
    expect(messageOf(url, { deny: ["/author"] })).toContain(
      "it is denied here",
    );
    expect(messageOf(url, { allow: ["/genre", "/author"] })).toContain(
      "Cannot give statistics of",
    );
    expect(messageOf(url, { require: ["/genre"] })).toContain(
      "the filter is required to fix it",
    );
    expect(book.parse(hidden, { lenient: true }).value.facets).toBeUndefined();
    expect(() => author.stringify({ facets: ["/name"] })).toThrow('"facets"');

    const { components } = JSON.parse(made.read("generated/openapi.json"));
    const { facets, stats } = components.schemas["Book.Page"].properties;
    expect(Object.keys(facets.properties)).toEqual(DECLARED.facets);
    expect(stats.properties["/addedOn"].required).toEqual(["min", "max"]);
    expect(JSON.stringify(components.parameters)).toContain(
      url.match(/[\w[\]]*stats]?/)[0],
    );
  });
});

it("types a page by the facets and statistics that its query asks for", async () => {
  const made = project({
    ...schemas(DECLARED),
    "usage.ts": `
      import { bookMemory } from "./generated/book.db.js";
      import type { BookQuery } from "./generated/book.js";
      declare const parsed: BookQuery;
      const page = bookMemory.list({ facets: ["/genre"], stats: ["/price", "/addedOn"] }, []);
      export const genre: "sf" | "crime" | undefined = page.facets["/genre"].values[0]?.value;
      export const sum: string = page.stats["/price"].sum;
      export const nil: number | undefined = bookMemory.list(parsed, []).facets?.["/author/name"]?.nil;
      // @ts-expect-error It was not asked for.
      page.facets["/author/name"];
      // @ts-expect-error A date has no sum.
      page.stats["/addedOn"].sum;
      // @ts-expect-error Nothing was asked for.
      bookMemory.list({}, []).facets;
      // @ts-expect-error The schema does not list it.
      bookMemory.list({ facets: ["/price"] }, []);
    `,
  });
  await generateIn(made);
  expect(compile(made)).toBe("");
});

it.each([
  [{ facets: ["/cost"] }, "is hidden"],
  [{ facets: ["/author/notes"] }, "may not be filtered"],
  [{ facets: ["/genre"], require: ["/genre"] }, "is in require"],
  [{ facets: ["/genre"], scoped: ["/genre"] }, "is in scoped"],
  [{ stats: ["/genre"] }, "has the type enum"],
])("refuses %j", (annotation, cause) =>
  expect(generateIn(project(schemas(annotation)))).rejects.toThrow(cause),
);
