import qs from "qs";
import queryString from "query-string";
import { describe, expect, test } from "vitest";
import { toJsonApiErrors } from "../../../templates/url/styles/jsonapi/errors.ts";
import { AWKWARD, parsed, resourceIn } from "./resources.js";

const book = resourceIn("jsonapi");
const odd = resourceIn("jsonapi", AWKWARD);
const DEFAULTS = { sort: ["/id"], filter: {}, limit: 20 };
const r = String.raw;

// Bookmarks hold these: a change here breaks them.
// prettier-ignore
const WRITTEN = [
  ["sort=-price,author.name", { sort: ["/price:desc", "/author/name"] }],
  ["sort=", { sort: [] }],
  ["include=author,author.agent", { include: ["author", "author.agent"] }],
  ["fields[book]=id,author", { fields: ["/id", "/author"] }],
  ["fields[book]=", { fields: [] }],
  ["fields[people]=name,age", { includedFields: { people: ["name", "age"] } }],
  ["filter[search]=dune", { search: "dune" }],
  ["page[size]=5&page[count]=true", { limit: 5, count: true }],
  ["page[limit]=5&page[offset]=12", { limit: 5, offset: 12 }],
  ...[
    ["filter[title]=Dune", { "/title": { eq: "Dune" } }],
    ["filter[title][eq]=a,b", { "/title": { eq: "a,b" } }],
    ["filter[genre]=sf,crime", { "/genre": { in: ["sf", "crime"] } }],
    ["filter[genre][in]=sf", { "/genre": { in: ["sf"] } }],
    ["filter[genre][in]=", { "/genre": { in: [] } }],
    [r`filter[title][in]=\E`, { "/title": { in: [""] } }],
    [r`filter[title]=a\,b,\N,c\\`, { "/title": { in: ["a,b", null, "c\\"] } }],
    ["filter[tags]=used", { "/tags": { has: "used" } }],
    ["filter[tags]=a,b", { "/tags": { hasAny: ["a", "b"] } }],
    ["filter[price][gte]=5&filter[price][lt]=20", { "/price": { gte: 5, lt: 20 } }],
    ["filter[price][between]=5,20", { "/price": { between: [5, 20] } }],
    ["filter[title][like]=D*n_", { "/title": { like: "D*n_" } }],
    ["filter[rating][null]=true", { "/rating": { eq: null } }],
    ["filter[rating][null]=false", { "/rating": { neq: null } }],
    ["filter[rating][gt][null]=true", { "/rating": { gt: null } }],
    ["filter[price][lt][field]=listPrice", { "/price": { lt: { field: "/listPrice" } } }],
    ["filter[tags]=a&filter[and][0][tags]=b", { "/tags": { has: "a" }, and: [{ "/tags": { has: "b" } }] }],
    ["filter[or][0][id]=1&filter[or][1][not][id]=2", { or: [{ "/id": { eq: 1 } }, { not: { "/id": { eq: 2 } } }] }],
    ["filter[or]=", { or: [] }],
    ["filter[or][0][and]=&filter[or][1][id]=1", { or: [{}, { "/id": { eq: 1 } }] }],
  ].map(([search, filter]) => [search, { filter }]),
];

test.each(WRITTEN)("%s is read and written", (search, query) => {
  expect(parsed(book, search)).toEqual({ ...DEFAULTS, ...query });
  expect(decodeURIComponent(book.stringify(query))).toBe(search);
});

test.each([
  ["/a.b", r`a\.b`],
  ["/a/b", "a.b"],
  ["/a,b", r`a\,b`],
  ["/a[b]", r`a\x5Bb\x5D`],
  ["/-1", r`\-1`],
  ["/0", r`\0`],
  ["/or", r`\or`],
  ["/search", r`\search`],
  ["/__proto__", r`\__proto__`],
  ["/xdm:id", "xdm:id"],
])("%s is named %s", (pointer, name) => {
  const search = odd.stringify({
    sort: [pointer],
    filter: { [pointer]: { eq: "x" } },
  });
  expect(decodeURIComponent(search)).toBe(`sort=${name}&filter[${name}]=x`);
});

// prettier-ignore
test.each([
  ["page[number]=3&page[size]=10", { limit: 10, offset: 20 }],
  ["page[number]=1", {}],
  ["page%5Bsize%5D=5&include=&limit=7&q=x", { limit: 5 }],
  ["fields[books]=title", { fields: ["/title"] }],
  ["sort=+price, -id,price", { sort: ["/price", "/id:desc"] }],
  ["filter[rating]=null", { filter: { "/rating": { eq: null } } }],
  ["filter[title]=", { filter: { "/title": { eq: "" } } }],
  [r`filter[title]=C:\Notes`, { filter: { "/title": { eq: r`C:\Notes` } } }],
  ["filter[title]=a&filter[title][neq]=b", { filter: { "/title": { eq: "a", neq: "b" } } }],
  ["filter[id][neq]=1&filter[id][neq]=2", { filter: { "/id": { neq: 1 }, and: [{ "/id": { neq: 2 } }] } }],
  ["filter[or][7][id]=2&filter[or][3][id]=1", { filter: { or: [{ "/id": { eq: 1 } }, { "/id": { eq: 2 } }] } }],
])("%s is read too, also after qs", (search, query) => {
  expect(parsed(book, search)).toEqual({ ...DEFAULTS, ...query });
  expect(parsed(book, qs.parse(search))).toEqual({ ...DEFAULTS, ...query });
});

test("a name needs no escape where nothing else could be meant", () => {
  const resource = resourceIn("jsonapi", {
    fields: {
      "/id": { type: "integer" },
      "/a.b": { type: "string" },
      "/search": { type: "string" },
    },
    search: [],
  });
  expect(parsed(resource, "filter[a.b]=x&filter[search]=y").filter).toEqual({
    "/a.b": { eq: "x" },
    "/search": { eq: "y" },
  });
});

test("one value alone is a list of one where the field has only `in`", () => {
  const resource = resourceIn("jsonapi", {
    fields: { "/id": { type: "integer", operators: ["in"] } },
  });
  expect(parsed(resource, "filter[id]=1").filter).toEqual({
    "/id": { in: [1] },
  });
});

test("a list of 25 is read in every array format of qs and query-string", () => {
  const ids = [...Array(25).keys()];
  const searches = [
    ...["indices", "brackets", "repeat", "comma"].flatMap((arrayFormat) =>
      [ids, { in: ids }].map((id) =>
        qs.stringify({ filter: { id } }, { arrayFormat }),
      ),
    ),
    ...["none", "bracket", "index", "comma"].map((arrayFormat) =>
      queryString.stringify({ "filter[id]": ids }, { arrayFormat }),
    ),
  ];
  for (const search of searches) {
    for (const input of [search, qs.parse(search)])
      expect(parsed(book, input).filter).toEqual({ "/id": { in: ids } });
  }
});

// prettier-ignore
test.each([
  ["sort=id,-auther.name", "sort", 'Cannot sort by "auther.name". Did you mean "author.name"?'],
  ["sort=listPrice", "sort", 'Cannot sort by "listPrice"'],
  ["sort=id&sort=price", "sort", "Give sort only once."],
  ["sort[price]=desc", "sort[price]", "Expected sort=…"],
  ["fields=id", "fields", "Expected fields[book]=…"],
  ["fields[book]=titel", "fields[book]", 'Did you mean "title"?'],
  ["fields[book]=id&fields[books]=id", "fields[books]", "only one of fields[book] and fields[books]"],
  ["fields[a]=x&fields[a]=y", "fields[a]", "only once"],
  ["include=autor", "include", 'Did you mean "author"?'],
  ["filter=price", "filter", "Expected filter[name]=… or filter[name][operator]=…"],
  ["filter[price=1", "filter[price", "Expected filter[name]=…"],
  ["filter[price][lt][x][y]=1", "filter[price][lt][x][y]", "Expected filter[name]=…"],
  ["filter[price][like]=1", "filter[price][like]", 'price takes as its operator one of "eq"'],
  ["filter[price]=cheap", "filter[price]", 'price takes a finite number, not "cheap".'],
  ["filter[price][between]=1", "filter[price][between]", "price between takes two bounds"],
  ["filter[price][lt][field]=author.name", "filter[price][lt][field]", "Cannot compare price (number) with author.name (string)."],
  ["filter[rating][null]=yes", "filter[rating][null]", "true or false"],
  ["filter[or][price]=1", "filter[or][price]", "Expected filter[or][0][name]=…"],
  ["filter[or][0][id]=1&filter[or][1][id]=x", "filter[or][1][id]", "id takes a 64-bit integer"],
  ["filter[not][id]=1&filter[not][idd][lt]=1", "filter[not][idd][lt]", 'Did you mean "id"?'],
  ["filter[or][999999999][id]=1", "filter[or][999999999][id]", "An index must be below 1000."],
  ["page=2", "page", 'Expected one of "page[size]", "page[number]"'],
  ["page[cursor]=x", "page[cursor]", '"page[after]"'],
  ["page[size]=0", "page[size]", "page[size] takes a whole number from 1, not 0."],
  ["page[number]=0", "page[number]", "page[number] takes a whole number from 1, not 0."],
  ["page[number]=9007199254740991", "page[number]", "page[number] takes a whole number"],
  ["page[size]=1&page[limit]=1", "page[limit]", "Give only one of page[size] and page[limit]."],
  ["page[number]=2&page[after]=x", "page[after]", "Give only one of page[number] and page[after]."],
  ["page[before]=x", "page[before]", "The cursor is damaged"],
])("%s is refused", (search, parameter, message) => {
  const { error } = book.parse(search);
  expect(error.parameter).toBe(parameter);
  expect(error.message).toContain(message);
  expect(error.message).not.toContain("/");
});

const many = (count, write, separator = "&") =>
  Array.from({ length: count }, (_, at) => write(at)).join(separator);

test.each([
  ["levels", `filter${"[not]".repeat(10_000)}[id]=1`],
  ["conditions", many(257, () => "filter[id][gt]=1")],
  ["conditions", many(257, (at) => `filter[or][${at}][and]=`)],
  ["values in a list", `filter[title]=${",".repeat(60_000)}`],
  ["values in a list", many(1001, () => "filter[title]=")],
  ["sort fields", `sort=${many(33, () => "id", ",")}`],
  ["fieldsets", many(33, (at) => `fields[t${at}]=`)],
])("too many %s are refused", (things, search) => {
  const { error } = book.parse(search);
  expect(error.name).toBe("LimitError");
  expect(error.message).toContain(things);
});

test.each(["book", "Books", "a[b]", ""])(
  "stringify refuses the included type %j",
  (type) => {
    expect(() =>
      book.stringify({ includedFields: { [type]: ["id"] } }),
    ).toThrow(expect.objectContaining({ name: "StringifyError" }));
  },
);

test("an included type named __proto__ is data", () => {
  const { includedFields } = parsed(book, "fields[__proto__]=a");
  expect(Object.entries(includedFields)).toEqual([["__proto__", ["a"]]]);
});

describe("lenient", () => {
  // prettier-ignore
  test.each([
    ["filter[price]=x", {}],
    ["filter[or][0][price]=1&filter[or][1][price]=x", {}],
    ["filter[not][price]=1&filter[not][nope]=1", {}],
    ["filter[price][nin]=1&filter[price][nin]=x", {}],
    ["filter[and][0][price]=1&filter[and][1][price]=x", { "/price": { eq: 1 } }],
  ])("%s loses a whole condition or group, and nothing else", (search, rest) => {
    const { value, ignored } = book.parse(`${search}&filter[id]=1&sort=-id`, { lenient: true });
    expect(value).toEqual({ ...DEFAULTS, sort: ["/id:desc"], filter: { "/id": { eq: 1 }, ...rest } });
    expect(ignored).toHaveLength(1);
  });
});

describe("the error document", () => {
  const PROFILE =
    "https://jsonapi.org/profiles/ethanresnick/cursor-pagination/";

  test("has an object for each error", () => {
    const { ignored } = book.parse("sort=id,prize&page[size]=101", {
      lenient: true,
    });
    expect(toJsonApiErrors(ignored).errors).toEqual([
      {
        status: "400",
        code: "nonallowed_field",
        title: "Field not allowed",
        detail: 'Cannot sort by "prize". Did you mean "price"?',
        source: { parameter: "sort" },
        meta: { position: 3 },
      },
      {
        status: "400",
        code: "limit_exceeded",
        title: "Limit exceeded",
        detail: "At most 100 rows in a page are allowed.",
        source: { parameter: "page[size]" },
        links: { type: `${PROFILE}max-size-exceeded` },
        meta: { page: { maxSize: 100 } },
      },
    ]);
  });

  test("says that a range of cursors is not supported", () => {
    const { error } = book.parse("page[after]=a&page[before]=b");
    expect(toJsonApiErrors(error).errors).toMatchObject([
      { links: { type: `${PROFILE}range-pagination-not-supported` } },
    ]);
  });
});

test.each(["fields[\ud800]=name", "fields[author]=%00"])(
  "a fieldset's text is checked like any other: %j",
  (search) => {
    expect(book.parse(search).error.name).toBe("InvalidValueError");
  },
);
