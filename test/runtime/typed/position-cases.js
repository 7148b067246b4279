// Paging where there is no key, and from a page whose rows were deleted.

import { describe, expect, it } from "vitest";
import { postgres } from "../../../templates/db/postgres.js";
import { fixture } from "../engines/fixture.js";
import { idsOf } from "../engines/walk.js";
import { parsed } from "../styles/resources.js";
import { inStyle, TIER_STYLES } from "./in-style.js";

const FIELDS = {
  "/rate": { type: "number" },
  "/note": { type: "string", nullable: true },
  "/id": { type: "integer" },
};
export const film = fixture("Film", FIELDS, { key: [] });

/** Three rates among many rows, stored out of order, so that an engine is free to shuffle ties. */
export const FILMS = Array.from({ length: 60 }, (_, at) => ({
  id: (at * 37) % 60,
  rate: [0.99, 2.99, 4.99][at % 3],
  note: at % 4 ? "a" : null,
}));

/** The ids of the pages from `first` on, in the order in which they were reached. */
async function follow(first, fetch, step) {
  const pages = [];
  let last;
  for (let at = first; at && pages.length < 20;) {
    const page = await fetch((last = at));
    pages.push(idsOf(page.data));
    at = step(at, page);
  }
  return { pages, last };
}

export async function checkKeylessPages(style, list) {
  const resource = inStyle(style, film);
  const query = { sort: ["/rate:desc"], limit: 13 };
  const fetch = (url) => list(parsed(resource, url));
  const link = (side) => (url, page) => resource.links(url, page)[side];
  const cursor = (side, member) => (_, page) =>
    page[side] &&
    "/films?" + resource.stringify({ ...query, [member]: page[side] });

  const start = "/films?" + resource.stringify(query);
  for (const [next, prev] of [
    [link("next"), link("prev")],
    [cursor("next", "after"), cursor("prev", "before")],
    [cursor("next", "after"), link("prev")],
  ]) {
    const { pages, last } = await follow(start, fetch, next);
    expect(pages.flat().sort()).toEqual(idsOf(FILMS).sort());
    expect((await follow(last, fetch, prev)).pages.reverse()).toEqual(pages);
  }
  expect(link("next")(start, await fetch(start))).toMatch(
    /(offset]?|start)=13$/,
  );
}

export function positionCases(name, engine) {
  if (/^pg/i.test(name))
    it("a resource with no key pages beside a column that has no order", async () => {
      const { run } = engine().driver;
      await run("CREATE TABLE spot (place point)");
      await run("INSERT INTO spot VALUES ('(2,2)'), ('(1,1)')");
      const { storage } = fixture(
        "Spot",
        { "/place": { type: "string" } },
        {
          key: [],
          fields: {
            "/place": { type: "string", sortable: false, operators: [] },
          },
        },
      );
      const { data } = await postgres(storage).list({}, run);
      expect(data).toEqual([{ place: "(1,1)" }, { place: "(2,2)" }]);
    });

  describe.each(TIER_STYLES)("in the %s style", (style) => {
    it("a resource with no key gives each row once, by links and by cursors", async () => {
      await checkKeylessPages(style, await engine().load(film, FILMS));
    });

    it("a page whose rows were deleted leads back", async () => {
      const item = fixture("Item", { "/id": { type: "integer" } });
      const resource = inStyle(style, item);
      let list;
      const keep = async (...ids) => {
        list = await engine().load(
          item,
          ids.map((id) => ({ id })),
        );
      };
      const visit = async (url) => {
        const page = await list(parsed(resource, url));
        return { ids: idsOf(page.data), ...resource.links(url, page) };
      };

      await keep(1, 2, 3, 4, 5, 6);
      const second = await visit(
        (await visit("/?" + resource.stringify({ limit: 2 }))).next,
      );
      await keep(1, 2, 3, 4);
      const emptied = await visit(second.next);
      expect(emptied).toMatchObject({ ids: [], next: null });
      expect(await visit(emptied.prev)).toMatchObject({
        ids: [3, 4],
        next: null,
      });

      await keep(3, 4, 5);
      const before = await visit(second.prev);
      expect(before).toMatchObject({ ids: [], prev: null });
      expect(await visit(before.next)).toMatchObject({
        ids: [3, 4],
        prev: null,
      });
    });
  });
}
