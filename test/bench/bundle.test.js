import { expect, it } from "vitest";
import { bundle, ENTRIES } from "./bundle.js";

// The budgets that the manual promises.
it.each([
  ["book", 11_000],
  ["book with its hook", 12_500],
  ["the client", 7_000],
  ["an enum alone", 200],
])("keeps %s under %i bytes, minified and gzipped", (name, ceiling) => {
  expect(bundle(ENTRIES[name]).bytes).toBeLessThan(ceiling);
});

it("gives a browser no hidden field, column, SQL, other style or schema-less option", () => {
  const { text } = bundle(
    'export { author, book, order } from "./generated/index.js";',
  );
  expect(text).toContain("/publishedOn");
  expect(text).not.toMatch(
    /\/cost|fraudScore|passwordHash|published_on|SELECT|page\[size\]|arrayFormat/,
  );
});
