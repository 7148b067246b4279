import { describe, expect, test } from "vitest";
import { formatInspection, inspect } from "../../../generator/inspect.js";
import {
  annotated,
  array,
  faultsOf,
  folder,
  integer,
  object,
  pointersOf,
  ref,
  resourceOf,
  string,
} from "../load/folder.js";

const $defs = { text: string, colour: { enum: ["red", "blue"] } };
const holding = (x) => resourceOf(object({ x }, { required: ["x"], $defs }));

test.each([
  [{ type: "string", format: "email" }, { type: "string" }],
  [{ type: "string", format: "dateTime" }, { type: "date-time" }],
  [{ type: "string", format: "date" }, { type: "date" }],
  [{ type: "string", format: "uuid" }, { type: "uuid" }],
  [{ type: ["integer", "number"] }, { type: "number" }],
  [{ allOf: [{ type: "number" }, integer] }, { type: "integer" }],
  [{ ...ref("text"), format: "date" }, { type: "date" }],
  [{ const: 3 }, { type: "enum", values: [3] }],
  [{ enum: [true] }, { type: "boolean" }],
  [
    { type: "integer", oneOf: [{ const: 1 }, { const: 2 }] },
    { type: "enum", values: [1, 2] },
  ],
  [
    { anyOf: [ref("colour"), { const: "red" }, { const: "x" }] },
    { type: "enum", values: ["red", "blue", "x"] },
  ],
  [{ anyOf: [ref("colour"), string] }, { type: "string" }],
  [
    { allOf: [ref("colour")], enum: ["red", "x"] },
    { type: "enum", values: ["red"] },
  ],
  [
    { ...string, anyOf: [{ minLength: 3 }, { pattern: "a" }] },
    { type: "string" },
  ],
  [{ anyOf: [{ not: {} }, string] }, { type: "string" }],
  [
    array(ref("colour")),
    { type: "array", items: "enum", values: ["red", "blue"] },
  ],
  [{ enum: ["`${a}`", `"'*/`] }, { type: "enum", values: ["`${a}`", `"'*/`] }],
])("%j is %j", (schema, field) => {
  expect(holding(schema).spec.fields).toEqual({ "/x": field });
});

test.each([
  { type: ["string", "null"] },
  { ...string, nullable: true },
  { ...string, "x-nullable": true },
  { enum: ["a", null] },
  { ...string, enum: ["a", null] },
  { type: ["string", "null"], enum: ["a"] },
  { oneOf: [string, { type: "null" }] },
  { anyOf: [{ const: null }, ref("text")] },
  { ...ref("text"), nullable: true },
  { allOf: [ref("text"), { nullable: true }] },
  { anyOf: [{ anyOf: [string, { type: "null" }] }] },
])("%j admits null", (schema) => {
  const { spec, notes } = holding(schema);
  expect(spec.fields["/x"].nullable).toBe(true);
  expect(notes.get("/x").admitsNull).toBe(true);
});

test("a field can be nil through its parent, and a key never is", () => {
  const inner = object({ a: string }, { required: ["a"] });
  const { spec, notes } = resourceOf(
    object(
      {
        id: integer,
        firm: inner,
        optional: inner,
        nullable: { oneOf: [inner, { type: "null" }] },
      },
      { required: ["firm", "nullable"] },
    ),
  );
  expect(
    Object.entries(spec.fields).map(([at, { nullable }]) => [at, nullable]),
  ).toEqual([
    ["/id", undefined],
    ["/firm/a", undefined],
    ["/optional/a", true],
    ["/nullable/a", true],
  ]);
  expect(notes.get("/nullable/a").admitsNull).toBe(false);
});

test.each([
  [{}, "gives no type"],
  [true, "gives no type"],
  [{ type: "null" }, "always null"],
  [{ type: "file" }, '"file" is not one of JSON'],
  [{ type: ["string", "integer"] }, "several types"],
  [{ enum: ["a", 1] }, "several types"],
  [{ enum: [{}] }, "holds an object"],
  [{ enum: [2 ** 60] }, "beyond 2^53"],
  [{ allOf: [string, integer] }, "disagree"],
  [
    { type: "object", additionalProperties: string },
    "without named properties",
  ],
  [array(object({ a: string })), "array of objects"],
  [array(array(string)), "array of arrays"],
  [{ type: "array" }, "items have no type"],
  [{ $ref: "http://json-schema.org/draft-07/schema#" }, "gives no type"],
])("%j is skipped, and stays in the record", (schema, reason) => {
  const { spec, storage, skipped } = holding(schema);
  expect(skipped).toEqual([
    { pointer: "/x", reason: expect.stringContaining(reason) },
  ]);
  expect(spec).toMatchObject({ fields: {}, parts: ["/x"] });
  expect(storage.properties["/x"].column).toBe("x");
});

test("an integer is wide only if it can pass 2^53", () => {
  const wide = (more) =>
    holding({ ...integer, ...more }).shape.properties[0].shape.wide;
  expect(wide({ format: "int64" })).toBe(true);
  expect(wide({ maximum: 2 ** 63 })).toBe(true);
  expect(wide({ format: "int64", minimum: 0, maximum: 9 })).toBeUndefined();
  expect(wide({})).toBeUndefined();
});

test("tuple positions are fields in every draft", () => {
  for (const keyword of ["items", "prefixItems"]) {
    const { spec, storage } = holding({
      type: "array",
      [keyword]: [string, integer],
      minItems: 1,
    });
    expect(spec.fields).toEqual({
      "/x/0": { type: "string" },
      "/x/1": { type: "integer", nullable: true },
    });
    expect(storage.properties["/x"].tuple).toBe(true);
  }
});

test("fields end at the depth", () => {
  const schema = object({
    a: object({ b: object({ n: string, c: object({ d: string }) }) }),
  });
  expect(pointersOf(resourceOf(schema))).toEqual(["/a/b/n"]);
  expect(resourceOf(schema).skipped).toEqual([
    { pointer: "/a/b/c", reason: "its members lie deeper than 3 segments" },
  ]);
  expect(pointersOf(resourceOf(annotated(schema, { depth: 4 })))).toEqual([
    "/a/b/n",
    "/a/b/c/d",
  ]);
  expect(resourceOf(annotated(schema, { depth: 1 })).spec.parts).toEqual([
    "/a",
  ]);
});

describe("unions of objects", () => {
  const cat = object(
    { kind: { const: "cat" }, lives: integer },
    { required: ["kind", "lives"] },
  );
  const dog = object(
    { kind: { const: "dog" }, breed: string },
    { required: ["kind"] },
  );

  test("give optional fields, unless every branch requires one", () => {
    expect(resourceOf({ oneOf: [cat, dog] }).spec.fields).toEqual({
      "/kind": { type: "enum", values: ["cat", "dog"] },
      "/lives": { type: "integer", nullable: true },
      "/breed": { type: "string", nullable: true },
    });
  });

  test("add to an object's own properties, as then and else do", () => {
    const schema = object(
      { id: integer },
      {
        anyOf: [cat, { required: ["id"] }],
        if: { properties: { only: string } },
        then: dog,
        else: { properties: { id: { minimum: 1 } } },
      },
    );
    expect(pointersOf(resourceOf(schema))).toEqual([
      "/id",
      "/kind",
      "/lives",
      "/breed",
    ]);
  });

  test("a child that extends its parent's oneOf does not get its sibling's fields", () => {
    const child = (own) => ({ allOf: [ref("pet"), own] });
    const $defs = {
      pet: object({ name: string }, { oneOf: [ref("cat"), ref("dog")] }),
      cat: child(cat),
      dog: child(dog),
    };
    expect(pointersOf(resourceOf({ ...ref("cat"), $defs }))).toEqual([
      "/name",
      "/kind",
      "/lives",
    ]);
    expect(pointersOf(resourceOf({ ...ref("pet"), $defs }))).toEqual([
      "/name",
      "/kind",
      "/lives",
      "/breed",
    ]);
  });

  test("a value that may be any JSON is skipped", () => {
    const json = {
      anyOf: [
        string,
        array(ref("json")),
        { additionalProperties: ref("json") },
        ref("json"),
      ],
    };
    const { skipped } = resourceOf(
      object({ x: ref("json") }, { $defs: { json } }),
    );
    expect(skipped).toEqual([
      { pointer: "/x", reason: "it may have one of several types" },
    ]);
  });
});

test("one schema is one shape, however it is referred to", () => {
  const { shape } = resourceOf(
    object(
      {
        a: ref("place"),
        b: { ...ref("place"), description: "B" },
        c: { type: "object", allOf: [ref("place")], nullable: true },
        d: { oneOf: [{ type: "null" }, ref("place")] },
      },
      {
        $defs: { place: object({ city: string }, { description: "A place" }) },
      },
    ),
  );
  expect(new Set(shape.properties.map((at) => at.shape)).size).toBe(1);
  expect(shape.properties[0].shape.label).toBe("place");
  expect(shape.properties.map((at) => at.description)).toEqual([
    "A place",
    "B",
    "A place",
    "A place",
  ]);
});

test("every name is a field, with an enum member of its own", () => {
  const members = [
    ["+1", "Plus1"],
    ["-1", "Minus1"],
    ["a/b", "AB"],
    ["a.b", "ADotB"],
    ["a b", "ASpaceB"],
    ["xdm:id", "XdmId"],
    ["it's", "ItS"],
    ["2fa", "_2fa"],
    ["__proto__", "Proto"],
    ["constructor", "Constructor"],
    ["and", "And"],
    ["名前", "名前"],
    ["@id", "AtId"],
    ["id", "Id"],
    ["Id", "Id_2"],
    ["🙂", "U1F642"],
    ["properties", "Properties"],
    ["required", "Required"],
    ["type", "Type"],
    ["deprecated", "Deprecated"],
    ["$ref", "Ref"],
  ];
  const { notes } = resourceOf(
    object(Object.fromEntries(members.map(([name]) => [name, string]))),
  );
  expect(
    Array.from(notes, ([pointer, { member }]) => [
      pointer.slice(1).replace("~1", "/"),
      member,
    ]),
  ).toEqual(members);
});

test("a nested field gives way to a top-level one of the same words", () => {
  const { notes } = resourceOf(
    object({ user: object({ id: string }), userId: string }),
  );
  expect(Array.from(notes.values(), ({ member }) => member)).toEqual([
    "User_Id",
    "UserId",
  ]);
});

test("an empty name is skipped, and is no column", () => {
  const { spec, storage, skipped } = resourceOf(object({ "": string }));
  expect(skipped).toEqual([{ pointer: "/", reason: "its name is empty" }]);
  expect([spec.fields, spec.parts, storage.properties]).toEqual([
    {},
    undefined,
    {},
  ]);
});

test("keywords that are malformed are faults", () => {
  const text = `type: object
required: id
properties:
  a: string
  b: { type: strnig }
  c: { oneOf: { type: string } }
  d: { type: string, writeOnly: "true" }
  e: { type: object, properties: [], required: true }
`;
  expect(faultsOf({ "a.yaml": text })).toEqual([
    'a.yaml:2:11 required cannot be "id". Give it a list of names.',
    'a.yaml:4:6 "string" stands where a schema should. Write an object, such as { "type": "string" }.',
    'a.yaml:5:14 "strnig" is no JSON Schema type. Did you mean "string"?',
    "a.yaml:6:15 oneOf cannot be an object. Give it a list.",
    'a.yaml:7:33 writeOnly cannot be "true". Give it true or false.',
  ]);
});

test.each(["record", "", null])(
  "a record of the type %j is a fault",
  (type) => {
    expect(
      faultsOf({ "a.json": { type, properties: { id: integer } } }),
    ).toEqual([expect.stringMatching(/^a.json:1:9 .*Did you mean "object"/)]);
  },
);

test("inspect lists fields and what is left out", async () => {
  const cwd = folder({
    "schemas/api.json": {
      openapi: "3.0.3",
      components: {
        schemas: {
          user: object({
            age: annotated(
              { ...integer, nullable: true },
              { filter: ["lt", "eq"] },
            ),
            tags: array(string),
            password: string,
          }),
        },
      },
    },
  });
  const result = await inspect({ cwd });
  expect(result).toEqual({
    resources: [
      {
        name: "User",
        file: "schemas/api.json",
        definition: "user",
        key: [],
        relations: [],
        fields: [
          {
            pointer: "/age",
            type: "integer",
            nullable: true,
            sortable: true,
            operators: ["eq", "lt"],
          },
          {
            pointer: "/tags",
            type: "array",
            nullable: false,
            sortable: false,
            operators: ["has", "hasAny", "hasAll"],
          },
        ],
        skipped: [
          { pointer: "/password", reason: "hidden: named like a secret" },
        ],
      },
    ],
  });
  expect(formatInspection(result)).toBe(`User (schemas/api.json, user)
  Key: none, so pages go by offset
  Field  Type             Sort  Filter
  /age   integer or null  yes   eq lt
  /tags  array            no    yes

  Left out   Reason
  /password  hidden: named like a secret`);
});
