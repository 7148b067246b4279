// A music shop with every kind of relation.

const one = (file, relation, rest) => ({
  $ref: `${file}.json`,
  "x-ordery": { relation, ...rest },
});
const many = (file, relation, rest) => ({
  type: "array",
  items: { $ref: `${file}.json` },
  "x-ordery": { relation, ...rest },
});
const integer = { type: "integer" };
const text = { type: "string" };
const secret = (schema) => ({ ...schema, "x-ordery": { hidden: true } });

function table(settings, required, optional = {}) {
  return {
    type: "object",
    "x-ordery": { columnCase: "snake", ...settings },
    required: ["id", ...Object.keys(required)],
    properties: { id: integer, ...required, ...optional },
  };
}

/** New each time, so that a test may change it. */
export const music = () => ({
  "schemas/artist.json": table(
    { table: "tbl_artist", include: ["albums"] },
    { name: text },
    {
      royaltyRate: secret({ type: "number" }),
      mentorId: { type: ["integer", "null"] },
      mentor: one("artist", { from: "/mentorId" }),
      albums: many("album", { to: "/artistId" }),
    },
  ),
  "schemas/album.json": table(
    {
      table: "tbl_album",
      include: ["artist", "tracks"],
      defaultSort: "/artist/name",
    },
    {
      title: text,
      artistId: integer,
      artist: one("artist", { from: "/artistId" }),
    },
    {
      notes: { ...text, "x-ordery": { sort: false, filter: false } },
      tracks: many("track", { to: "/albumId" }),
    },
  ),
  "schemas/track.json": table(
    {
      table: "tbl_track",
      include: ["album", "album.artist", "reviews", "lists"],
      search: ["/name", "/album/title"],
    },
    {
      name: text,
      albumId: integer,
      album: one("album", { from: "/albumId" }),
      reviewCount: {
        ...integer,
        "x-ordery": { aggregate: { count: "/reviews" } },
      },
      stars: {
        type: "number",
        "x-ordery": { aggregate: { avg: "/reviews/stars" } },
      },
    },
    {
      reviews: many("review", {
        to: "/trackId",
        sort: "/stars:desc",
        limit: 3,
      }),
      lists: many("playlist", {
        through: {
          table: "tbl_playlist_track",
          from: "track_id",
          to: "playlist_id",
        },
      }),
      credits: {
        type: "array",
        "x-ordery": { filter: true },
        items: {
          type: "object",
          required: ["role", "name"],
          properties: {
            role: { enum: ["voice", "drums"] },
            name: text,
            fee: secret(integer),
          },
        },
      },
      labels: {
        type: "object",
        additionalProperties: text,
        "x-ordery": { filter: true },
      },
    },
  ),
  "schemas/review.json": table(
    {
      table: "tbl_review",
      scoped: ["/tenantId"],
      filter: ["/stars", "/body", "/track/name"],
    },
    {
      stars: integer,
      body: text,
      trackId: secret(integer),
      tenantId: secret(integer),
    },
    { track: one("track", { from: "/trackId" }) },
  ),
  "schemas/playlist.json": table({ table: "tbl_playlist" }, { name: text }),
});
