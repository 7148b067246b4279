import { describe, expect, test } from "vitest";
import { AWKWARD, memoryOf, parsed, resourceIn } from "./resources.js";

const book = resourceIn("nodebrick");
const DEFAULTS = { sort: ["/id"], filter: {}, limit: 20 };
const r = String.raw;

test("a URL as nodebrick's clients type it", () => {
  const search =
    "options={fields:{title,author(name,address/city)},filters:{title:$like_%dune%,date:$between_1995-01-01_2018-12-12},sort:{author/name:DESC}}&limit=5&start=10&count=true";
  expect(parsed(book, new URL(`http://localhost/?${search}`))).toEqual({
    fields: ["/title", "/author/name", "/author/address/city"],
    filter: {
      "/title": { like: "*dune*" },
      "/date": { between: ["1995-01-01", "2018-12-12"] },
    },
    sort: ["/author/name:desc"],
    limit: 5,
    offset: 10,
    count: true,
  });
});

// Bookmarks hold these: a change here breaks them.
// prettier-ignore
const WRITTEN = [
  ["options={sort:{price:DESC,author/name:ASC}}", { sort: ["/price:desc", "/author/name"] }],
  ["options={fields:{$none},sort:{$none}}", { sort: [], fields: [] }],
  [r`options={search:a\,b,include:{author,author.agent}}`, { search: "a,b", include: ["author", "author.agent"] }],
  ["limit=5&start=12&count=true", { limit: 5, offset: 12, count: true }],
  ...[
    ["price:$gte_5,price:$lt_20", { "/price": { gte: 5, lt: 20 } }],
    ["genre:$eq_true_crime", { "/genre": { eq: "true_crime" } }],
    [r`genre:$in_sf_true\_crime`, { "/genre": { in: ["sf", "true_crime"] } }],
    ["title:$in", { "/title": { in: [] } }],
    ["title:$in_", { "/title": { in: [""] } }],
    [r`title:$nin_$null_\$null_null`, { "/title": { nin: [null, "$null", "null"] } }],
    [r`title:$eq_Dune:(1965)\,\{x\}`, { "/title": { eq: "Dune:(1965),{x}" } }],
    [r`title:$like_%100\%*_\_`, { "/title": { like: r`*100%\*_\_` } }],
    ["tags:$hasAll_a_b", { "/tags": { hasAll: ["a", "b"] } }],
    ["price:$lt_$field_listPrice", { "/price": { lt: { field: "/listPrice" } } }],
    ["tags:$has_a,tags:$has_b", { "/tags": { has: "a" }, and: [{ "/tags": { has: "b" } }] }],
    ["$or:{$not:{id:$eq_1},$and:{id:$gt_5,id:$lt_9}}", { or: [{ not: { "/id": { eq: 1 } } }, { "/id": { gt: 5, lt: 9 } }] }],
    ["$or:{}", { or: [] }],
  ].map(([text, filter]) => [`options={filters:{${text}}}`, { filter }]),
];

test.each(WRITTEN)("%s is read and written", (search, query) => {
  expect(parsed(book, search.replaceAll("%", "%25"))).toEqual({
    ...DEFAULTS,
    ...query,
  });
  expect(decodeURIComponent(book.stringify(query))).toBe(search);
});

test("a name's punctuation is escaped", () => {
  const fields = ["/a~1b", "/a/b", "/xdm:id", "/a(b)", "/$or", "/a.b", "/or"];
  const search = resourceIn("nodebrick", AWKWARD).stringify({ fields });
  expect(decodeURIComponent(search)).toBe(
    r`options={fields:{a\/b,a/b,xdm\:id,a\(b\),\$or,a.b,or}}`,
  );
});

// prettier-ignore
test.each([
  ["options=", {}],
  ["options={fields:{}, filters:{}, sort:{}}", {}],
  ["options={ sort: { price: desc , id } }", { sort: ["/price:desc", "/id"] }],
  ["options={sort:{author(name:DESC,address(city:ASC))}}", { sort: ["/author/name:desc", "/author/address/city"] }],
  ["options={filters:{author(name:$eq_a),rating:$eq_null}}", { filter: { "/author/name": { eq: "a" }, "/rating": { eq: null } } }],
  [r`options={filters:{title:$eq_$5 C:\Notes}}`, { filter: { "/title": { eq: r`$5 C:\Notes` } } }],
])("%s is read too", (search, query) => {
  expect(parsed(book, search)).toEqual({ ...DEFAULTS, ...query });
});

test("a pattern loses a needless backslash before %, a comma or }, and no other", () => {
  const search = book.stringify({
    filter: { "/title": { like: r`\%\,\}\a\_\*` } },
  });
  expect(parsed(book, search).filter["/title"].like).toBe(r`%,}\a\_\*`);
});

describe("a bare key", () => {
  const rows = [1, 2, 3, 4, 5].map((id) => ({
    id,
    title: `t_${id % 2}`,
    price: 1,
  }));
  const ids = (resource, search) =>
    memoryOf(resource)
      .list(parsed(resource, search), rows)
      .data.map((row) => row.id);

  test("starts a page in either direction", () => {
    expect(ids(book, "after=2&limit=2")).toEqual([3, 4]);
    expect(ids(book, "before=4&limit=2")).toEqual([2, 3]);
    expect(ids(book, "after=3&options={sort:{id:DESC}}")).toEqual([2, 1]);
  });

  test("becomes the cursor that the page would have given", () => {
    const big = [9007199254740993n, 9007199254740994n].map((id) => ({ id }));
    const { next } = memoryOf(book).list({ limit: 1 }, big);
    expect(parsed(book, "after=9007199254740993").after).toBe(next);
  });

  test("may be composite", () => {
    const pair = resourceIn("nodebrick", {
      key: ["/title", "/id"],
      defaultSort: ["/title"],
    });
    expect(ids(pair, r`after=t\_0_2`)).toEqual([4, 1, 3, 5]);
    expect(ids(pair, r`after=t\_1_3&options={sort:{id}}`)).toEqual([4, 5]);
    expect(pair.parse("after=2").error.message).toBe(
      'after takes a cursor or title_id, not "2".',
    );
  });

  test("is refused where there is no key", () => {
    const { error } = resourceIn("nodebrick", { key: [] }).parse("after=1");
    expect(error.message).toContain("Send a page's next or prev");
  });
});

// prettier-ignore
test.each([
  ["options=sort", "options", 0, 'Expected "{", not "sort".'],
  ["options={sort:{id}", "options", 10, 'Expected "," or "}", not the end.'],
  ["options={}x", "options", 2, "Expected the end"],
  ["options={fields:{id,}}", "options", 12, "Expected a name"],
  ["options={fields:{author()}}", "options", 16, "Expected a name"],
  ["options={filter:{}}", "options", 1, 'Expected one of "fields", "filters", "sort"'],
  ["options={sort:{id},sort:{id}}", "options", 11, "Give sort only once."],
  ["options={sort:{id:UP}}", "options", 7, 'id takes ASC or DESC, not "UP".'],
  ["options={fields:{author(nam)}}", "options", 16, 'Cannot select "author/nam". Did you mean "author/name"?'],
  ["options={filters:{title:Dune}}", "options", 10, 'Expected a condition such as ":$eq_1" after "title".'],
  ["options={filters:{title:$eq}}", "options", 10, 'Expected ":$eq_" and a value'],
  ["options={filters:{title:$eq_a,b}}", "options", 22, 'Cannot filter by "b"'],
  ["options={filters:{price:$like_1}}", "options", 10, 'price takes as its operator one of "$eq", "$neq"'],
  ["options={filters:{$or:{id:$in_1_x}}}", "options", 15, 'id takes a 64-bit integer, not "x".'],
  ["options={filters:{$or:x}}", "options", 10, 'Expected ":{…}" after "$or".'],
  ["options[sort]=id", "options[sort]", undefined, "Expected options={…}"],
  ["start=-1", "start", undefined, "start takes a whole number from 0"],
  ["start=1&after=1", "after", undefined, "Give only one of start and after."],
  ["after=x", "after", undefined, 'A key in after takes a 64-bit integer, not "x".'],
  ["after=c1_x", "after", undefined, "The cursor is damaged"],
  ["before=1&options={sort:{price}}", "before", undefined, "unless the sort is by id alone"],
])("%s is refused", (search, parameter, position, message) => {
  expect(book.parse(search).error).toMatchObject({
    parameter,
    position,
    message: expect.stringContaining(message),
  });
});

test.each([
  ["levels", `{fields:{${"a(".repeat(30_000)}`],
  ["levels", `{filters:{${"$not:{".repeat(33)}id:$eq_1${"}".repeat(35)}`],
  ["levels", `{filters:{${"$or:{$and:{".repeat(5000)}`],
  ["conditions", `{filters:{${Array(257).fill("$or:{}")}}}`],
  ["values in a list", `{filters:{title:$in${"_".repeat(60_000)}}}`],
  [
    "values in a list",
    `{fields:{${"a".repeat(30_000)}(${Array(15_000).fill("b")})}}`,
  ],
])("too many %s are refused", (things, options) => {
  const { error } = book.parse(`options=${options}`);
  expect(error.name).toBe("LimitError");
  expect(error.message).toContain(things);
});

test("stringify refuses fieldsets of included types", () => {
  expect(() =>
    book.stringify({ includedFields: { people: ["name"] } }),
  ).toThrow(expect.objectContaining({ name: "StringifyError" }));
});

test("lenient drops a faulty section, condition or whole group, and keeps the rest", () => {
  const { value, ignored } = book.parse(
    "options={fields:{nope},sort:{price},filters:{id:$eq_x,price:$lt_5,$or:{id:$eq_1,nope:$eq_1}}}&after=1",
    { lenient: true },
  );
  expect(value).toEqual({
    sort: ["/price"],
    filter: { "/price": { lt: 5 } },
    limit: 20,
  });
  expect(ignored.map((error) => error.parameter)).toEqual([
    "options",
    "options",
    "options",
    "after",
  ]);
});
