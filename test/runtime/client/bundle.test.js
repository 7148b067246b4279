import { expect, test } from "vitest";
import { bundle, ENTRIES } from "../../bench/bundle.js";

test.each([
  ["the client", "book", "only once"],
  ["book with its hook", "book with its table hook", "manualSorting"],
])("%s does not pay for what %s has", (small, large, text) => {
  expect(bundle(ENTRIES[large]).text).toContain(text);
  expect(bundle(ENTRIES[small]).text).not.toContain(text);
});
