import { expect, it } from "vitest";
import { memory } from "../../../templates/db/memory.ts";
import { defineStorage } from "../../../templates/db/storage.ts";
import { resourceWith } from "../query/resources.js";
import { idsOf } from "./catalogue.js";

const resource = resourceWith({
  fields: {
    "/id": { type: "integer" },
    "/title": { type: "string" },
    "/at": { type: "date-time", nullable: true },
  },
  parts: ["/friends"],
  search: ["/title"],
});
const items = memory(
  defineStorage(resource, {
    table: ["item"],
    indexes: [],
    properties: {
      "/id": { column: "id" },
      "/title": { column: "title" },
      "/at": { column: "at", optional: true },
      "/friends": { column: "friends", optional: true },
      "/tenant": { column: "tenant", hidden: true },
    },
    hidden: { "/tenant": { type: "integer" } },
    redact: [{ drop: ["tenant"], into: [["friends", 1]] }, { each: 0 }],
  }),
);

it("returns JSON, with nothing hidden or undeclared at any depth, and leaves the rows alone", () => {
  const friends = [{ id: 2, tenant: 7, friends: [{ id: 3, tenant: 7 }] }];
  const rows = [
    {
      id: 2n ** 53n + 1n,
      title: "a",
      at: new Date(0),
      tenant: 7,
      extra: 1,
      friends,
    },
  ];
  const before = structuredClone(rows);
  expect(items.list({}, rows).data).toEqual([
    {
      id: "9007199254740993",
      title: "a",
      at: "1970-01-01T00:00:00Z",
      friends: [{ id: 2, friends: [{ id: 3 }] }],
    },
  ]);
  expect(rows).toEqual(before);
});

it("keeps an or inside the scope, and refuses a scope with a hole in it", () => {
  const rows = [1, 2, 3].map((id) => ({ id, title: "a", tenant: id % 2 }));
  const filter = { or: [{ "/id": { eq: 1 } }, { "/id": { gt: 0 } }] };
  expect(
    idsOf(items.list({ filter }, rows, { scope: { "/tenant": { eq: 1 } } })),
  ).toEqual([1, 3]);
  expect(() =>
    items.list({}, rows, { scope: { "/tenant": { eq: undefined } } }),
  ).toThrow("not undefined");
  expect(() => items.list({ filter: { "/tenant": { eq: 1 } } }, rows)).toThrow(
    "Cannot filter by",
  );
});

it("orders text by code point", () => {
  const rows = ["😀", "\ufffd", "a", "Z"].map((title, id) => ({ id, title }));
  expect(rows.sort(items.compare(["/title"])).map((row) => row.title)).toEqual([
    "Z",
    "a",
    "\ufffd",
    "😀",
  ]);
});

it("answers thirty wildcards over ten kilobytes", () => {
  const row = { id: 1, title: "a".repeat(10_000) };
  expect(
    items.matches({ "/title": { like: "*a".repeat(30) + "b" } }, row),
  ).toBe(false);
  expect(items.matches({ "/title": { ilike: "*A".repeat(30) } }, row)).toBe(
    true,
  );
});

it("stops rather than lose rows, when a row lacks a value that the schema promises", () => {
  expect(() =>
    items.list({ sort: ["/title"], limit: 1 }, [{ id: 1 }, { id: 2 }]),
  ).toThrow("no string at /title");
});
