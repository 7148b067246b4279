// What each kind of edit is called. behaviour.slow.test.js holds those names against what happens.

import { afterAll, expect, it } from "vitest";
import { compareVersions } from "../../../generator/diff/compare.ts";
import { Project, record } from "../../support/project.js";
import { read } from "./behaviour.js";
import { settingsOf, shop } from "./shop.js";

const made = new Project();
afterAll(() => made.remove());
const old = read(made, shop());

/** Each change as its place and its kinds of break, or else its effect. */
function changesBy(edit) {
  const project = shop();
  edit(project, project.Book.properties, settingsOf(project.Book));
  const now = read(made, JSON.parse(JSON.stringify(project)));
  return compareVersions({ old, now }).map(
    ({ resource, pointer, breaks, effect }) =>
      `${resource}${pointer ?? ""} ${breaks.join() || effect}`,
  );
}

it.each(
  Object.entries({
    "a description": (_, book) => (book.title.description = "Its name."),
    "the order of properties": ({ Book }, book) =>
      (Book.properties = Object.fromEntries(Object.entries(book).reverse())),
    "the order of an enum that sorts as text": (_, book) =>
      book.genre.enum.reverse(),
    "defaults, spelt out": (_, __, own) =>
      Object.assign(own, {
        key: "/id",
        defaultSort: "/id:asc",
        nulls: "lowest",
        timeZone: "Etc/UTC",
        hops: 2,
        limit: { default: 20 },
      }),
    "nulls on a field that is never nil": ({ Visit }) =>
      (settingsOf(Visit.properties.page).nulls = "last"),
    "a time zone where no field has times": ({ Visit }) =>
      (settingsOf(Visit).timeZone = "Asia/Tokyo"),
    "a hidden field that goes": (_, book) => delete book.cost,
    "an index": (_, __, own) => (own.indexes = ["/title"]),
    "an alias in a page state": ({ Finder }) =>
      (settingsOf(Finder.properties.view).aliases = { mid: "m" }),
  }),
)("says nothing of %s", (_, edit) => {
  expect(changesBy(edit)).toEqual([]);
});

it.each(
  Object.entries({
    "a new field": [
      (_, book) => (book.pages = { type: "integer" }),
      "Book/pages exposure",
    ],
    "a field that is no longer hidden": [
      (_, book) => delete book.cost["x-ordery"],
      "Book/cost exposure",
    ],
    "a new member": [
      (_, book) => book.level.enum.splice(1, 0, "fair"),
      "Book/level exposure",
    ],
    "a greater limit": [
      (_, __, own) => (own.limit = { max: 500 }),
      "Book exposure",
    ],
    "a new include": [
      ({ Review }) => (settingsOf(Review).include = ["book"]),
      "Review/book exposure",
    ],
    "a new facet": [
      (_, __, own) => own.facets.push("/genre"),
      "Book/genre exposure",
    ],
    "a new parameter": [
      ({ Finder }) => (Finder.properties.page = { type: "integer" }),
      "Finder/page exposure",
    ],
    "another column": [
      (_, book) => (settingsOf(book.title).column = "name"),
      "Book/title note",
    ],
  }),
)("tells of %s, which breaks nothing", (_, [edit, change]) => {
  const changes = changesBy(edit);
  expect(changes).toContain(change);
  expect(changes.filter((one) => !/ (exposure|note)$/.test(one))).toEqual([]);
});

it.each(
  Object.entries({
    "a hidden field": [
      (_, book) => (book.isbn.writeOnly = true),
      "Book/isbn url,response,cursor,types",
    ],
    "a field hidden by the config": [
      ({ config }) =>
        (config.resources = {
          Author: { fields: { "/born": { hidden: true } } },
        }),
      "Book/author url,response,cursor,types",
    ],
    "fewer operators": [
      (_, book) => (settingsOf(book.isbn).filter = ["eq"]),
      "Book/isbn url,types",
    ],
    "a decimal that becomes text": [
      (_, book) => delete book.price.format,
      "Book/price url,response,cursor,types",
    ],
    "another order of members": [
      (_, book) => book.level.enum.reverse(),
      "Book/level response,cursor",
    ],
    "a field that is now never nil": [
      ({ Review }) => {
        Review.properties.postedAt.type = "string";
        Review.required.push("postedAt");
      },
      "Review/postedAt cursor,types",
    ],
    "another key": [
      (_, __, own) => (own.key = "/isbn"),
      "Book response,cursor",
    ],
    "another default sort": [
      (_, __, own) => (own.defaultSort = "/title"),
      "Book response,cursor",
    ],
    "nil in another place": [
      (_, __, own) => (own.nulls = "last"),
      "Book/rating response,cursor",
    ],
    "a smaller limit": [(_, __, own) => (own.limit = { max: 50 }), "Book url"],
    "another field to search": [
      (_, __, own) => own.search.push("/isbn"),
      "Book response",
    ],
    "another time zone": [
      (_, __, own) => (own.timeZone = "Asia/Tokyo"),
      "Book/addedAt response",
    ],
    "a required filter": [
      (_, __, own) => (own.require = ["/genre"]),
      "Book/genre url",
    ],
    "a scope": [
      ({ Author }) => (settingsOf(Author).scoped = ["/name"]),
      "Author/name response,types",
    ],
    "fewer hops": [
      ({ Review }) => (settingsOf(Review).hops = 1),
      "Review/book url,cursor,types",
    ],
    "another join": [
      (_, book) => (book.author["x-ordery"].relation.from = "/id"),
      "Book/author response,cursor",
    ],
    "a facet that goes": [
      (_, __, own) => own.facets.shift(),
      "Book/level url,types",
    ],
    "another style": [
      ({ config }) => (config.style = "nodebrick"),
      "Visit url,response,cursor",
    ],
    "a new name": [
      ({ Visit }) => (settingsOf(Visit).name = "Stay"),
      "Visit cursor,types",
    ],
    "a resource that is left out": [
      ({ config }) => (config.resources = { Visit: false }),
      "Visit url,response,cursor,types",
    ],
    "a field that takes an enum member's name": [
      (_, book) => (book.SizeWidth = { type: "integer" }),
      "Book/size/width types",
    ],
    "another property's column": [
      (_, book) => {
        settingsOf(book.rating).column = "cost";
        delete book.cost;
      },
      "Book/rating response",
    ],
    "another parameter": [
      ({ Finder }) => (settingsOf(Finder.properties.text).param = "s"),
      "Finder/text url",
    ],
    "another default": [
      ({ Finder }) => (Finder.properties.view.default = "mid"),
      "Finder/view response",
    ],
  }),
)("finds what %s breaks", (_, [edit, change]) => {
  expect(changesBy(edit)).toContain(change);
});

it("tells of a secret in stored JSON that is no longer declared", () => {
  const withCard = (card) =>
    read(made, { ...shop(), Visit: record({ card: record(card) }) });
  const changes = compareVersions({
    old: withCard({ pin: { type: "string", writeOnly: true } }),
    now: withCard({}),
  });
  expect(changes).toMatchObject([{ pointer: "/card/pin", effect: "exposure" }]);
});
