// Random edits of the shop. Each changes it in place, and may leave it faulty.

import { RESOURCES, settingsOf } from "./shop.js";

const TYPES = [
  { type: "string" },
  { type: "integer" },
  { type: "integer", format: "int64" },
  { type: "number" },
  { type: "boolean" },
  ...["date", "date-time", "uuid", "decimal", "int64", "time"].map(
    (format) => ({
      type: "string",
      format,
    }),
  ),
  { enum: ["sf", "crime", "poetry"] },
  { enum: ["low", "mid", "high"] },
  { enum: [1, 2, 10] },
  { type: "array", items: { type: "string" } },
  { type: "array", items: { type: "integer" } },
];

const OPERATORS = ["eq", "neq", "in", "gt", "lte", "between", "contains"];

/** Mulberry32, with the ways in which the tests draw from it. */
export function dice(seed) {
  const next = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const shuffle = (list) =>
    list
      .map((item) => [next(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return {
    pick: (list) => list[Math.floor(next() * list.length)],
    some: (list, share = 0.5) => list.filter(() => next() < share),
    shuffle,
  };
}

/** Every property, also within objects and the items of arrays. */
function propertiesOf(parent, above = "") {
  return Object.entries(parent.properties ?? {}).flatMap(([name, schema]) => [
    { parent, name, schema, pointer: `${above}/${name}` },
    ...propertiesOf(schema.items ?? schema, `${above}/${name}`),
  ]);
}

const isLeaf = ({ schema }) =>
  !schema.properties &&
  !schema.items?.properties &&
  !schema.additionalProperties &&
  !schema["x-ordery"]?.relation &&
  !schema["x-ordery"]?.aggregate;

/** Sets a key to another of the choices, of which `undefined` removes it. */
function change({ pick }, holder, key, choices) {
  const current = JSON.stringify(holder[key]);
  holder[key] = pick(choices.filter((one) => JSON.stringify(one) !== current));
}

/** For a resource or a page state. */
const OF_PROPERTIES = {
  type({ leaf, pick }) {
    leaf.parent.properties[leaf.name] = { ...structuredClone(pick(TYPES)) };
  },
  nullable({ leaf: { schema } }) {
    const toggled = (list, one) =>
      list.includes(one) ? list.filter((at) => at !== one) : [...list, one];
    if (schema.enum) schema.enum = toggled(schema.enum, null);
    else schema.type = toggled([schema.type].flat(), "null");
  },
  required({ any: { parent, name } }) {
    parent.required = parent.required.includes(name)
      ? parent.required.filter((one) => one !== name)
      : [...parent.required, name];
  },
  members({ all, pick, shuffle, some }) {
    const { schema } = pick(all.filter((at) => at.schema.enum)) ?? {};
    if (schema)
      schema.enum = shuffle(some([...new Set([...schema.enum, "art"])], 0.85));
  },
  remove({ any: { parent, name } }) {
    delete parent.properties[name];
    parent.required = parent.required.filter((one) => one !== name);
  },
  add({ leaf: { parent }, pick, shuffle }) {
    const entries = [
      ...Object.entries(parent.properties),
      ["extra", structuredClone(pick(TYPES))],
    ];
    parent.properties = Object.fromEntries(pick([entries, shuffle(entries)]));
  },
  hidden: (at) =>
    change(at, settingsOf(at.any.schema), "hidden", [true, undefined]),
};

const ofProperty = (key, choices) => (at) =>
  change(at, settingsOf(at.leaf.schema), key, [...choices(at), undefined]);
const ofResource = (key, choices) => (at) =>
  change(at, settingsOf(at.root), key, [...choices(at), undefined]);
const ofRelation = (edit) => (at) => {
  const { schema } =
    at.pick(at.all.filter((one) => one.schema["x-ordery"]?.relation)) ?? {};
  if (schema) edit(at, schema["x-ordery"], schema["x-ordery"].relation);
};
const whitelist = ({ some, pointers, paths }) => [
  some([...pointers, ...paths], 0.7),
];

const OF_RESOURCES = {
  ...OF_PROPERTIES,
  order(at) {
    const { schema } = at.pick(at.all.filter((one) => one.schema.enum)) ?? {};
    if (schema)
      change(at, settingsOf(schema), "order", ["declared", undefined]);
  },
  operators: ofProperty("filter", ({ some }) => [
    false,
    some(OPERATORS),
    ["eq"],
  ]),
  sortable: ofProperty("sort", () => [false]),
  "nulls of a field": ofProperty("nulls", () => ["highest", "last"]),
  nulls: ofResource("nulls", () => ["highest", "last", "lowest"]),
  sort: ofResource("sort", whitelist),
  filter: ofResource("filter", whitelist),
  key: ofResource("key", () => [
    [],
    "/id",
    "/isbn",
    ["/stars", "/id"],
    ["/id", "/name"],
  ]),
  defaultSort: ofResource("defaultSort", ({ pick, pointers, paths }) => [
    pick([...pointers, ...paths]) + pick(["", ":desc"]),
    "/id",
  ]),
  limit: ofResource("limit", () => [{ default: 5 }, { max: 30 }, { max: 200 }]),
  search: ofResource("search", ({ pick, pointers, paths, root }) => {
    const fields =
      root["x-ordery"].search?.fields ?? root["x-ordery"].search ?? [];
    const more = [...fields, pick([...pointers, ...paths])];
    return [more, { fields: more }, { fields }, { fields, accents: "ignore" }];
  }),
  timeZone: ofResource("timeZone", () => [
    "Asia/Tokyo",
    "America/Lima",
    "Etc/UTC",
  ]),
  require: ofResource("require", ({ leaf }) => [[leaf.pointer]]),
  scoped: ofResource("scoped", ({ leaf }) => [[leaf.pointer]]),
  include: ofResource("include", ({ some, root }) => [
    some(root["x-ordery"].include ?? ["book"]),
  ]),
  facets: ofResource("facets", ({ some, leaves, paths }) => [
    some([...leaves, ...paths], 0.3),
  ]),
  stats: ofResource("stats", ({ some }) => [
    some(["/id", "/price", "/addedAt", "/author/born"]),
  ]),
  hops: ofResource("hops", () => [1, 3]),
  depth: ofResource("depth", () => [1]),
  name: ofResource("name", () => ["Thing"]),
  style: (at) =>
    change(at, at.project.config, "style", ["jsonapi", "nodebrick", "ordery"]),
  "closed relation": ofRelation((at, settings) =>
    change(at, settings, at.pick(["filter", "sort"]), [false, undefined]),
  ),
  join: ofRelation((at, _, relation) =>
    change(at, relation, at.pick(["from", "to"]), [
      "/authorId",
      "/editorId",
      "/stars",
      "/id",
    ]),
  ),
  "order of a relation": ofRelation((at, _, relation) =>
    change(at, relation, "sort", [
      "/stars:desc",
      "/postedAt",
      "/rating",
      "/level",
      "/id",
      undefined,
    ]),
  ),
  "limit of a relation": ofRelation((at, _, relation) =>
    change(at, relation, "limit", [1, undefined]),
  ),
  aggregate(at) {
    const schema = at.project.Book.properties.reviewCount;
    const choices = [
      { count: "/reviews" },
      { sum: "/reviews/stars" },
      { max: "/reviews/stars" },
    ];
    if (schema) change(at, settingsOf(schema), "aggregate", choices);
  },
};

const OF_PAGE_STATES = {
  ...OF_PROPERTIES,
  param: ofProperty("param", () => ["p", "q"]),
  default: (at) =>
    change(at, at.leaf.schema, "default", [
      ...(at.leaf.schema.enum ?? [true, 2, "x"]),
      undefined,
    ]),
  aliases: (at) =>
    change(at, settingsOf(at.root.properties.view ?? {}), "aliases", [
      { mid: "m" },
      { mid: "d" },
      undefined,
    ]),
  when: ofProperty("when", () => [
    { "/view": "low" },
    { "/view": "mid" },
    { "/used": true },
  ]),
  encoding: (at) =>
    change(at, settingsOf(at.any.schema), "encoding", [
      ...(at.any.schema.items
        ? ["comma", "index", "underscore"]
        : at.any.schema.properties
          ? ["dot", "pairs"]
          : ["digit", "flag"]),
      "json",
      undefined,
    ]),
};

/** These take nothing away. */
const HARMLESS = {
  "a new field"({ root, pick }) {
    // Without a key, the fields break ties in their order, and the nested ones come last.
    const { key } = settingsOf(root);
    if (key?.length !== 0)
      root.properties.spare ??= structuredClone(pick(TYPES));
  },
  "a new member"({ all, pick }) {
    const named = all.filter(
      ({ schema }) => typeof schema.enum?.[0] === "string",
    );
    pick(named)?.schema.enum.splice(1, 0, "new");
  },
  "lifted lists"({ root, all }) {
    for (const settings of [root, ...all.map(({ schema }) => schema)].map(
      settingsOf,
    )) {
      if (settings.filter !== true) delete settings.filter;
      // A key that may be sorted becomes the default sort, which is the same order.
      delete settings.sort;
    }
  },
  "greater limits"({ root }) {
    const settings = settingsOf(root);
    Object.assign(settings, {
      limit: { ...settings.limit, max: 500 },
      hops: 4,
    });
  },
};

const PATHS = {
  Book: [
    "/author/name",
    "/author/born",
    "/author/mentor/name",
    "/reviews/stars",
  ],
  Author: ["/mentor/name", "/books/title"],
  Review: ["/book/rating", "/book/level", "/book/author/name"],
};

export const EDITS = [
  ...Object.entries(HARMLESS).map(([name, edit]) => ({
    name,
    edit,
    of: ["Book", "Author", "Review"],
    isHarmless: true,
  })),
  ...Object.entries(OF_RESOURCES).map(([name, edit]) => ({
    name,
    edit,
    of: ["Book", ...RESOURCES],
  })),
  ...Object.entries(OF_PAGE_STATES).map(([name, edit]) => ({
    name: `${name} in a page state`,
    edit,
    of: ["Finder"],
  })),
];

/** A copy of the project with the edit made. */
export function edited(before, { edit, of }, random) {
  const project = structuredClone(before);
  const name = random.pick(of);
  const root = project[name];
  const all = propertiesOf(root);
  edit({
    ...random,
    project,
    root,
    all,
    any: random.pick(all),
    leaf: random.pick(all.filter(isLeaf)),
    pointers: all
      .filter((at) => at.parent === root)
      .map(({ pointer }) => pointer),
    leaves: all
      .filter((at) => at.parent === root && isLeaf(at))
      .map(({ pointer }) => pointer),
    paths: random.some(PATHS[name] ?? []),
  });
  return JSON.parse(JSON.stringify(project));
}
