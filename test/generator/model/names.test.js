import { expect, test } from "vitest";
import {
  annotated,
  array,
  faultsOf,
  integer,
  modelOf,
  namesOf,
  object,
  ref,
  string,
} from "../load/folder.js";

const thing = object({ id: integer });
const api = (schemas) => ({ openapi: "3.1.0", components: { schemas } });
const named = (...keys) =>
  modelOf({
    "api.json": api(Object.fromEntries(keys.map((key) => [key, thing]))),
  });

test("roots, components and definitions that describe objects are resources", () => {
  const model = modelOf({
    "plain.schema.json": { ...thing, $defs: { inner: thing } },
    "by-ref.json": { ...ref("a"), $defs: { a: thing } },
    "list.json": array(thing),
    "either.json": { oneOf: [thing, string] },
    "colour.json": { enum: ["red"] },
    "defs.json": {
      type: "object",
      definitions: { one: thing, text: string, $comment: "Shared." },
    },
    "swagger.json": {
      swagger: "2.0",
      definitions: { two: { allOf: [thing] } },
    },
    "gone.json": annotated(thing, false),
    "api.json": api({
      three: thing,
      tags: array(string),
      plain: { $ref: "plain.schema.json" },
    }),
  });
  expect(
    model.resources.map(({ name, definition }) => [name, definition]),
  ).toEqual([
    ["ByRef", null],
    ["Either", null],
    ["List", null],
    ["One", "one"],
    ["Plain", null],
    ["Three", "three"],
    ["Two", "two"],
  ]);
});

test.each([
  ["Order", "Order", "order", "order"],
  ["Error", "Error", "error", "error"],
  ["line_item", "LineItem", "lineItem", "line-item"],
  ["studio.v2.flow", "StudioV2Flow", "studioV2Flow", "studio-v2-flow"],
  ["DMChannel", "DMChannel", "dmChannel", "dm-channel"],
  ["USER_ROLE", "UserRole", "userRole", "user-role"],
  ["spec-v3.1", "SpecV3_1", "specV3_1", "spec-v3-1"],
  ["index", "Index", "index", "index-resource"],
  ["runtime", "Runtime", "runtime", "runtime-resource"],
  ["CON", "CON", "con", "con-resource"],
  ["default", "Default", "defaultResource", "default"],
  ["2fa", "Schema2fa", "schema2fa", "schema2fa"],
  ["../../x", "X", "x", "x"],
  ["?", "Schema", "schema", "schema"],
  ["книга", "Книга", "книга", "книга"],
  ["本", "本", "本Resource", "本"],
  ["पुस्तक", "पुस्तक", "पुस्तकResource", "पुस्तक"],
])("%s is named %s", (key, name, constant, module) => {
  expect(named(key).resources[0]).toMatchObject({ name, constant, module });
});

test("a name gives way to the exports of a shorter one, and keeps its table", () => {
  const { resources, notices } = named(
    "BookFilter",
    "Book",
    "BookPostgres",
    "UseBookQuery",
  );
  expect(
    resources.map(({ name, storage }) => [name, ...storage.table]),
  ).toEqual([
    ["Book", "book"],
    ["BookFilterResource", "book_filter"],
    ["BookPostgresResource", "book_postgres"],
    ["UseBookQueryResource", "use_book_query"],
  ]);
  expect(notices[0]).toContain(
    "BookFilter in api.json is called BookFilterResource",
  );
});

test("names that a case-blind disk would confuse are set apart, without taking another's", () => {
  expect(
    namesOf(named("userId", "UserID", "user_id", "UserIDResource")),
  ).toEqual(["UserIDResource", "UserIDResource2", "UserId", "UserIdResource3"]);
});

test("namesakes are told apart by folder or file, the same with --resource", () => {
  const files = {
    "user.json": thing,
    "v2/user.json": thing,
    "billing.json": api({ User: thing }),
  };
  expect(namesOf(modelOf(files))).toEqual(["BillingUser", "User", "V2User"]);
  expect(namesOf(modelOf({ ...files, "a.json": thing }))).toEqual([
    "A",
    "BillingUser",
    "User",
    "V2User",
  ]);
  expect(namesOf(modelOf(files, { resource: ["V2User"] }))).toEqual(["V2User"]);
});

test("a chosen name wins, and two of them are a fault", () => {
  const user = annotated(thing, { name: "User" });
  const { resources } = modelOf({ "user.json": thing, "z.json": user });
  expect(resources[0]).toMatchObject({
    name: "User",
    file: expect.stringMatching(/z.json$/),
  });
  expect(faultsOf({ "a.json": user, "b.json": user })).toEqual([
    expect.stringMatching(
      /^b.json:1:\d+ The name "User" clashes with User in a.json/,
    ),
  ]);
});

test("--resource reaches a definition, by its name or its key", () => {
  const files = {
    "order.json": {
      ...thing,
      $defs: { line_item: annotated(thing, { table: "lines" }) },
    },
  };
  expect(modelOf(files).notices).toEqual([
    expect.stringContaining("--resource LineItem reaches it"),
  ]);
  for (const name of ["LineItem", "line_item", "lineitem"]) {
    expect(namesOf(modelOf(files, { resource: [name] }))).toEqual(["LineItem"]);
  }
  expect(faultsOf(files, { resource: ["Ordr"] })).toEqual([
    expect.stringContaining('Did you mean "Order"?'),
  ]);
});

test("a schema takes the rules of one that it extends, but not its name or table", () => {
  const base = annotated(thing, {
    name: "Tome",
    table: "books",
    require: ["/id"],
  });
  const { resources } = modelOf({
    "book.json": base,
    "ebook.json": { allOf: [{ $ref: "book.json" }, object({ size: integer })] },
    "shelf.json": array({ $ref: "book.json" }),
    "wrapped.json": {
      ...ref("a"),
      $defs: { a: annotated(thing, { name: "Inner" }) },
    },
  });
  expect(
    resources.map(({ name, storage, spec }) => [
      name,
      ...storage.table,
      spec.require,
    ]),
  ).toEqual([
    ["Ebook", "ebook", ["/id"]],
    ["Inner", "inner", undefined],
    ["Shelf", "books", ["/id"]],
    ["Tome", "books", ["/id"]],
  ]);
});
