// What an admin screen asks of Chinook, through schemas that `pull --relations` wrote. Each answer
// is held against a plain statement on the same engine, whose collation decides the order of text.

import { describe, expect, it } from "vitest";
import { database, ENGINES } from "../../../generator/database/databases.js";
import { backEndsOf, edit, pull } from "../../../generator/database/steps.js";
import { chinook, hasChinook } from "../../../support/chinook.js";
import { project } from "../../../support/harness.js";
import { walked } from "./cases.js";
import { aggregate, integer } from "./schemas.js";

const TRACKS = `"track" t LEFT JOIN "album" a ON a."album_id" = t."album_id"
  LEFT JOIN "artist" r ON r."artist_id" = a."artist_id"`;

/** The resource, the query, the number of records, and the statement for their keys. */
const REQUESTS = {
  "tracks by album title": [
    "Track",
    { sort: ["/album/title"] },
    3503,
    `SELECT t."track_id" AS id FROM ${TRACKS} ORDER BY a."title" IS NOT NULL, a."title", 1`,
  ],
  "tracks by artist's name, then name": [
    "Track",
    { sort: ["/album/artist/name", "/name"] },
    3503,
    `SELECT t."track_id" AS id FROM ${TRACKS} ORDER BY r."name" IS NOT NULL, r."name", t."name", 1`,
  ],
  "albums by number of tracks": [
    "Album",
    { sort: ["/trackCount:desc"] },
    347,
    `SELECT a."album_id" AS id FROM "album" a LEFT JOIN "track" t ON t."album_id" = a."album_id"
      GROUP BY a."album_id" ORDER BY COUNT(t."track_id") DESC, 1 DESC`,
  ],
  "customers with an invoice over 20": [
    "Customer",
    { filter: { "/invoices": { some: { "/total": { gt: 20 } } } } },
    4,
    `SELECT DISTINCT "customer_id" AS id FROM "invoice" WHERE "total" > 20 ORDER BY 1`,
  ],
  "customers by total spent": [
    "Customer",
    { sort: ["/spent:desc"] },
    59,
    // In cents, since SQLite adds doubles.
    `SELECT "customer_id" AS id FROM "invoice" GROUP BY "customer_id"
      ORDER BY SUM(ROUND("total" * 100)) DESC, 1 DESC`,
  ],
  "tracks in a playlist": [
    "Track",
    { filter: { "/playlists": { some: { "/name": { eq: "Grunge" } } } } },
    15,
    `SELECT j."track_id" AS id FROM "playlist_track" j JOIN "playlist" p
      ON p."playlist_id" = j."playlist_id" WHERE p."name" = 'Grunge' ORDER BY 1`,
  ],
  "artists with no album": [
    "Artist",
    { filter: { "/albums": { none: {} } } },
    71,
    `SELECT "artist_id" AS id FROM "artist" WHERE "artist_id" NOT IN (SELECT "artist_id" FROM "album") ORDER BY 1`,
  ],
  "employees whose manager is not Adams": [
    "Employee",
    { filter: { "/reportsToEmployee/lastName": { neq: "Adams" } } },
    6,
    `SELECT e."employee_id" AS id FROM "employee" e LEFT JOIN "employee" m
      ON m."employee_id" = e."reports_to" WHERE COALESCE(m."last_name", '') <> 'Adams' ORDER BY 1`,
  ],
};

/** Chinook's names are in snake case on PostgreSQL, and in Pascal case elsewhere. */
function spelt(engine, text) {
  if (engine === "postgres") return text;
  return text.replace(/"(\w+)"/g, (_, name) =>
    name.replace(/(?:^|_)(\w)/g, (_, letter) => letter.toUpperCase()),
  );
}

async function openShop(engine) {
  const db = await database(engine, chinook(engine));
  const made = project();
  await pull(made, db, "--relations", "--case", "camel");
  const open = (name, relation) =>
    edit(
      made,
      name,
      ({ properties }) => delete properties[relation]["x-ordery"].filter,
    );
  open("track", "playlists");
  open("artist", "albums");
  open("customer", "invoices");
  edit(made, "track", (schema) => {
    schema["x-ordery"].include.push("album.artist");
    schema["x-ordery"].limit = { max: 500 };
  });
  edit(made, "album", ({ properties }) => {
    properties.trackCount = aggregate(integer, { count: "/tracks" });
  });
  edit(made, "customer", ({ properties }) => {
    const decimal = { type: "string", format: "decimal" };
    properties.spent = aggregate(decimal, { sum: "/invoices/total" });
  });
  const backEnds = await backEndsOf(made, db);
  return {
    list: (name, query) => backEnds[name].list(query, db.run),
    ask: (text) => db.run(spelt(engine, text), []),
  };
}

describe.skipIf(!hasChinook("relations on Chinook"))("Chinook", () => {
  it.each(ENGINES)(
    "gives an admin screen its lists on %s",
    { timeout: 180_000 },
    async (engine) => {
      const { list, ask } = await openShop(engine);
      for (const [title, request] of Object.entries(REQUESTS)) {
        const [name, query, total, statement] = request;
        const limit = Math.ceil(total / 12);
        const records = await walked((more) => list(name, more), query, limit);
        const keys = records.map((record) => record[`${name.toLowerCase()}Id`]);
        expect(keys, title).toEqual((await ask(statement)).map(({ id }) => id));
        expect(keys, title).toHaveLength(total);
      }

      const richest = await list("Customer", {
        sort: ["/spent:desc"],
        limit: 1,
      });
      expect(richest.data[0].spent).toBe("49.62");

      const query = { include: ["album.artist"] };
      const tracks = await walked((more) => list("Track", more), query, 500);
      expect(
        tracks.map(({ trackId: id, album }) => ({
          id,
          title: album.title,
          artist: album.artist.name,
        })),
      ).toEqual(
        await ask(
          `SELECT t."track_id" AS id, a."title" AS title, r."name" AS artist FROM ${TRACKS} ORDER BY 1`,
        ),
      );
    },
  );
});
