import { expect, test } from "vitest";
import {
  annotated,
  array,
  faultsOf,
  integer,
  object,
  pointersOf,
  resourceOf,
  string,
} from "../load/folder.js";

const author = object({ name: string });
const posts = array(object({ title: string }));
const thing = (x, include = []) =>
  annotated(object({ id: integer, x }, { required: ["id", "x"] }), { include });

test.each([
  ["include names an array of objects", thing(posts, ["x"])],
  ["include names a path through it", thing(posts, ["x.comments"])],
  ["the schema says so", thing(annotated(author, { column: false }))],
  [
    "the config says so",
    thing(author),
    { fields: { "/x": { column: false } } },
  ],
  ["a scalar says so", thing(annotated(string, { column: false }))],
])("a property has no column when %s", (_, schema, config) => {
  const resource = resourceOf(schema, config);
  expect(pointersOf(resource)).toEqual(["/id"]);
  expect(Object.keys(resource.storage.properties)).toEqual(["/id"]);
  expect(resource.spec.parts).toBeUndefined();
  expect(resource.skipped).toEqual([
    { pointer: "/x", reason: expect.stringMatching(/^a relation/) },
  ]);
  expect(resource.shape.properties[1]).toMatchObject({
    name: "x",
    required: false,
    hidden: false,
  });
});

test.each([
  ["it has fields", thing(author, ["x"])],
  ["include does not name it", thing(posts, ["xs"])],
  ["it names one", thing(annotated(posts, { column: "x" }), ["x"])],
  [
    "the config names one",
    thing(annotated(posts, { column: false })),
    { fields: { "/x": { column: "x" } } },
  ],
])("a property keeps its column when %s", (_, schema, config) => {
  const { storage, spec } = resourceOf(schema, config);
  expect(storage.properties["/x"]).toEqual({ column: "x" });
  expect(spec.parts).toEqual(["/x"]);
});

test("column cannot be true", () => {
  expect(
    faultsOf({ "a.json": thing(annotated(posts, { column: true })) }),
  ).toEqual([expect.stringContaining("Give it a column's name, or false.")]);
});
