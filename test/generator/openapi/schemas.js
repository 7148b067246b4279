// Schemas that try the OpenAPI output: secrets, storage, recursion and awkward names.

import { record } from "../../support/project.js";

const text = { type: "string" };

export const AWKWARD = {
  "schemas/account.json": record(
    {
      tenant: { type: "string", format: "uuid" },
      email: { ...text, "x-ordery": { column: "column_xyzzy" } },
      xyzzy1: { ...text, writeOnly: true },
      xyzzy2: text,
      profile: {
        type: ["object", "null"],
        required: ["xyzzy3", "city"],
        properties: {
          city: text,
          xyzzy3: { ...text, "x-ordery": { hidden: true } },
          xyzzy4: text,
        },
      },
      logins: {
        type: "array",
        items: record({ xyzzy5: { ...text, format: "password" } }),
      },
      parent: { $ref: "#" },
    },
    {
      "x-ordery": {
        table: "table_xyzzy",
        require: ["/tenant"],
        search: ["/email"],
      },
    },
  ),
  "schemas/名前.json": record({
    ...Object.fromEntries(
      ["a.b", "a,b", "a b", "-1", "or", "名前", "a[b]", "`"].map((name) => [
        name,
        text,
      ]),
    ),
    point: {
      type: "array",
      prefixItems: [{ type: "number" }, { type: "number" }],
    },
    big: { type: "integer", format: "int64" },
    level: { enum: [1, 2, null], deprecated: true },
    at: {
      type: "string",
      format: "date-time",
      "x-ordery": { filter: ["between"] },
    },
    labels: { type: "array", items: { enum: ["a,b", "c"] } },
    counts: { type: "object", additionalProperties: { type: "integer" } },
  }),
  "schemas/query.json": {
    type: "object",
    properties: { note: text },
    "x-ordery": { sort: [], filter: [] },
  },
  "ordery.config.json": {
    resources: {
      Account: {
        fields: {
          "/xyzzy2": { hidden: true },
          "/profile/xyzzy4": { hidden: true },
        },
      },
    },
  },
};

const author = (name, born) => ({ name, born });

// prettier-ignore
export const BOOKS = [
  [1, "Dune", 12.5, "sf", 4.5, author("Frank Herbert", 1920)],
  [2, "Solaris", 9, "sf", null, author("Stanisław Lem", 1921)],
  [3, "The Big Sleep", 8, "crime", 4, author("Raymond Chandler", 1888)],
  [4, "Hyperion", 24, "sf", 4.2, author("Dan Simmons", 1948)],
  [5, "Beowulf", 6, "poetry", null, author("Anonymous", null)],
].map(([id, title, price, genre, rating, author]) => ({
  id, title, price, genre, rating, author, inStock: true, publishedOn: "1990-01-01", tags: [], cost: 1,
}));
