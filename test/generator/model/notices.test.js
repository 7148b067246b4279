import { expect, test } from "vitest";
import { integer, modelOf, object, ref } from "../load/folder.js";

const book = object({ id: integer });

test("a resource without fields gets a notice", () => {
  const files = {
    "a.json": { type: "object", propertes: { id: integer } },
    "book.json": book,
  };
  expect(modelOf(files).notices).toEqual([
    expect.stringContaining('"propertes" is no keyword'),
    expect.stringMatching(/no field .* in A\. .*"properties"/),
  ]);
});

test.each([
  ["a.json", ""],
  ["a.json", "{}"],
  ["a.yaml", "# soon\n"],
])("an empty input gets a notice: %s %j", (name, text) => {
  expect(modelOf({ [name]: text, "book.json": book }).notices).toEqual([
    `${name} is empty, so it gives no resource.`,
  ]);
});

test("a root that only lists its definitions gets a notice", () => {
  const $defs = { User: book, Post: book };
  const files = (more) => ({
    "db.json": object(
      { user: ref("User"), post: ref("Post"), ...more },
      { $defs },
    ),
  });
  expect(modelOf(files()).notices).toEqual([
    expect.stringContaining("--resource User"),
    expect.stringContaining("There is no key in Db"),
  ]);
  expect(modelOf(files(), { resource: ["User"] }).notices).toEqual([]);
  expect(modelOf(files({ id: integer })).notices).toEqual([]);
  const maps = { User: book, Post: { additionalProperties: integer } };
  const holder = { ...files()["db.json"], $defs: maps };
  expect(modelOf({ "db.json": holder }).notices).toEqual([
    expect.stringContaining("There is no key in Db"),
  ]);
});
