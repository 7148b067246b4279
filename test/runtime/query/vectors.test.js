import { describe, expect, it } from "vitest";
import { memory } from "../../../templates/db/memory.ts";
import { defineStorage } from "../../../templates/db/storage.ts";
import { ParserError, QueryError } from "../../../templates/query/errors.ts";
import { Order } from "../../../templates/query/order.ts";
import ordery from "../vectors/ordery.json";
import spleen from "../vectors/spleen.json";
import { itemSpec, resourceWith } from "./resources.js";

const pointers = [
  "/id",
  "/title",
  "/price",
  "/inStock",
  "/rating",
  "/author/name",
  "/author/born",
];
const book = resourceWith({
  fields: Object.fromEntries(
    pointers.map((pointer) => [pointer, itemSpec.fields[pointer]]),
  ),
});
const properties = Object.fromEntries(
  Object.keys(spleen.rows[0]).map((name) => ["/" + name, { column: name }]),
);
const bookMemory = memory(
  defineStorage(book, { table: ["book"], indexes: [], properties }),
);

const clausesOf = (order) =>
  order.value.map(({ target, direction }) => ({
    path: target.path,
    direction,
  }));

describe("ordery's answers", () => {
  const harmless = {
    "": "",
    " /id": "/id",
    "/id, /title": "/id,/title",
    "/id:desc ": "/id:desc",
    "/id ": "/id",
    "/id ,/title": "/id,/title",
  };
  const unknownFields = ["/Title", "/title/0"];

  it.each(ordery.vectors)("$input", ({ input, ok, clauses, suspect }) => {
    const { error, value } = book.parseSort(input);
    if (input in harmless) {
      expect(String(value)).toBe(harmless[input]);
    } else if (suspect) {
      expect(error).toBeInstanceOf(QueryError);
    } else if (!ok) {
      expect(error).toBeInstanceOf(ParserError);
      expect(() => Order.parse(input)).toThrow(ParserError);
    } else {
      expect(clausesOf(Order.parse(input))).toEqual(clauses);
      if (unknownFields.includes(input))
        expect(error.code).toBe("nonallowed_field");
      else expect(clausesOf(value)).toEqual(clauses);
    }
  });
});

describe("spleen's answers", () => {
  const all = spleen.rows.map((row) => row.id);
  const refused = [
    "/inStock gt false",
    "/inStock eq 1",
    '/id eq "3"',
    '/price like "2*"',
    "1 eq 2",
    '"abc" like "a*"',
    "2 in [1,2]",
    "/rating between nil,3",
    "/price eq  ",
  ];
  // Where spleen has a bug, or refuses something harmless.
  const ours = {
    "/rating lt 3": [4, 5, 12],
    "/rating gte 0": [1, 3, 4, 5, 7, 8, 9, 10, 12],
    "/author/born lt 1900": [10, 12],
    "/rating gt nil": [1, 3, 4, 5, 7, 8, 9, 10, 12],
    "/rating lt nil": [2, 6, 11],
    "/rating between 0,2": [4, 12],
    '/title like "D.ne"': [],
    '/title like "*.*"': [9],
    '/title like "dune|snake"': [],
    '/title like "*(*"': [9],
    '/title like "*a\\\\\\\\b"': [12],
    "/rating lt /price": [1, 3, 5, 7, 8, 9],
    "(/id eq 1)": [1],
    "/id eq 1 and (/price gt 5)": [1],
    "((/id eq 1 or /id eq 2))": [1, 2],
    "/id eq 1  ": [1],
    "": all,
    "/rating eq null": [2, 6, 11],
  };

  it.each(spleen.vectors)("$input", ({ input, matches }) => {
    // spleen's match() ignores case in like.
    const { error, value } = book.parseFilter(
      input.replace(/ (n?)like /, " $1ilike "),
    );
    const expected = refused.includes(input)
      ? undefined
      : (ours[input] ?? matches);
    if (!expected) return expect(error).toBeInstanceOf(QueryError);
    expect(error).toBeNull();
    expect(
      spleen.rows
        .filter((row) => bookMemory.matches(value, row))
        .map((row) => row.id),
    ).toEqual(expected);
  });
});
