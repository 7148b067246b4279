import { afterAll, expect, it } from "vitest";
import { bundle, ENTRIES, plainProject } from "./bundle.js";

const plain = await plainProject();
afterAll(() => plain.remove());

// The budgets that the manual promises.
it.each([
  ["book", 11_000],
  ["book with its hook", 12_500],
  ["the client", 7_000],
  ["an enum alone", 200],
])("keeps %s under %i bytes, minified and gzipped", (name, ceiling) => {
  expect(bundle(ENTRIES[name], plain.dir).bytes).toBeLessThan(ceiling);
});

it("gives a browser no hidden field, column, SQL, other style or schema-less option", () => {
  const { text } = bundle(
    'export { author, book, order } from "./generated/index.js";',
  );
  expect(text).toContain("/publishedOn");
  expect(text).not.toMatch(
    /\/cost|fraudScore|readerEmail|author_id|passwordHash|published_on|SELECT|page\[size\]|arrayFormat/,
  );
});

it("gives the code of relations only to a resource that has some", () => {
  const words = "a record has many";
  expect(bundle(ENTRIES.book).text).toContain(words);
  expect(bundle(ENTRIES.book, plain.dir).text).not.toContain(words);
  expect(bundle(ENTRIES["an enum alone"]).bytes).toBeLessThan(250);
});
