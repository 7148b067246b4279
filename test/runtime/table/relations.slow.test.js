// The generated client and columns of related resources.

import { afterAll, beforeAll, expect, test } from "vitest";
import { generate } from "../../../generator/index.js";
import { music } from "../../generator/relations/music.js";
import { compile } from "../../support/compile.js";
import { load } from "../../support/load.js";
import { Project } from "../../support/project.js";

const related = {
  Artist: [
    { id: 1, name: "Lio" },
    { id: 2, name: "Air" },
  ],
  Album: [
    { id: 1, title: "Pop", artistId: 1 },
    { id: 2, title: "Moon", artistId: 2 },
  ],
  Review: [{ id: 1, stars: 5, body: "", trackId: 1, tenantId: 7 }],
};
const TRACKS = [1, 2, 3].map((id) => ({
  id,
  name: `Track ${id}`,
  albumId: id,
}));

const USAGE = `
  import type { ColumnDef } from "react-table-8";
  import { trackClient } from "./generated/track.client.js";
  import type { Track } from "./generated/track.js";
  import { trackColumn, useTrackTable } from "./generated/track.react.js";

  const tracks = trackClient("/tracks");
  export const columns: ColumnDef<Track>[] = [
    trackColumn("/album/artist/name"),
    trackColumn("/reviewCount"),
    trackColumn("/reviews/stars"),
    // @ts-expect-error: there is no such field
    trackColumn("/album/titel"),
    // @ts-expect-error: it is hidden
    trackColumn("/album/artist/royaltyRate"),
  ];

  export async function useTitles(): Promise<(string | undefined)[]> {
    const { query, options } = useTrackTable({ operators: { "/album/title": "startsWith" } });
    const page = await tracks.queryOptions({ ...query, include: ["album.artist", "reviews"] }).queryFn();
    const row = options(page).data[0]!;
    for await (const { reviews } of tracks.records({ include: ["reviews"] })) reviews.map(({ stars }) => stars);
    // @ts-expect-error: it was not included
    row.lists.length;
    return [row.album?.artist?.name, row.reviews[0]?.body, trackColumn("/album/title").accessorFn(row)];
  }`;

let project;
let shop;
let tracks;

beforeAll(async () => {
  project = new Project({ ...music(), "usage.ts": USAGE });
  project.link("react", "@types/react", "react-table-8");
  await generate({
    cwd: project.dir,
    db: ["memory"],
    react: true,
    client: true,
  });
  shop = await load(
    project,
    ["", ".db", ".client", ".react"]
      .map((kind) => `export * from "./generated/track${kind}.js";`)
      .join(""),
  );
  const scopes = { Review: { "/tenantId": { eq: 7 } } };
  const fetch = (url) =>
    Response.json(
      shop.trackMemory.list(shop.track.parse(url).value, TRACKS, {
        related,
        scopes,
      }),
    );
  tracks = shop.trackClient("/tracks", { fetch });
});

afterAll(() => project.remove());

test("a column id and an included page are typed through relations", () => {
  expect(compile(project, { include: ["usage.ts"] })).toBe("");
});

test("the client pages by a related field, and columns read what it included", async () => {
  const columns = ["/id", "/album/artist/name", "/reviews/stars"].map(
    shop.trackColumn,
  );
  const cells = [];
  const query = {
    sort: ["/album/artist/name:desc"],
    include: ["album.artist", "reviews"],
    limit: 1,
  };
  for await (const row of tracks.records(query))
    cells.push(columns.map(({ accessorFn }) => accessorFn(row)));
  expect(cells).toEqual([
    [1, "Lio", [5]],
    [2, "Air", []],
    [3, undefined, []],
  ]);
  expect(columns.map(({ enableSorting }) => enableSorting)).toEqual([
    true,
    true,
    false,
  ]);
});

test("a column names the relation that was not included", async () => {
  const filter = { "/reviews": { some: { "/stars": { gte: 4 } } } };
  const { data } = await tracks.list({ filter, include: ["album"] });
  expect(data).toHaveLength(1);
  expect(() =>
    shop.trackColumn("/album/artist/name").accessorFn(data[0]),
  ).toThrow('reads the relation "/artist"');
});
