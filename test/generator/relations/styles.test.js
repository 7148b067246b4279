import { describe, expect, test } from "vitest";
import { load } from "../../../generator/load/index.ts";
import { buildModel } from "../../../generator/model/index.ts";
import { resolveOptions } from "../../../generator/options/index.ts";
import { defineResource } from "../../../templates/url/resource.ts";
import { jsonapiRelations } from "../../../templates/url/styles/jsonapi/relations.ts";
import { jsonapiStyle } from "../../../templates/url/styles/jsonapi/style.ts";
import { nodebrickRelations } from "../../../templates/url/styles/nodebrick/relations.ts";
import { nodebrickStyle } from "../../../templates/url/styles/nodebrick/style.ts";
import { orderyRelations } from "../../../templates/url/styles/ordery/relations.ts";
import { orderyStyle } from "../../../templates/url/styles/ordery/style.ts";
import { Project } from "../../support/project.js";
import { music } from "./music.js";

const made = new Project(music());
const settings = resolveOptions({ cwd: made.dir });
const { resources } = buildModel(load(settings), settings);
made.remove();

/** Track as its module would define it. Writing the modules of three styles would take seconds. */
function trackIn(style, link) {
  const defined = {};
  for (const { name, spec, links } of resources) {
    const relations = Object.entries(links?.spec.relations ?? {}).map(
      ([pointer, to]) => [
        pointer,
        { ...to, resource: () => defined[to.resource] },
      ],
    );
    defined[name] = defineResource(style, {
      ...spec,
      link:
        links &&
        link({ ...links.spec, relations: Object.fromEntries(relations) }),
    });
  }
  return defined.Track;
}

const tracks = {
  ordery: trackIn(orderyStyle, orderyRelations),
  jsonapi: trackIn(jsonapiStyle, jsonapiRelations),
  nodebrick: trackIn(nodebrickStyle, nodebrickRelations),
};
const STYLES = Object.keys(tracks);

const some = (filter) => ({ filter: { "/reviews": { some: filter } } });
const nodebrick = (filters) => `options={filters:{${filters}}}`;

/** A query, and how each style writes it. */
const SPELLINGS = [
  [
    { filter: { "/album/artist/name": { eq: "Lio" } } },
    'filter=/album/artist/name eq "Lio"',
    "filter[album.artist.name]=Lio",
    nodebrick("album/artist/name:$eq_Lio"),
  ],
  [
    { sort: ["/album/title:desc", "/reviewCount"] },
    "sort=/album/title:desc,/reviewCount",
    "sort=-album.title,reviewCount",
    "options={sort:{album/title:DESC,reviewCount:ASC}}",
  ],
  [
    { filter: { "/album": { eq: null } } },
    "filter=/album eq nil",
    "filter[album][null]=true",
    nodebrick("album:$eq_$null"),
  ],
  [
    { filter: { "/album/artist": { neq: null } } },
    "filter=/album/artist neq nil",
    "filter[album.artist][null]=false",
    nodebrick("album/artist:$neq_$null"),
  ],
  [
    some({ "/stars": { gte: 4 }, "/body": { eq: "ok" } }),
    'filter=/reviews some (/stars gte 4 and /body eq "ok")',
    "filter[reviews][some][stars][gte]=4&filter[reviews][some][body]=ok",
    nodebrick("reviews:$some:{stars:$gte_4,body:$eq_ok}"),
  ],
  [
    some({}),
    "filter=/reviews some ()",
    "filter[reviews][some][and]=",
    nodebrick("reviews:$some:{}"),
  ],
  [
    {
      filter: {
        "/album/tracks": {
          every: {
            or: [
              { "/id": { lt: 2 } },
              { "/credits": { none: { "/role": { eq: "voice" } } } },
            ],
          },
        },
      },
    },
    'filter=/album/tracks every (/id lt 2 or /credits none (/role eq "voice"))',
    "filter[album.tracks][every][or][0][id][lt]=2&filter[album.tracks][every][or][1][credits][none][role]=voice",
    nodebrick(
      "album/tracks:$every:{$or:{id:$lt_2,credits:$none:{role:$eq_voice}}}",
    ),
  ],
  [
    { filter: { "/labels/a.b~1c": { in: ["x", "y"] } } },
    'filter=/labels/a.b~1c in ["x","y"]',
    "filter[labels.a\\.b/c]=x,y",
    nodebrick("labels/a.b\\/c:$in_x_y"),
  ],
  [
    {
      fields: ["/name", "/album/title", "/credits/role"],
      include: ["album", "reviews"],
    },
    "fields=/name,/album/title,/credits/role&include=album,reviews",
    "fields[track]=name,album.title,credits.role&include=album,reviews",
    "options={fields:{name,album/title,credits/role},include:{album,reviews}}",
  ],
];

const readable = (search) => decodeURIComponent(search.replaceAll("+", " "));

describe.each(STYLES.map((style, at) => [style, at + 1]))("%s", (style, at) => {
  test.each(SPELLINGS.map((row) => [row[at], row[0]]))(
    "reads and writes %s",
    (url, query) => {
      const track = tracks[style];
      expect(track.parse(url).value).toEqual({
        sort: ["/id"],
        filter: {},
        limit: 20,
        ...query,
      });
      expect(readable(track.stringify(query))).toBe(url);
    },
  );

  test("keeps two conditions on one relation apart, and any key of a map as it is", () => {
    const keys = [
      "[x]",
      "-a",
      " a ",
      "a\\x5B",
      "$b,c:(d){e}",
      "__proto__",
      "and",
      "0",
      "é😀",
    ];
    const filter = {
      "/reviews": {
        some: { "/stars": { eq: 1 } },
        none: { not: { "/body": { eq: "" } } },
      },
      ...Object.fromEntries(keys.map((key) => [`/labels/${key}`, { eq: key }])),
      and: [{ "/reviews": { some: { "/stars": { eq: 5 } } } }],
    };
    const track = tracks[style];
    expect(track.parse(track.stringify({ filter })).value.filter).toEqual(
      filter,
    );
  });

  test("reads an expression, and a hook's part of a URL", () => {
    const track = tracks[style];
    expect(track.parseFilter("/reviews some (/stars gte 4)").value).toEqual(
      some({ "/stars": { gte: 4 } }).filter,
    );
    const { read, write } = track["~slice"];
    expect(read(write(SPELLINGS[6][0])).value).toMatchObject(SPELLINGS[6][0]);
  });

  test.each([
    [{ filter: { "/album/title": { eq: "a" } } }, ["/album/title"]],
    [{ sort: ["/album/artist/name"] }, ["/album/artist"]],
    [{ sort: ["/album/id"] }, ["/albumId"]],
    [{ sort: ["/stars"] }, ["/reviews/stars"]],
    [some({ "/track/name": { eq: "a" } }), ["/name"]],
    [{ search: "a" }, ["/album/title"]],
    [{ include: ["album"] }, ["/album/notes"]],
  ])("refuses %j under deny %j", (query, deny) => {
    const track = tracks[style];
    expect(track.parse(track.stringify(query), { deny }).error.name).toBe(
      "DeniedFieldError",
    );
  });
});

test.each([
  ["ordery", "filter=/reviews/stars gte 4", "/reviews some (/stars …)"],
  ["jsonapi", "filter[reviews.stars][gte]=4", "filter[reviews][some][stars]=…"],
  ["nodebrick", nodebrick("reviews/stars:$gte_4"), "reviews:$some:{stars:…}"],
  ["jsonapi", "sort=reviews.stars", "a record has many reviews"],
  ["jsonapi", "filter[album.titel]=a", 'Did you mean "album.title"?'],
  ["nodebrick", "options={sort:{album/titel}}", 'Did you mean "album/title"?'],
  ["jsonapi", "filter[album.artist.mentor.name]=a", "at most 2 relations"],
  ["jsonapi", "filter[reviews][stars]=4", '"some", "every", "none"'],
  ["jsonapi", "filter[reviews]=4", '"some", "every", "none"'],
  ["jsonapi", "filter[reviews][some]=false", "true, or a field"],
  ["jsonapi", "filter[reviews][some][stars]=x", "stars takes a 64-bit integer"],
  ["jsonapi", "filter[reviews][some][id]=1", 'Cannot filter by "id"'],
  ["jsonapi", "filter[album]=3", "album takes null"],
  ["jsonapi", "filter[album][title]=a", "filter[album.name]"],
  ["jsonapi", "fields[track]=album.title", 'unless include names "album"'],
  [
    "nodebrick",
    nodebrick("reviews:$any:{stars:$eq_1}"),
    '"$some", "$every", "$none"',
  ],
  ["nodebrick", nodebrick("reviews:{stars:$eq_1}"), ":$some:{…}"],
  ["nodebrick", nodebrick("reviews:$some"), ":$some:{…}"],
  ["nodebrick", nodebrick("album:$eq_3"), "album takes $null"],
  ["nodebrick", nodebrick("id:$in:{id:$eq_1}"), "Expected a condition"],
  ["nodebrick", nodebrick("$or:$some:{id:$eq_1}"), 'Expected ":{…}"'],
])("%s says what is wrong with %s", (style, url, words) => {
  expect(tracks[style].parse(url).error.message).toContain(words);
});

test.each([
  ["ordery", (name) => `filter=/album/artist/${name} gt 1`],
  ["jsonapi", (name) => `filter[album.artist.${name}][gt]=1`],
  ["nodebrick", (name) => nodebrick(`album/artist/${name}:$gt_1`)],
])(
  "%s treats a hidden field of a related resource as an unknown one",
  (style, url) => {
    const message = (name) =>
      tracks[style].parse(url(name)).error.message.replace(name, "");
    expect(message("royaltyRate")).toBe(message("royaltyRatz"));
  },
);

test.each([
  ["jsonapi", "filter[reviews][some][stars][gte]=&filter[album][null]=", {}],
  ["nodebrick", nodebrick("reviews:$none:{stars:$gte_},album:$eq_"), {}],
  ["jsonapi", "filter[reviews][some]=on", some({}).filter],
  ["jsonapi", "filter[album][neq]=null", { "/album": { neq: null } }],
  [
    "jsonapi",
    "filter[labels.a]=x&filter[labels.a]=y",
    { "/labels/a": { in: ["x", "y"] } },
  ],
])("%s reads what a form sends: %s", (style, url, filter) => {
  expect(tracks[style].parse(url).value.filter).toEqual(filter);
});

test("a lenient reading drops a faulty quantifier whole", () => {
  const url =
    "filter[id]=1&filter[reviews][none][stars]=x&filter[reviews][none][body]=a";
  const { value, ignored } = tracks.jsonapi.parse(url, { lenient: true });
  expect(value.filter).toEqual({ "/id": { eq: 1 } });
  expect(ignored.map(({ parameter }) => parameter)).toEqual([
    "filter[reviews][none][stars]",
  ]);
});

describe("JSON:API's fieldsets", () => {
  test("name a relation as a field, and reach into included types", () => {
    const url =
      "include=album.artist&fields[tracks]=name,album&fields[albums]=title,artist&fields[people]=x";
    expect(tracks.jsonapi.parse(url).value).toMatchObject({
      fields: ["/name", "/album"],
      includedFields: { albums: ["title", "artist"], people: ["x"] },
    });
  });

  test.each([
    [
      "fields[artist]=royaltyRate",
      "fields[artist]",
      'Cannot select "royaltyRate"',
    ],
    ["fields[album]=tracks", "fields[album]", "unless include names"],
    ["fields[album]=id&fields[albums]=id", "fields[albums]", "only once"],
  ])("are checked against their type: %s", (fieldset, parameter, words) => {
    const url = `include=album.artist&${fieldset}`;
    const { error } = tracks.jsonapi.parse(url);
    expect([error.parameter, error.message]).toEqual([
      parameter,
      expect.stringContaining(words),
    ]);
    const { value, ignored } = tracks.jsonapi.parse(url, { lenient: true });
    expect([value.include, ignored.length]).toEqual([["album.artist"], 1]);
  });
});
