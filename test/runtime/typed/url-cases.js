// What people type, as URLs in each style, held to the rows that they find.

import { beforeAll, describe, expect, it } from "vitest";
import { fixture } from "../engines/fixture.js";
import { idsOf } from "../engines/walk.js";
import { parsed } from "../styles/resources.js";
import { inStyle, STYLE_NAMES } from "./in-style.js";
import { withWordSearch } from "./search-cases.js";

const FIELDS = {
  "/id": { type: "integer" },
  "/title": { type: "string" },
  "/first": { type: "string" },
  "/last": { type: "string" },
  "/price": { type: "number" },
  "/genre": { type: "enum", values: ["sf", "crime"] },
  "/inStock": { type: "boolean", column: "in_stock" },
  "/at": { type: "date-time" },
  "/tags": { type: "array", items: "string", nullable: true },
};
export const novel = withWordSearch(
  fixture("Novel", FIELDS, {
    search: ["/id", "/title", "/first", "/last"],
    defaultSort: ["/id"],
  }),
  "words without accents",
);

// prettier-ignore
export const NOVELS = [
  [1, "Dune", "Mira", "Holt", 9, "sf", true, "2025-03-09T23:59:59.999Z", ["used"]],
  [2, "", "Holt", "Mira", 20, "crime", false, "2025-03-10T00:00:00Z", []],
  [3, "Mira Holt", "Ana", "Gonçalves", 5, "sf", false, "2025-03-10T15:30:00Z", null],
  [4, "Ten", "Mira", "Lind", 12, "crime", true, "2025-03-10T23:59:59.999Z", ["new"]],
  [1042, "Last", "Bo", "Ek", 30, "crime", false, "2025-03-11T00:00:00Z", ["new"]],
].map((values) => Object.fromEntries(Object.keys(FIELDS).map((pointer, at) => [pointer.slice(1), values[at]])));

const ALL = idsOf(NOVELS);
const FORM = { form: true };

const filters = (entries) => `options={filters:{${entries}}}`;
const condition = (name, operator, text) => ({
  ordery: `filter=/${name} ${operator} ${operator === "empty" ? text : `"${text}"`}`,
  jsonapi: `filter[${name}][${operator}]=${text}`,
  nodebrick: filters(`${name}:$${operator}_${text}`),
});
// The default style's filter has types, so it takes only `true` and `false`.
const ticked = (text) => ({
  jsonapi: `filter[inStock]=${text}`,
  nodebrick: filters(`inStock:$eq_${text}`),
});
const search = (text) => ({
  ordery: `search=${text}`,
  jsonapi: `filter[search]=${text}`,
  nodebrick: `options={search:${text}}`,
});

/** The URL in each style that has one, the ids that it finds, and the options of `parse` and `list`. */
const CASES = [
  [condition("at", "lte", "2025-03-10"), [1, 2, 3, 4]],
  [condition("at", "eq", "2025-03-10"), [2, 3, 4]],
  [condition("at", "gt", "2025-03-10"), [1042]],
  [condition("at", "gte", "2025-03-10T15:30"), [3, 4, 1042]],
  [
    condition("at", "eq", "2025-03-10 16:30"),
    [3],
    { timeZone: "Europe/Paris" },
  ],
  [
    condition("at", "eq", "2025-03-09"),
    [1, 2],
    { timeZone: "America/Los_Angeles" },
  ],
  [condition("tags", "empty", "true"), [2, 3]],
  [condition("tags", "empty", "false"), [1, 4, 1042]],
  ...["on", "1", "True"].map((text) => [ticked(text), [1, 4]]),
  ...["OFF", "0"].map((text) => [ticked(text), [2, 3, 1042]]),
  [search("mira holt"), [1, 2, 3]],
  [search('"mira holt"'), [3]],
  [search("“mira holt”"), [3]],
  [search("dune+"), [1]],
  [search("goncalves"), [3]],
  [search("DÜNE"), [1]],
  [search("1042"), [1042]],
  [search("104"), []],
  [
    {
      ordery: 'filter=&filter=/genre eq "sf"&sort=&search=&fields=&limit=',
      jsonapi:
        "filter[title]=&filter[price][lt]=&filter[genre][]=&filter[genre][]=sf&page[size]=",
      nodebrick: filters("title:$eq_,price:$lt_,genre:$in__sf") + "&limit=",
    },
    [1, 3],
    FORM,
  ],
  [
    {
      ordery: "limit=&offset=&after=&before=&count=&include=",
      jsonapi:
        "filter[price][lt]=&filter[genre]=&filter[at][between]=,&filter[tags][empty]=&page[number]=&page[after]=",
      nodebrick:
        filters("price:$lt_,genre:$eq_,at:$between__") +
        "&options=&start=&after=",
    },
    ALL,
  ],
  [{ jsonapi: "filter[title]=", nodebrick: filters("title:$eq_") }, [2]],
  [
    {
      jsonapi:
        "filter[or][0][price][lt]=&filter[or][1][genre]=sf&filter[not][title]=",
      nodebrick: filters("$or:{price:$lt_,genre:$eq_sf},$not:{title:$eq_}"),
    },
    [1, 3],
    FORM,
  ],
  [
    {
      jsonapi: "filter[or][0][price][lt]=",
      nodebrick: filters("$or:{price:$lt_}"),
    },
    ALL,
  ],
  [
    {
      ordery: "filter=not ()",
      jsonapi: "filter[or]=",
      nodebrick: filters("$or:{}"),
    },
    [],
    FORM,
  ],
];

export async function checkTypedUrls(style, list) {
  const resource = inStyle(style, novel);
  for (const [urls, ids, { form, timeZone } = {}] of CASES) {
    if (!urls[style]) continue;
    const query = parsed(resource, urls[style], { form, strict: true });
    expect(idsOf((await list(query, { timeZone })).data), urls[style]).toEqual(
      ids,
    );
  }
}

export function urlCases(engine) {
  describe("what people type", () => {
    let list;
    beforeAll(async () => void (list = await engine().load(novel, NOVELS)));

    it.each(STYLE_NAMES)("finds the rows in the %s style", (style) =>
      checkTypedUrls(style, list),
    );
  });
}
