import { orderyStyle } from "../../../templates/url/styles/ordery/style.ts";
import { defineResource } from "../../../templates/url/resource.ts";

const ODD_NAMES = [
  "+1",
  "-1",
  "a~1b",
  "xdm:id",
  "a.b",
  "a b",
  "it's",
  "2fa",
  "__proto__",
  "and",
  "名前",
  "a,b",
  "(a)",
  "[a]",
  'a"b',
  "a\\b",
  "a:desc",
  "a",
  "a&b=c#d%",
  " a ",
  "a\tb",
];

export const itemSpec = {
  name: "Item",
  fields: {
    "/id": { type: "integer" },
    "/title": { type: "string" },
    "/price": { type: "number" },
    "/rating": { type: "number", nullable: true },
    "/inStock": { type: "boolean" },
    "/genre": { type: "enum", values: ["sf", "crime", 'a "b"'] },
    "/stars": { type: "enum", values: [1, 2, 3], nullable: true },
    "/day": { type: "date" },
    "/at": { type: "date-time", nullable: true },
    "/uid": { type: "uuid" },
    "/tags": { type: "array", items: "string" },
    "/author/name": { type: "string" },
    "/author/born": { type: "integer", nullable: true },
    "/notes": { type: "string", sortable: false, operators: ["icontains"] },
    "/blurb": { type: "string", sortable: false, operators: [] },
    ...Object.fromEntries(
      ODD_NAMES.map((name) => ["/" + name, { type: "string" }]),
    ),
  },
  parts: ["/author"],
  key: ["/id"],
  defaultSort: ["/id"],
  limit: { default: 20, max: 100 },
  search: ["/title", "/author/name"],
  include: ["author", "author.agent"],
};

export const resourceWith = (changes = {}, style = orderyStyle) =>
  defineResource(style, { ...itemSpec, ...changes });

export const item = resourceWith();
