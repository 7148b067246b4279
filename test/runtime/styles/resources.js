// Resources built straight from the runtime, in each style.

import { memory } from "../../../templates/db/memory.ts";
import { defineStorage } from "../../../templates/db/storage.ts";
import { joinPointer } from "../../../templates/query/pointer.ts";
import { jsonapiStyle } from "../../../templates/url/styles/jsonapi/style.ts";
import { nodebrickStyle } from "../../../templates/url/styles/nodebrick/style.ts";
import { orderyStyle } from "../../../templates/url/styles/ordery/style.ts";
import { defineResource } from "../../../templates/url/resource.ts";

export const STYLES = {
  ordery: orderyStyle,
  jsonapi: jsonapiStyle,
  nodebrick: nodebrickStyle,
};

export const BOOK = {
  name: "Book",
  fields: {
    "/id": { type: "integer" },
    "/title": { type: "string", nullable: true },
    "/price": { type: "number" },
    "/listPrice": { type: "number", sortable: false },
    "/genre": { type: "enum", values: ["sf", "crime", "true_crime"] },
    "/rating": { type: "number", nullable: true },
    "/inStock": { type: "boolean" },
    "/date": { type: "date" },
    "/addedAt": { type: "date-time" },
    "/ref": { type: "uuid" },
    "/tags": { type: "array", items: "string" },
    "/author/name": { type: "string" },
    "/author/address/city": { type: "string" },
  },
  parts: ["/author", "/author/address"],
  key: ["/id"],
  defaultSort: ["/id"],
  limit: { default: 20, max: 100 },
  search: ["/title"],
  include: ["author", "author.agent"],
};

// prettier-ignore
const AWKWARD_NAMES = [
  "+1", "-1", "1", "0", "a/b", "xdm:id", "a.b", "a,b", "a b", " a", "a ", " ", "it's", "2fa", "名前",
  "a[b]", "a]", "[", "a(b)", "{a}", "a\\", "a\\.b", "\\x5B", "a_b", "a=b&c", "100%", "#", "?", "~1",
  "a:desc", "__proto__", "constructor", "toString", "and", "or", "not", "eq", "null", "field",
  "search", "$or", "$none", "$ref", "\\or",
];

export const AWKWARD = {
  ...BOOK,
  name: "OddBook",
  fields: {
    ...BOOK.fields,
    ...Object.fromEntries(
      [...AWKWARD_NAMES.map((name) => [name]), ["a", "b"], ["a", "0"]].map(
        (path) => [joinPointer(path), { type: "string", nullable: true }],
      ),
    ),
    "/state": { type: "enum", values: ["null", "", "a,b", "$null", "\\N"] },
    "/level": { type: "enum", values: [-1, 0, 2.5], nullable: true },
    "/sizes": { type: "array", items: "integer" },
  },
  include: ["author", "a,b", "$none", "a(b)/c"],
};

export function resourceIn(style, changes = {}) {
  return defineResource(STYLES[style], { ...BOOK, ...changes });
}

export function storageOf(resource) {
  const names = Object.keys(resource.fields).map((name) => name.split("/")[1]);
  const properties = Object.fromEntries(
    names.map((name) => [`/${name}`, { column: name, optional: true }]),
  );
  return defineStorage(resource, { table: ["book"], indexes: [], properties });
}

export function memoryOf(resource) {
  return memory(storageOf(resource));
}

/** The query, or a throw of the error. */
export function parsed(resource, input, options) {
  const { error, value } = resource.parse(input, options);
  if (error) throw error;
  return value;
}
