// From a schema's `search`, `timeZone` and `key` to what a user gets.

import { expect, it } from "vitest";
import { formatInspection, inspect } from "../../../generator/inspect.ts";
import { integer, modelOf, object } from "../../generator/load/folder.js";
import { generateIn, project } from "../../support/harness.js";
import { load } from "../../support/load.js";
import { record } from "../../support/project.js";

const string = { type: "string" };
const guest = (annotation) =>
  record(
    { name: string, at: { ...string, format: "date-time" } },
    { "x-ordery": annotation },
  );

it("searches by words, and reads a day in the schema's zone unless the call names one", async () => {
  const search = { fields: ["/id", "/name"], accents: "ignore" };
  const made = project({
    "schemas/guest.json": guest({ search, timeZone: "Asia/Tokyo" }),
  });
  await generateIn(made);
  const { guestMemory } = await load(
    made,
    'export * from "./generated/guest.db.js";',
  );
  const rows = [
    { id: 1, name: "Ana Gonçalves", at: "2025-03-09T15:00:00Z" },
    { id: 2, name: "Ana Lind", at: "2025-03-10T15:00:00Z" },
  ];
  const ids = (query, options) =>
    guestMemory.list(query, rows, options).data.map(({ id }) => id);

  expect(ids({ search: "goncalves ana" })).toEqual([1]);
  expect(ids({ search: "ana 2" })).toEqual([2]);
  const filter = { "/at": { eq: "2025-03-10" } };
  expect(ids({ filter })).toEqual([1]);
  expect(ids({ filter }, { timeZone: "UTC" })).toEqual([2]);
  expect(() => ids({ filter }, { timeZone: "Tokyo" })).toThrow("an IANA name");
});

it("limits the length of a search by words, with or without accents", async () => {
  const search = { fields: ["/name"] };
  const made = project({ "schemas/guest.json": guest({ search }) });
  await generateIn(made);
  const module = await load(made, 'export * from "./generated/guest.js";');
  const errorOf = (length) =>
    module.guest.parse({ search: "a".repeat(length) }).error?.name;
  expect([errorOf(200), errorOf(201)]).toEqual([undefined, "LimitError"]);
});

it.each([
  [{ search: ["/id"] }, '{ "fields": […] }'],
  [{ timeZone: "Europe/Pariss" }, "Europe/Paris"],
])("refuses %j with its mend", (annotation, mend) => {
  expect(() => modelOf({ "guest.json": guest(annotation) })).toThrow(mend);
});

it("names the resources with no key in one notice, and shows each key", async () => {
  const files = {
    "schemas/film.json": object({ film_id: integer }),
    "schemas/guest.json": guest({}),
    "schemas/log.json": object({ line: string }),
    "schemas/view.json": object({ line: string }, { "x-ordery": { key: [] } }),
  };
  expect(modelOf(files).notices).toEqual([
    expect.stringMatching(/no key in Film, Log, .*"key": "\/film_id"/),
  ]);
  const inspection = await inspect({ cwd: project(files).dir });
  expect(inspection.resources.map(({ key }) => key)).toEqual([
    [],
    ["/id"],
    [],
    [],
  ]);
  expect(formatInspection(inspection)).toContain("Key: /id");
});

it("links by offset where there is no key", async () => {
  const made = project({ "schemas/guest.json": guest({ key: [] }) });
  await generateIn(made);
  const module = await load(made, 'export * from "./generated/guest.js";');
  const page = { data: [{}, {}], next: null, prev: null };
  expect(module.guest.links("/?limit=2", page).next).toBe("/?limit=2&offset=2");
});
