import { Ajv } from "ajv";
import { expect, test } from "vitest";
import configSchema from "../../../generator/config.schema.json";
import annotationSchema from "../../../generator/x-ordery.schema.json";
import {
  ARRAY_OPERATORS,
  TEXT_OPERATORS,
} from "../../../templates/query/operators.js";
import {
  annotated,
  array,
  faultsOf,
  integer,
  modelOf,
  namesOf,
  object,
  ref,
  resourceOf,
  string,
} from "../load/folder.js";

const book = object({
  id: integer,
  title: string,
  "xdm:price": { type: "number" },
  rating: { type: ["number", "null"] },
  tags: array(string),
  author: object({ name: string, born: integer }),
  lines: array(object({ n: integer })),
  cost: annotated(integer, { hidden: true }),
});
const withKeys = (keys) => resourceOf(annotated(book, keys));
const allowed = ({ spec }, allows) =>
  Object.keys(spec.fields).filter((at) => allows(spec.fields[at]));
const sortable = (resource) =>
  allowed(resource, (at) => at.type !== "array" && at.sortable !== false);
const filterable = (resource) =>
  allowed(resource, (at) => at.operators?.length !== 0);

test("defaults", () => {
  const { spec, storage } = resourceOf(book);
  expect(spec).toMatchObject({
    key: ["/id"],
    defaultSort: ["/id"],
    limit: { default: 20, max: 100 },
    parts: ["/author", "/lines"],
  });
  expect(storage).toMatchObject({ table: ["thing"], indexes: [["/id"]] });
});

test.each([
  [{}],
  [{ id: { type: ["integer", "null"] } }],
  [{ id: array(string) }],
  [{ id: { ...string, writeOnly: true } }],
])("%j has no key", (properties) => {
  const { spec, storage } = resourceOf(object(properties));
  expect([spec.key, spec.defaultSort, storage.indexes]).toEqual([[], [], []]);
});

test("whitelists", () => {
  const resource = withKeys({ sort: ["/title", "/author"], filter: ["/tags"] });
  expect(sortable(resource)).toEqual([
    "/title",
    "/author/name",
    "/author/born",
  ]);
  expect(filterable(resource)).toEqual(["/tags"]);
  expect(resource.spec).toMatchObject({ key: ["/id"], defaultSort: [] });
  for (const none of [[], false]) {
    const closed = withKeys({ sort: none, filter: none });
    expect([...sortable(closed), ...filterable(closed)]).toEqual([]);
  }
});

test("a switch on an object holds beneath it, but a resource's list stays its own", () => {
  const inner = object({ a: string, b: annotated(string, { sort: true }) });
  expect(
    sortable(resourceOf(object({ x: annotated(inner, { sort: false }) }))),
  ).toEqual(["/x/b"]);
  const $defs = {
    inner: annotated(inner, { filter: [], nulls: "last" }),
    tags: annotated(array(string), { filter: [] }),
  };
  const resource = resourceOf(
    object({ x: ref("inner"), tags: ref("tags") }, { $defs }),
  );
  expect(filterable(resource)).toEqual(["/x/a", "/x/b"]);
  expect(resource.storage.properties["/x/a"].nulls).toBeUndefined();
});

test("an array takes its items' aliases, and their ban on filters", () => {
  const keys = { aliases: { a: "b" }, filter: false };
  const $defs = { tag: annotated(string, { ...keys, sort: true }) };
  const { shape } = resourceOf(object({ tags: array(ref("tag")) }, { $defs }));
  expect(shape.properties[0].annotation).toEqual(keys);
});

test("every key of a resource reaches the specs, from the schema or the config", () => {
  const keys = {
    key: ["/title", "/id"],
    defaultSort: " /xdm:price:DESC , /title:asc,/xdm:price",
    search: ["/author/name"],
    include: ["author.agent"],
    require: ["/id"],
    limit: { max: 10 },
    table: "shop.books",
    nulls: "last",
    indexes: ["/cost,/xdm\\:price:desc"],
  };
  for (const { spec, storage } of [
    withKeys(keys),
    resourceOf(annotated(book, { table: "x" }), keys),
  ]) {
    expect(spec).toMatchObject({
      key: ["/title", "/id"],
      defaultSort: ["/xdm:price:desc", "/title"],
      search: ["/author/name"],
      include: ["author.agent"],
      require: ["/id"],
      limit: { default: 10, max: 10 },
    });
    expect(storage).toMatchObject({
      table: ["shop", "books"],
      nulls: "last",
      indexes: [["/cost", "/xdm:price:desc"]],
    });
  }
});

test("columns", () => {
  const column = (name) => annotated(string, { column: name });
  const properties = {
    _id: annotated(string, { storage: "objectId" }),
    htmlURL: column("link"),
    "createdAt-UTC": string,
    "+1": integer,
    "-1": integer,
    mixed: { type: ["string", "integer"] },
    tags: annotated(array(string), { storage: "array", nulls: "last" }),
    place: object({ city: column("city") }, { required: ["city"] }),
    up: { $ref: "#" },
  };
  const schema = object(properties, { required: Object.keys(properties) });
  expect(
    resourceOf(annotated(schema, { columnCase: "snake" })).storage.properties,
  ).toEqual({
    "/_id": { column: "_id", storage: "objectId" },
    "/htmlURL": { column: "link" },
    "/createdAt-UTC": { column: "created_at_utc" },
    "/+1": { column: "+1" },
    "/-1": { column: "-1" },
    "/mixed": { column: "mixed", plain: true },
    "/tags": { column: "tags", storage: "array", nulls: "last" },
    "/place": {},
    "/place/city": { column: "city" },
    "/up": { column: "up" },
    "/up/_id": { storage: "objectId" },
    "/up/tags": { nulls: "last" },
    "/up/up": {},
    "/up/up/_id": { storage: "objectId" },
    "/up/up/tags": { nulls: "last" },
  });
});

test.each([
  [{ srot: [] }, 'Unknown key "srot" on a resource. Did you mean "sort"?'],
  [
    { sort: ["/titel"] },
    'sort of Book names "/titel", which does not exist. Did you mean "/title"?',
  ],
  [{ sort: ["author.name"] }, 'Did you mean "/author/name"?'],
  [{ sort: "/title" }, "Give it a list"],
  [{ sort: ["/tags"] }, "is an array"],
  [{ filter: ["/cost"] }, "is hidden"],
  [{ filter: ["/lines/n"] }, 'lies within "/lines": an array of objects'],
  [{ filter: ["/author/name"], depth: 1 }, "Raise depth"],
  [{ search: ["/id"] }, "has the type integer"],
  [{ search: ["/author"] }, 'such as "/author/name"'],
  [{ include: ["/author"] }, "a dotted path"],
  [{ require: ["/id"], filter: [] }, "may not be filtered"],
  [{ key: "/cost" }, "is hidden"],
  [{ key: "/rating" }, "may be null"],
  [{ key: "id" }, 'Did you mean "/id"?'],
  [{ defaultSort: "/title", sort: ["/id"] }, "may not be sorted"],
  [{ defaultSort: "/title:dsc" }, "unknown direction"],
  [{ defaultSort: "-title" }, "is no pointer"],
  [{ indexes: ["/titel:desc"] }, 'Did you mean "/title"?'],
  [{ limit: { default: 200 } }, "is above its max, 100"],
  [{ limit: { mx: 5 } }, 'limit has no "mx". Did you mean "max"?'],
  [{ limit: { max: 0 } }, "a whole number"],
  [{ limit: 50 }, '{ "default": 20, "max": 100 }'],
  [{ nulls: "lats" }, 'Did you mean "last"?'],
  [{ table: "a..b" }, '"shop.books"'],
  [{ fields: {} }, 'Unknown key "fields"'],
  [[], "x-ordery cannot be []"],
])("%j on a resource is a fault", (keys, message) => {
  expect(faultsOf({ "book.json": annotated(book, keys) })).toEqual([
    expect.stringContaining(message),
  ]);
});

test.each([
  [annotated(string, { hiden: true }), 'Did you mean "hidden"?'],
  [annotated(string, { table: "t" }), "Move it to the resource"],
  [annotated(string, { filter: ["contain"] }), 'Did you mean "contains"?'],
  [
    annotated(integer, { filter: ["like"] }),
    "has the type integer, which has no like",
  ],
  [annotated(object({ a: string }), { filter: ["eq"] }), "has no operators"],
  [annotated(array(string), { sort: true }), "has no order"],
  [annotated(string, { storage: "array" }), "is for the type array"],
  [
    annotated(string, { column: "id" }),
    '"/id" and "/x" of Book are both in the column "id"',
  ],
  [annotated(string, { when: { id: 1 } }), 'Did you mean "/id"?'],
  [array(object({ a: annotated(string, { hidden: "yes" }) })), "true or false"],
  [{ ...string, "x-orderly": { hidden: true } }, 'Did you mean "x-ordery"?'],
  [object({ "x-ordery": {} }), "Move it up"],
])("%j as a property is a fault", (x, message) => {
  expect(faultsOf({ "book.json": object({ id: integer, x }) })).toEqual([
    expect.stringContaining(message),
  ]);
});

test("the faults of schemas and config come together, each at its place", () => {
  const schema = `type: object
x-ordery:
  sort: [/id, /idd]
  limit: { default: 1.5 }
properties:
  id: { type: integer, x-ordery: { filter: [like] } }
`;
  const config = `{ "resources": {
  "Bok": {},
  "Book": { "tabel": "t", "fields": {
    "/idd": { "sort": false },
    "/id": { "storage": "float4" } } } } }`;
  const faults = faultsOf({
    "book.yaml": schema,
    "ordery.config.json": config,
  });
  expect(
    faults.map((fault) =>
      fault.replace(/ .*?(Did you mean .*)?$/, " $1").trim(),
    ),
  ).toEqual([
    'book.yaml:3:15 Did you mean "/id"?',
    "book.yaml:4:21",
    "book.yaml:6:44",
    'ordery.config.json:2:3 Did you mean "Book"?',
    'ordery.config.json:3:13 Did you mean "table"?',
    'ordery.config.json:4:5 Did you mean "/id"?',
    "ordery.config.json:5:25",
  ]);
});

test("the config renames and leaves out, and may name schemas beside the one asked for", () => {
  const files = {
    "schemas/book.json": book,
    "schemas/author.json": book,
    "ordery.config.json": {
      resources: { Book: { name: "Tome" }, Author: false },
    },
  };
  expect(namesOf(modelOf(files, { inputs: [] }))).toEqual(["Tome"]);
  expect(namesOf(modelOf(files, { inputs: ["schemas/book.json"] }))).toEqual([
    "Tome",
  ]);
});

test("the JSON Schemas for editors are valid, and agree with the generator", () => {
  const ajv = new Ajv({ allowUnionTypes: true }).addSchema(
    annotationSchema,
    "x-ordery.schema.json",
  );
  const isConfig = ajv.compile(configSchema);
  const configOf = (fields) => ({
    resources: { Book: { sort: ["/id"], fields }, Author: false },
  });
  expect(isConfig(configOf({ "/id": { hidden: true } }))).toBe(true);
  expect(isConfig(configOf({ "/id": { hiden: true } }))).toBe(false);
  const { resource, property } = annotationSchema.definitions;
  expect(Object.keys(configSchema.definitions.resource.properties)).toEqual([
    ...Object.keys(resource.properties),
    "fields",
  ]);
  expect(property.properties.filter.items.enum).toEqual([
    ...new Set([...TEXT_OPERATORS, ...ARRAY_OPERATORS, "empty"]),
  ]);
});
