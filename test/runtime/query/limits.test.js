import { expect, it } from "vitest";
import { item } from "./resources.js";

const times = (count, text, separator) =>
  Array(count).fill(text).join(separator);
const list = (count) => `/id in [${times(count, "1", ",")}]`;

it.each([
  ["characters", 65_536, (count) => "x".repeat(count)],
  [
    "levels of nesting",
    32,
    (count) => `filter=${"not (".repeat(count)}/id eq 1${")".repeat(count)}`,
  ],
  ["conditions", 256, (count) => times(count, "filter=/id gt 1", "&")],
  ["conditions", 256, (count) => "filter=" + times(count, "()", " or ")],
  ["values in a list", 1000, (count) => `filter=${list(count)}`],
  [
    "values in all lists",
    10_000,
    (count) =>
      `filter=${times(10, list(999), " or ")} or ${list(count - 9990)}`,
  ],
  ["sort fields", 32, (count) => "sort=" + times(count, "/id", ",")],
  [
    "characters in a pattern",
    1000,
    (count) => `filter=/title like "${"_".repeat(count)}"`,
  ],
  [
    "characters in a pattern or search",
    1000,
    (count) => "search=" + "a".repeat(count),
  ],
])("allows %s up to %i", (things, limit, url) => {
  const { error, value } = item.parse(url(limit));
  expect(error).toBeNull();
  expect(item.parse(item.stringify(value)).value).toEqual(value);
  expect(item.parse(url(limit + 1)).error).toMatchObject({
    name: "LimitError",
    message: expect.stringContaining(`${limit} ${things}`),
  });
});

it("refuses an object that holds itself", () => {
  const filter = {};
  filter.not = filter;
  expect(() => item.stringify({ filter })).toThrow("32 levels");
  expect(item.parse({ filter }).error.name).toBe("LimitError");
});

it("never accepts nesting that a back end would refuse", () => {
  const filter = `${"not (/id eq 1 or ".repeat(17)}/id eq 2${")".repeat(17)}`;
  expect(item.parse({ filter }).error).toMatchObject({
    name: "LimitError",
    parameter: "filter",
  });
  expect(
    item.parse({ filter, limit: "5" }, { lenient: true }).value,
  ).toMatchObject({ filter: {}, limit: 5 });
});
