// Each peer reads what we write, and we read what it writes, wherever its format holds the value.

import fc from "fast-check";
import qs from "qs";
import queryString from "query-string";
import { describe, expect, test } from "vitest";
import { parse, stringify } from "../../../templates/url/query-string.ts";
import { holds, plain, text, word } from "./text.js";

const list = (item, minLength) => fc.array(item, { minLength, maxLength: 4 });

function agree(query, options, peer) {
  const expected = plain(query);
  expect(plain(parse(peer.stringify(query), options))).toStrictEqual(expected);
  expect(plain(peer.parse(stringify(query, options)))).toStrictEqual(expected);
}

describe("query-string", () => {
  const name = fc.tuple(word, text, word).map((parts) => parts.join(""));
  const orNull = fc.option(text);

  test.each([
    [{ arrayFormat: "none" }, list(orNull, 2)],
    [{ arrayFormat: "bracket" }, list(orNull, 1)],
    [{ arrayFormat: "index" }, list(orNull, 1)],
    [{ arrayFormat: "comma" }, list(text, 2)],
    [{ arrayFormat: "separator", arrayFormatSeparator: "|" }, list(text, 2)],
    [{ arrayFormat: "colon-list-separator" }, list(text, 1)],
    // It splits this format after decoding, so an item cannot hold the separator.
    [
      { arrayFormat: "bracket-separator" },
      list(
        text.filter((item) => !item.includes(",")),
        0,
      ),
    ],
  ])("%j", (options, items) => {
    const peer = {
      parse: (search) => queryString.parse(search, options),
      stringify: (query) => queryString.stringify(query, options),
    };
    holds([fc.dictionary(name, fc.oneof(orNull, items))], (query) =>
      agree(query, options, peer),
    );
  });
});

describe("qs", () => {
  // It has no escape for punctuation in a name.
  const name = fc
    .tuple(word, fc.constantFrom("", " ", "&", "%", "+", "😀"))
    .map((parts) => parts.join(""));
  const object = (value) =>
    fc.dictionary(name, value, { minKeys: 1, maxKeys: 3 });
  const peer = (options) => ({
    parse: (search) =>
      qs.parse(search, {
        ...options,
        comma: options.arrayFormat === "comma",
        strictNullHandling: true,
      }),
    stringify: (query) =>
      qs.stringify(query, { ...options, strictNullHandling: true }),
  });

  describe.each(["bracket", "dot"])("nested with %s", (nested) => {
    const allowDots = nested === "dot";

    test.each([
      ["index", "indices", 1],
      ["bracket", "brackets", 1],
      ["repeat", "repeat", 2],
    ])("%s", (ours, arrayFormat, least) => {
      const leaf = fc.oneof(fc.option(text), list(text, least));
      const query = object(
        fc.oneof(leaf, object(fc.oneof(leaf, object(leaf)))),
      );
      holds([query], (value) =>
        agree(
          value,
          { nested, arrayFormat: ours },
          peer({ arrayFormat, allowDots }),
        ),
      );
    });

    test("lists of objects", () => {
      holds([object(list(object(text), 1))], (value) =>
        agree(value, { nested }, peer({ allowDots })),
      );
    });
  });

  test("comma", () => {
    // Without this option it encodes the separators too, and cannot read them back.
    const theirs = peer({ arrayFormat: "comma", encodeValuesOnly: true });
    holds([fc.dictionary(word, fc.oneof(text, list(text, 2)))], (value) =>
      agree(value, { arrayFormat: "comma" }, theirs),
    );
  });
});
