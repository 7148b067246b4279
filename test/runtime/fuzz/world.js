// Three related tables that each have a column of every type, so that a rare type meets every
// feature: relations, aggregates, facets, words, and the paging of a resource with no key.

const INSTANTS = [
  "1969-12-31T23:59:59Z",
  "2018-11-04T03:30:00Z",
  "2025-03-10T23:30:00Z",
];
// São Paulo skipped the first of these local times, and had the second twice.
const DAYS = [
  "2018-11-04T00:30",
  "2019-02-16T23:30:00",
  "2025-03-10",
  "0001-01-01",
  "9999-12-31",
];
const UUIDS = [
  "0a1b2c3d-0000-4000-8000-00000000000f",
  "f01b2c3d-ffff-4000-8000-000000000001",
];
const LEVELS = ["low", "medium", "high"];
const NUMBERS = [9.5, 1e21, "1e70", "9007199254740992.5", "n/a"];

const digits = (format, as, pool, also) => ({
  type: "string",
  format,
  as,
  pool,
  also,
});
const instant = { type: "date-time", pool: INSTANTS, also: DAYS };
const level = { type: "enum", values: LEVELS, pool: LEVELS, order: "declared" };

/** As engines/fixture.js describes a field. Rows hold the `pool`, and filters name `also` too. */
export const COLUMNS = {
  id: { type: "integer", pool: [1, 2, 3] },
  owner: { type: "integer", pool: [1, 2, 3, 99], nullable: true },
  name: { type: "string", pool: ["ada", "bo cy", "10"], also: ["é\\%_"] },
  ratio: { type: "number", pool: [-0.5, 2], also: [1e300], nullable: true },
  day: { type: "date", pool: ["1999-12-31", "2025-03-10"] },
  at: { ...instant, nullable: true },
  seconds: { ...instant, as: "int8", storage: "epochSeconds" },
  millis: { ...instant, as: "int8", storage: "epochMillis", nullable: true },
  price: digits("decimal", "money", ["-0.05", "9.5", "10"], NUMBERS),
  cost: {
    ...digits("decimal", "text", ["9.50", "100"], NUMBERS),
    nullable: true,
  },
  serial: digits("int64", "int8", ["-9", "2", "10"], NUMBERS),
  hash: digits("uint64", "uint8", ["2", "10"], ["18446744073709551615"]),
  opens: digits(
    "time",
    "time",
    ["09:00:00", "23:59:59"],
    ["09:00", "11:00+02:00"],
  ),
  level: { ...level, nullable: true },
  grade: {
    ...level,
    as: "int2",
    stored: LEVELS.map((one, at) => [one, 5 - at]),
  },
  active: {
    type: "boolean",
    pool: [true, false],
    as: "char",
    stored: [
      [true, "Y"],
      [false, "N"],
    ],
  },
  ref: { type: "uuid", pool: UUIDS, as: "text", storage: "uppercase" },
  bytes: { type: "uuid", pool: UUIDS, as: "bytes", storage: "binary" },
  tags: { type: "array", items: "string", pool: ["a", "b"], nullable: true },
  flags: {
    ...level,
    order: undefined,
    type: "array",
    items: "enum",
    as: "set",
    storage: "set",
  },
};

/** What each item of the stored array `acts` has. */
export const ITEM = Object.fromEntries(
  ["name", "ratio", "at", "cost", "level"].map((one) => [one, COLUMNS[one]]),
);

/** Aggregates over `children`, as `[function, column]`. */
export const AGGREGATES = {
  size: ["count", "id"],
  takings: ["sum", "price"],
  mean: ["avg", "price"],
  latest: ["max", "at"],
  first: ["min", "seconds"],
};

export const WORLD = {
  Venue: { parent: "Venue", children: "Event" },
  Event: { parent: "Venue", children: "Ticket" },
  Ticket: { parent: "Event", isKeyless: true },
};

const own = Object.keys(COLUMNS).map((name) => "/" + name);
const inParent = (pointers) => pointers.map((pointer) => "/parent" + pointer);
const SUMMED = [
  "/ratio",
  "/day",
  "/at",
  "/millis",
  "/price",
  "/cost",
  "/serial",
];

/** The lists of a resource's x-ordery, from which its queries choose. */
export function listsOf(name) {
  const many = (...entries) => (WORLD[name].children ? entries : []);
  return {
    include: [
      "parent",
      "parent.parent",
      ...many("children", "children.parent"),
    ],
    facets: [
      ...own,
      ...inParent(own),
      ...many("/size", "/takings", ...own.map((one) => "/children" + one)),
      ...Object.keys(ITEM).map((one) => "/acts/" + one),
    ],
    stats: [
      ...SUMMED,
      ...inParent(SUMMED),
      ...many("/size", "/takings", "/latest"),
    ],
  };
}

const mapValues = (object, change) =>
  Object.fromEntries(
    Object.entries(object).map(([name, one]) => [name, change(one)]),
  );

function scalarSchema({ type, format, values }) {
  if (values) return { type: "string", enum: values };
  return /date|uuid/.test(type)
    ? { type: "string", format: type }
    : { type, format };
}

function propertySchema(field) {
  const { items, nullable, order, storage, stored } = field;
  const schema = items
    ? { type: "array", items: scalarSchema({ ...field, type: items }) }
    : scalarSchema(field);
  return {
    ...(nullable ? { anyOf: [schema, { type: "null" }] } : schema),
    "x-ordery": {
      order,
      storage,
      stored: stored && Object.fromEntries(stored),
    },
  };
}

function aggregateSchema([kind, column]) {
  const { type, format } = COLUMNS[column];
  const pointer = kind === "count" ? "/children" : `/children/${column}`;
  return {
    ...propertySchema({ type, format, nullable: !/count|sum/.test(kind) }),
    "x-ordery": { aggregate: { [kind]: pointer } },
  };
}

export function schemaOf(name) {
  const { parent, children, isKeyless } = WORLD[name];
  const refer = (target) => ({ $ref: `${target.toLowerCase()}.json` });
  const objectOf = (properties) => ({
    type: "object",
    required: Object.keys(properties),
    properties,
  });
  const schema = objectOf({
    ...mapValues(COLUMNS, propertySchema),
    ...(children && mapValues(AGGREGATES, aggregateSchema)),
    acts: {
      type: "array",
      items: objectOf(mapValues(ITEM, propertySchema)),
      "x-ordery": { filter: true },
    },
    labels: {
      type: "object",
      additionalProperties: { type: "string" },
      "x-ordery": { filter: true },
    },
  });
  schema.properties.parent = {
    ...refer(parent),
    "x-ordery": { relation: { from: "/owner" } },
  };
  if (children)
    schema.properties.children = {
      type: "array",
      items: refer(children),
      "x-ordery": { relation: { to: "/owner" } },
    };
  const search = {
    fields: [...own, ...inParent(["/name", "/at", "/price", "/tags"])],
    accents: name === "Event" ? "ignore" : undefined,
  };
  return {
    ...schema,
    title: name,
    "x-ordery": {
      ...listsOf(name),
      search,
      key: isKeyless ? [] : ["/id"],
      timeZone: "America/Sao_Paulo",
    },
  };
}
