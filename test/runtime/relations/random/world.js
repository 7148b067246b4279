// Five related tables, described once for the schemas, the tables, the oracle and the random queries.

const text = (pool, more) => ({ type: "string", pool, ...more });
const integer = (pool, more) => ({ type: "integer", pool, ...more });
const nullable = { nullable: true };

const IDS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const NAMES = ["ada", "bo", "bob", "cy", "di"];
const REGIONS = ["eu", "us", "asia"];
const DAYS = ["1999-12-31", "2020-02-29", "2024-06-01"];

/** Every table has these. Scopes name `tenant`; nothing may show `secret`. */
const PRIVATE = {
  tenant: integer([1, 1, 1, 2], { hidden: true }),
  secret: text(["s1", "s2", "s3"], { hidden: true }),
};

const junction = (from, to) => ({ table: "playlist_track", from, to });

export const WORLD = {
  Label: {
    key: ["region", "no"],
    fields: {
      region: text(REGIONS),
      no: integer([1, 2, 3]),
      name: text(NAMES, nullable),
      ...PRIVATE,
    },
    relations: {
      albums: { target: "Album", many: true, to: ["region", "labelno"] },
    },
    aggregates: { albumcount: { count: "albums", pool: [0, 1, 2] } },
    include: ["albums", "albums.artist"],
    facets: ["/name", "/albums/year", "/albums/artist/name"],
    stats: ["/albumcount"],
  },
  Artist: {
    key: ["id"],
    fields: {
      id: integer(IDS),
      name: text(NAMES),
      born: integer([1950, 1970, 1990], { nullable: true, nulls: "last" }),
      mentorid: integer([...IDS, 99], nullable),
      ...PRIVATE,
    },
    relations: {
      mentor: { target: "Artist", from: ["mentorid"] },
      pupils: { target: "Artist", many: true, to: ["mentorid"] },
      albums: {
        ...{ target: "Album", many: true, to: ["artistid"] },
        ...{ sort: "/year:desc", limit: 2 },
      },
    },
    aggregates: {
      pupilcount: { count: "pupils", pool: [0, 1, 2] },
      debut: { min: "albums", of: "year", pool: [2001, 2010] },
    },
    include: ["mentor", "mentor.mentor", "pupils", "albums", "albums.tracks"],
    facets: ["/born", "/mentor/name", "/pupilcount", "/albums/tracks/name"],
    stats: ["/born", "/mentor/born", "/debut"],
  },
  Album: {
    key: ["id"],
    defaultSort: "/title",
    fields: {
      id: integer(IDS),
      title: text(NAMES),
      year: integer([2001, 2010, 2020], nullable),
      artistid: integer(IDS, { hidden: true }),
      region: text(REGIONS, nullable),
      labelno: integer([1, 2, 3], nullable),
      ...PRIVATE,
    },
    relations: {
      artist: { target: "Artist", from: ["artistid"], required: true },
      label: { target: "Label", from: ["region", "labelno"] },
      tracks: { target: "Track", many: true, to: ["albumid"] },
    },
    aggregates: {
      trackcount: { count: "tracks", pool: [0, 1, 3] },
      runtime: { sum: "tracks", of: "seconds", pool: [0, 60, 180] },
      // Every mean of up to six of the lengths is whole, so that no engine rounds it.
      typical: { avg: "tracks", of: "seconds", pool: [60, 90.5, 120] },
      latest: { max: "tracks", of: "added", pool: DAYS },
    },
    include: ["artist", "artist.albums", "label", "tracks", "tracks.playlists"],
    facets: [
      "/title",
      "/artist/name",
      "/label/albumcount",
      "/tracks/added",
      "/tracks/credits/role",
    ],
    stats: ["/year", "/runtime", "/latest"],
  },
  Track: {
    key: ["id"],
    fields: {
      id: integer(IDS),
      name: text(NAMES),
      seconds: integer([60, 120, 240], nullable),
      added: { type: "date", pool: DAYS },
      albumid: integer([...IDS, 99], nullable),
      ...PRIVATE,
    },
    relations: {
      album: { target: "Album", from: ["albumid"] },
      playlists: {
        ...{ target: "Playlist", many: true },
        through: junction("track_id", "playlist_code"),
      },
    },
    /** Arrays of objects and maps, stored as JSON. */
    lists: {
      credits: {
        role: text(["bass", "drums", "voice"]),
        share: integer([10, 50], nullable),
        rate: integer([10, 20]),
        secret: PRIVATE.secret,
      },
    },
    maps: { moods: { keys: ["day", "night"], ...text(["calm", "wild"]) } },
    aggregates: { listed: { count: "playlists", pool: [0, 1, 2] } },
    include: ["album", "album.artist", "album.label", "playlists"],
    facets: [
      "/seconds",
      "/album/artist/name",
      "/playlists/name",
      "/credits/share",
    ],
    stats: ["/seconds", "/added", "/album/year"],
  },
  Playlist: {
    key: ["code"],
    fields: {
      code: text(["a", "b", "c", "d", "e", "f"]),
      name: text(NAMES, nullable),
      ...PRIVATE,
    },
    relations: {
      tracks: {
        ...{ target: "Track", many: true, sort: "/seconds", limit: 3 },
        through: junction("playlist_code", "track_id"),
      },
    },
    aggregates: {
      runtime: { sum: "tracks", of: "seconds", pool: [0, 120, 300] },
    },
    include: ["tracks", "tracks.album"],
    facets: ["/name", "/tracks/seconds", "/tracks/album/title"],
    stats: ["/runtime"],
  },
};

export const HOPS = 3;
export const tableOf = (name) => name.toLowerCase();

/** An aggregate as `[function, relation]`. */
export const functionOf = (aggregate) => Object.entries(aggregate)[0];

/** The field that an aggregate amounts to. */
export function aggregateField(name, aggregate) {
  const [kind, relation] = functionOf(aggregate);
  const { target } = WORLD[name].relations[relation];
  const summarised = WORLD[target].fields[aggregate.of]?.type ?? "integer";
  return {
    type: kind === "avg" ? "number" : summarised,
    nullable: kind !== "count" && kind !== "sum",
    pool: aggregate.pool,
  };
}
