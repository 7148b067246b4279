import { expect, test } from "vitest";
import { inspect } from "../../../generator/index.ts";
import {
  annotated,
  array,
  faultsOf,
  folder,
  integer,
  modelOf,
  namesOf,
  object,
  string,
} from "../load/folder.js";
import { music } from "./music.js";

const inputs = ["schemas"];

/** The shop, with `keys` in a resource's `x-ordery` or with other properties. */
function shop(file, { keys, properties }) {
  const files = music();
  const schema = files[`schemas/${file}.json`];
  Object.assign(schema["x-ordery"], keys);
  Object.assign(schema.properties, properties);
  return files;
}

const named = (model, name) => model.resources.find((at) => at.name === name);
const one = (relation, file = "album") =>
  annotated({ $ref: `${file}.json` }, { relation });
const many = (relation, file = "review") =>
  annotated(array({ $ref: `${file}.json` }), { relation });
const total = (aggregate, schema = integer, more) =>
  annotated(schema, { aggregate, ...more });
const through = { table: "j", from: "a", to: "b" };

test.each([
  [one({ from: "/albumID" }), '"/albumID"', 'Did you mean "/albumId"?'],
  [one({ from: "albumId" }), '"albumId"', 'Did you mean "/albumId"?'],
  [one({ form: "/albumId" }), '"form"', 'Did you mean "from"?'],
  [one(true), "true", "Give it an object"],
  [one({ from: [] }), "[]", "Give it a pointer"],
  [one({ from: "/name" }), '"/name"', '"/name" (string) to "/id" (integer)'],
  [one({ from: ["/id", "/albumId"] }), '["/id"', "as many fields"],
  [one({ from: "/reviewCount" }), '"/reviewCount"', "an aggregate"],
  [one({ from: "/credits" }), '"/credits"', "is no field"],
  [one({ from: "/albumId", limit: 2 }), "2", "holds one record"],
  [one({ through }), '{"table"', "an array of Album"],
  [one({}, "track"), "{}", 'Give it "from"'],
  [many({}), "{}", 'Give it "to"'],
  [many({ to: "/trakId" }), '"/trakId"', 'Did you mean "/trackId"?'],
  [
    many({ to: "/trackId", sort: "/star:desc" }),
    '"/star:desc"',
    'Did you mean "/stars"?',
  ],
  [many({ to: "/trackId", sort: "/tenantId" }), '"/tenantId"', "is hidden"],
  [many({ to: "/trackId", limit: 0 }), "0", "a whole number from 1"],
  [many({ through: { table: "j" } }), '{"table"', '"from": "book_id"'],
  [
    many({ through: { ...through, to: ["b", "c"] } }),
    '["b"',
    "one column for each field",
  ],
  [
    annotated(object({ id: integer }), { relation: {} }),
    "{}",
    "a $ref to a schema",
  ],
  [annotated(integer, { relation: {} }), "{}", "a $ref to a schema"],
  [
    annotated({ $ref: "album.json" }, { relation: {}, column: "c" }),
    '"c"',
    "both relation and column",
  ],
  [
    object({ inner: one({ from: "/albumId" }) }),
    '"relation"',
    "Move it to the top level",
  ],
  [total({ count: "/review" }), '"/review"', 'Did you mean "/reviews"?'],
  [total({ count: "/album" }), '"/album"', "not in a relation to many"],
  [
    total({ count: "/reviews/stars" }),
    '"/reviews/stars"',
    'Count the rows: "/reviews"',
  ],
  [total({ sum: "/reviews" }), '"/reviews"', "Name a field of it"],
  [
    total({ sum: "/reviews/star" }),
    '"/reviews/star"',
    'Did you mean "/reviews/stars"?',
  ],
  [
    total({ sum: "/reviews/track/id" }),
    '"/reviews/track',
    'lies beyond "/reviews"',
  ],
  [total({ sum: "/reviews/body" }), '"/reviews/body"', "Name a number."],
  [
    total({ max: "/reviews/tenantId" }),
    '"/reviews/tenantId"',
    '"hidden": false',
  ],
  [
    total({ avg: "/reviews/stars" }),
    '"/reviews/stars"',
    "type of its avg: number",
  ],
  [
    total({ min: "/reviews/body" }),
    '"/reviews/body"',
    "type of its min: string",
  ],
  [
    total({ count: "/reviews" }, string),
    '"/reviews"',
    "type of its count: integer",
  ],
  [
    total({ max: "/reviews/stars" }, { type: "string", format: "decimal" }),
    '"/reviews/stars"',
    "type of its max: integer",
  ],
  [total({ cuont: "/reviews" }), '"cuont"', 'Did you mean "count"?'],
  [total({}), "{}", "one of count, sum"],
])("a wrong declaration is one fault, at its place: %j", (x, place, words) => {
  expectFault(shop("track", { properties: { x } }), place, words);
});

test.each([
  [{ sort: ["/reviews/stars"] }, '"/reviews/stars"', "a record has many"],
  [
    { sort: ["/album/titel"] },
    '"/album/titel"',
    'Did you mean "/album/title"?',
  ],
  [
    { filter: ["/album/artist/royaltyRate"] },
    '"/album/artist/roy',
    "is hidden",
  ],
  [{ filter: ["/album/notes"] }, '"/album/notes"', '"filter": false'],
  [
    { filter: ["/name", "/reviews/id"] },
    '"/reviews/id"',
    "Let it be filtered in Review",
  ],
  [{ filter: ["/credits/fee"] }, '"/credits/fee"', "is hidden"],
  [
    { search: ["/album/artist/mentor/name"] },
    '"/album/artist/men',
    'Raise "hops" to 3',
  ],
  [{ search: ["/reviews/body"] }, '"/reviews/body"', "a record has many"],
  [{ defaultSort: "/album/notes" }, '"/album/notes"', "may not be sorted"],
  [{ include: ["album.artsit"] }, '"album.artsit"', 'Did you mean "artist"?'],
  [{ key: "/reviewCount" }, '"/reviewCount"', "is an aggregate"],
  [{ indexes: ["/reviewCount"] }, '"/reviewCount"', "no index can hold one"],
  [{ scoped: ["/tenant"] }, '"/tenant"', "does not exist"],
  [{ hops: 5 }, "5", "from 1 to 4"],
])(
  "a wrong path in a list is one fault, at its place: %j",
  (keys, place, words) => {
    expectFault(shop("track", { keys }), place, words);
  },
);

function expectFault(files, place, words) {
  const faults = [...new Set(faultsOf(files, { inputs }))];
  expect(faults).toEqual([expect.stringContaining(words)]);
  const [, column] = /^schemas\/track.json:1:(\d+) /.exec(faults[0]);
  const text = JSON.stringify(files["schemas/track.json"]);
  expect(text.slice(column - 1, column - 1 + place.length)).toBe(place);
}

test("a relation to a resource with no key must say what it joins", () => {
  const files = shop("playlist", { keys: { key: [] } });
  expect(faultsOf(files, { inputs })).toEqual([
    expect.stringContaining("Playlist has no key"),
  ]);
});

test("a relation joins fields that are stored alike", () => {
  const at = { type: "string", format: "date-time" };
  const files = shop("track", {
    properties: {
      at: annotated(at, { storage: "epochSeconds" }),
      x: many({ from: "/at", to: "/at" }),
    },
  });
  files["schemas/review.json"].properties.at = at;
  expect(faultsOf(files, { inputs })).toEqual([
    expect.stringContaining(
      'joins "/at" to "/at", which is stored in another form',
    ),
  ]);
});

test("inspect lists the relations, less the hidden ones", async () => {
  const files = music();
  files["schemas/track.json"].properties.lists["x-ordery"].hidden = true;
  files["schemas/track.json"]["x-ordery"].include = [];
  const { resources } = await inspect({ cwd: folder(files) });
  expect(resources.find(({ name }) => name === "Track").relations).toEqual([
    { pointer: "/album", resource: "Album", many: false },
    { pointer: "/reviews", resource: "Review", many: true },
  ]);
});

test("a resource's lists narrow its relations, and false closes one", () => {
  const files = shop("track", {
    keys: {
      sort: ["/id", "/album/title"],
      filter: ["/name", "/album", "/credits/role", "/lists"],
    },
  });
  files["schemas/track.json"].properties.lists["x-ordery"].filter = false;
  const { spec, reached } = named(modelOf(files, { inputs }), "Track").links;
  expect(spec.relations["/album"]).toMatchObject({ sort: ["/title"] });
  expect(spec.relations["/album"].filter).toBeUndefined();
  expect([
    spec.relations["/reviews"].filter,
    spec.relations["/lists"].filter,
  ]).toEqual([[], []]);
  expect([spec.arrays["/credits"].filter, spec.maps]).toEqual([
    ["/role"],
    undefined,
  ]);
  expect(Object.keys(reached)).toEqual([
    "/album/id",
    "/album/title",
    "/album/artistId",
  ]);
});

test("the browser's side of an exposed aggregate does not name the hidden field", () => {
  const x = total({ max: "/reviews/tenantId" }, integer, { hidden: false });
  const { links, spec } = named(
    modelOf(shop("track", { properties: { x } }), { inputs }),
    "Track",
  );
  expect(links.stored.aggregates["/x"].field).toBe("/tenantId");
  expect(spec.fields["/x"].nullable).toBe(true);
  expect(JSON.stringify(links.spec)).not.toMatch(/tenantId|trackId|fee/);
});

test.each([
  [
    "it may be null",
    {
      album: annotated(
        { anyOf: [{ $ref: "album.json" }, { type: "null" }] },
        { relation: { from: "/albumId" } },
      ),
    },
  ],
  ["its field may be null", { albumId: { type: ["integer", "null"] } }],
])("a required relation is not trusted when %s", (_, properties) => {
  const { links } = named(
    modelOf(shop("track", { properties }), { inputs }),
    "Track",
  );
  expect(links.stored.relations["/album"]).toEqual({
    target: "Album",
    from: ["/albumId"],
    to: ["/id"],
  });
});

test.each([
  ["by name", { inputs, resource: ["Album"] }],
  ["by file", { inputs: ["schemas/album.json"] }],
])(
  "asking for one resource %s brings those that it is related to",
  (_, options) => {
    expect(namesOf(modelOf(music(), options))).toEqual([
      "Album",
      "Artist",
      "Playlist",
      "Review",
      "Track",
    ]);
  },
);

test("of two resources with one shape, the $ref says which is meant", () => {
  const files = shop("track", {
    properties: { x: one({ from: "/albumId" }, "old-album") },
  });
  files["schemas/old-album.json"] = annotated(
    { $ref: "album.json" },
    { table: "old" },
  );
  const { relations } = named(modelOf(files, { inputs }), "Track").links.stored;
  expect([relations["/album"].target, relations["/x"].target]).toEqual([
    "Album",
    "OldAlbum",
  ]);
});

test("the config can declare all of it, for schemas that say nothing", () => {
  const model = modelOf({
    "shelf.json": object({
      id: integer,
      boxes: array({ $ref: "box.json" }),
      size: integer,
    }),
    "box.json": object({ id: integer, shelfId: integer }),
    "ordery.config.json": {
      resources: {
        Box: { scoped: ["/shelfId"] },
        Shelf: {
          hops: 1,
          fields: {
            "/boxes": { relation: { to: "/shelfId" } },
            "/size": { aggregate: { count: "/boxes" } },
          },
        },
      },
    },
  });
  expect(named(model, "Box").storage.scoped).toEqual(["/shelfId"]);
  expect(named(model, "Shelf").links.spec).toEqual({
    relations: {
      "/boxes": { resource: "Box", many: true, joins: [["/id", "/shelfId"]] },
    },
    aggregates: { "/size": "/boxes" },
    hops: 1,
  });
});

test("a stored copy of a record is returned without its relations", () => {
  const files = shop("playlist", {
    properties: { cover: { $ref: "album.json" } },
  });
  const { links, storage } = named(modelOf(files, { inputs }), "Playlist");
  expect(links).toBeUndefined();
  expect(storage.redact).toEqual([
    { into: [["cover", 1]] },
    { drop: ["artist", "tracks"] },
  ]);
});

test("without relation or filter: true, a $ref, an array and a map mean what they did", () => {
  const { resources } = modelOf({
    "a.json": object({
      id: integer,
      b: { $ref: "b.json" },
      list: array(object({ n: integer })),
      map: { additionalProperties: string },
    }),
    "b.json": object({ id: integer }),
  });
  expect(resources[0].links).toBeUndefined();
  expect(Object.keys(resources[0].spec.fields)).toEqual(["/id", "/b/id"]);
});
