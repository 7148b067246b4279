import { createRequire } from "node:module";
import queryString from "query-string";
import { expect, test } from "vitest";
import * as hooks from "../../../templates/react/index.ts";
import * as params from "../../../templates/url/params.ts";
import * as strings from "../../../templates/url/query-string.ts";

const require = createRequire(import.meta.url);

test.each([
  ["query-string", queryString, strings],
  ["query-string's default", queryString, strings.default],
  ["qs-like", require("qs-like"), strings],
  ["serialize-query-params", require("serialize-query-params"), params],
  ["use-query-params", require("use-query-params"), hooks],
  ["our own params", params, hooks],
])("every export of %s is there, and of the same kind", (_, theirs, ours) => {
  const names = Object.keys(theirs);
  const kinds = (module) =>
    names.map((name) => `${name}: ${typeof module[name]}`);
  expect(names.length).toBeGreaterThan(5);
  expect(kinds(ours)).toEqual(kinds(theirs));
});
