// What the library's lists give, whichever way they are run. `list(name, query, options)` gives a page.

import { describe, expect, it } from "vitest";
import { idsOf } from "../../engines/walk.js";

const TENANT_1 = { "/tenantId": { eq: 1 } };
const scopes = { Author: TENANT_1, Review: TENANT_1 };

/** Every record, once `next` and `prev` have given the same ones, and as many as `total` says. */
export async function walked(list, query, limit) {
  let page = await list({ ...query, limit, count: true });
  const { total } = page;
  const forwards = [...page.data];
  while (page.next && forwards.length <= total) {
    expect(page.data).toHaveLength(limit);
    page = await list({ ...query, limit, after: page.next });
    forwards.push(...page.data);
  }
  const backwards = [...page.data];
  while (page.prev && backwards.length <= total) {
    page = await list({ ...query, limit, before: page.prev });
    backwards.unshift(...page.data);
  }
  expect(forwards).toHaveLength(total);
  expect(backwards).toEqual(forwards);
  return forwards;
}

const FILTERS = [
  [{ "/author/name": { eq: "Ann" } }, [2, 5, 6]],
  [{ "/editor/name": { neq: "Ann" } }, [2, 3, 4, 5]],
  [{ "/editor/name": { in: ["Bo", null] } }, [2, 3, 4]],
  [{ not: { "/editor/name": { gte: "B", lt: "C" } } }, [1, 2, 3, 5, 6]],
  [{ "/editor": { eq: null } }, [2, 3]],
  [{ "/author/mentor": { neq: null } }, [2, 4, 6]],
  [{ "/author/mentor/name": { eq: null } }, [1, 3, 5]],
  [{ "/shelf/label": { eq: "low" } }, [1, 4]],
  [{ "/shelf": { eq: null } }, [5, 6]],
  [{ "/author/name": { eq: { field: "/editor/name" } } }, [4, 6]],
  [{ "/title": { gt: { field: "/editor/name" } } }, [1, 4, 5, 6]],
  [{ "/reviews": { some: {} } }, [1, 2, 3]],
  [{ "/reviews": { some: { "/stars": { eq: 5 }, "/tip": { eq: 1 } } } }, [3]],
  [{ "/reviews": { every: { "/stars": { gte: 4 } } } }, [2, 4, 5, 6]],
  [{ "/reviews": { none: { "/stars": { eq: 5 } } } }, [2, 4, 5, 6]],
  [{ not: { "/reviews": { every: { "/stars": { gte: 4 } } } } }, [1, 3]],
  [{ "/editor/books": { none: { "/title": { eq: "Fir" } } } }, [2, 3, 4, 5]],
  [{ "/tags": { some: { "/name": { eq: "new" } } } }, [1]],
  [{ "/tags": { none: {} } }, [3, 4, 5, 6]],
  [{ "/tagCount": { eq: 2 } }, [1]],
  [{ "/reviewCount": { between: [1, 2] } }, [2, 3]],
  [{ "/tips": { in: [0.3, 7] } }, [1, 2]],
  [{ "/meanStars": { eq: null } }, [4, 5, 6]],
  [{ "/lastReviewed": { eq: "2024-02-15" } }, [2]],
  [{ "/editor/bookCount": { lt: 2 } }, [4]],
  [{ "/lines": { some: { "/sku": { eq: "x" }, "/qty": { gt: 1 } } } }, [2]],
  [{ "/lines": { every: { "/qty": { gt: 1 } } } }, [2, 3, 4, 6]],
  [{ "/lines": { none: {} } }, [3, 4, 6]],
  [{ "/labels/colour": { neq: "red" } }, [2, 3, 4, 5, 6]],
  [{ "/labels/it's ?": { eq: "odd" }, "/labels/colour": { eq: "blue" } }, [2]],
  [{ "/labels/0": { startsWith: "z" } }, [5]],
];

const SORTS = [
  [["/author/name"], [2, 5, 6, 4, 1, 3]],
  [
    ["/author/name:desc", "/title"],
    [1, 3, 4, 2, 5, 6],
  ],
  [["/editor/name"], [2, 3, 1, 6, 4, 5]],
  [["/editor/name:desc"], [5, 4, 6, 1, 3, 2]],
  [
    ["/author/mentor/name", "/author/name"],
    [5, 1, 3, 4, 2, 6],
  ],
  [
    ["/room", "/shelf/label:desc"],
    [4, 1, 2, 6, 3, 5],
  ],
  [["/editor/bookCount"], [2, 3, 4, 1, 5, 6]],
  [["/reviewCount:desc"], [1, 3, 2, 6, 5, 4]],
  [["/tips"], [4, 5, 6, 1, 2, 3]],
  [["/meanStars:desc"], [3, 2, 1, 6, 5, 4]],
  [["/lastReviewed"], [4, 5, 6, 3, 2, 1]],
];

const SCOPED = [
  [{ filter: { "/author/name": { eq: "Ann" } } }, [2, 6]],
  [{ filter: { "/author": { eq: null } } }, [4, 5]],
  [
    { filter: { "/reviews": { every: { "/stars": { gte: 4 } } } } },
    [1, 2, 3, 4, 5, 6],
  ],
  [{ filter: { "/reviewCount": { between: [1, 1] } } }, [2, 3]],
  [{ search: "bo" }, []],
  [{ sort: ["/author/name"] }, [4, 5, 2, 6, 1, 3]],
  [{ sort: ["/leastStars:desc", "/editor/name"] }, [3, 2, 1, 4, 6, 5]],
];

const titled = (cases) => cases.map((one) => [JSON.stringify(one[0]), ...one]);

export function libraryCases(list) {
  const books = async (query, options, limit = 4) =>
    idsOf(await walked((more) => list("book", more, options), query, limit));
  const column = async (name, query, read, options) =>
    (await list(name, query, options)).data.map(read);

  it.each(titled(FILTERS))("filters by %s", async (_, filter, ids) => {
    const page = await list("book", { filter, count: true });
    expect([idsOf(page.data), page.total]).toEqual([ids, ids.length]);
  });

  it.each(titled(SORTS))("sorts and pages by %s", async (_, sort, ids) => {
    expect(await books({ sort }, {}, 2)).toEqual(ids);
  });

  it("searches through a to-one", async () => {
    expect(await books({ search: "ann ir" })).toEqual([2, 6]);
  });

  it("returns aggregates", async () => {
    const fields = [
      "/reviewCount",
      "/tips",
      "/meanStars",
      "/leastStars",
      "/lastReviewed",
    ];
    expect(await column("book", { fields, limit: 4 }, Object.values)).toEqual([
      [3, 0.3, 11 / 3, 2, "2024-03-01T00:00:00Z"],
      [1, 0.3, 4, 4, "2024-02-15T00:00:00Z"],
      [2, 2.5, 5, 5, "2024-01-15T00:00:00Z"],
      [0, 0, null, null, null],
    ]);
  });

  it("trims the items of a JSON array, and a map", async () => {
    const fields = ["/lines/sku", "/labels/colour"];
    expect((await list("book", { fields, limit: 2 })).data).toEqual([
      { lines: [{ sku: "x" }, { sku: "y" }], labels: { colour: "red" } },
      { lines: [{ sku: "x" }], labels: { colour: "blue" } },
    ]);
  });

  describe("include", () => {
    const included = (name, read, options) =>
      column("book", { include: [name] }, (book) => read(book[name]), options);

    it("loads a to-one, which is null where there is none", async () => {
      const name = (author) => author && author.name;
      expect(await included("editor", name)).toEqual([
        "Ann",
        null,
        null,
        "Bo",
        "Cy",
        "Ann",
      ]);
      const label = (shelf) => shelf && shelf.label;
      expect(await included("shelf", label)).toEqual([
        "low",
        "high",
        "mid",
        "low",
        null,
        null,
      ]);
    });

    it("loads a to-many in its order, cut only by its limit", async () => {
      const none = [[], [], []];
      expect(await included("reviews", idsOf)).toEqual([
        [1, 2, 3],
        [4],
        [5, 6],
        ...none,
      ]);
      expect(await included("best", idsOf)).toEqual([
        [1, 3],
        [4],
        [6, 5],
        ...none,
      ]);
      expect(await included("tags", idsOf)).toEqual([[1, 2], [1], [], ...none]);
      expect(await included("firstTag", idsOf)).toEqual([
        [2],
        [1],
        [],
        ...none,
      ]);
      const lines = (notes) => notes.map(({ line }) => line).join("");
      expect(await included("notes", lines)).toEqual([
        "cb",
        "aa",
        "",
        "",
        "",
        "",
      ]);
      const shelved = (shelf) => idsOf(shelf.books);
      expect(await column("shelf", { include: ["books"] }, shelved)).toEqual([
        [1, 4],
        [2],
        [3],
      ]);
    });

    it("nests, trims, and shows no hidden field", async () => {
      const page = await list("book", {
        filter: { "/id": { in: [2, 4] } },
        sort: ["/author/name:desc"],
        include: ["author.mentor", "author.books"],
        fields: ["/title", "/author/name", "/author/books/reviewCount"],
      });
      const mentor = { mentorId: 1, countryCode: "no", bookCount: 2 };
      const counts = (...list) => list.map((reviewCount) => ({ reviewCount }));
      expect(page.data).toEqual([
        {
          title: "Date",
          author: {
            name: "Bo",
            books: counts(0),
            mentor: { id: 2, name: "Ann", ...mentor },
          },
        },
        {
          title: "Birch",
          author: {
            name: "Ann",
            books: counts(1, 0),
            mentor: {
              id: 1,
              name: "Cy",
              ...mentor,
              mentorId: null,
              countryCode: "NO",
            },
          },
        },
      ]);
    });

    it("finds the rows that a filter finds, whatever the collation", async () => {
      const filter = { "/country": { neq: null } };
      const { data } = await list("author", { filter, include: ["country"] });
      expect(data.length).toBeGreaterThan(0);
      for (const { country } of data)
        expect(country).toEqual({ code: "NO", name: "Norway" });
    });

    it("goes with a page that was fetched backwards", async () => {
      const query = { include: ["reviews"], limit: 2 };
      const first = await list("book", query);
      const second = await list("book", { ...query, after: first.next });
      expect(await list("book", { ...query, before: second.prev })).toEqual(
        first,
      );
    });

    it("leaves out rows that are out of scope", async () => {
      const id = (author) => author && author.id;
      expect(await included("author", id, { scopes })).toEqual([
        1,
        2,
        1,
        null,
        null,
        2,
      ]);
      const onlyTwo = {
        scopes: {
          Review: { "/tenantId": { eq: 2 } },
          Tag: { "/id": { eq: 1 } },
        },
      };
      expect((await included("best", idsOf, onlyTwo)).flat()).toEqual([2, 5]);
      expect((await included("tags", idsOf, onlyTwo)).flat()).toEqual([1, 1]);
      expect((await included("firstTag", idsOf, onlyTwo)).flat()).toEqual([
        1, 1,
      ]);
    });
  });

  describe("scopes", () => {
    it.each(titled(SCOPED))("hold in %s", async (_, query, ids) => {
      expect(await books(query, { scopes })).toEqual(ids);
    });

    it("hold when a path comes back to the listed resource", async () => {
      const query = { filter: { "/mentor": { eq: null } } };
      const id = (author) => author.id;
      expect(await column("author", query, id, { scope: TENANT_1 })).toEqual([
        1, 5,
      ]);
      expect(await column("author", query, id, { scopes })).toEqual([1, 5]);
    });

    it("may cross relations to hidden fields, also in a circle", async () => {
      const scope = { "/author/tenantId": { eq: 2 } };
      expect(await books({}, { scope })).toEqual([4, 5]);
      const Author = { "/bookCount": { eq: 1 }, "/mentor": { neq: null } };
      expect(await books({}, { scope, scopes: { Author } })).toEqual([4]);
    });
  });
}
