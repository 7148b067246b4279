import { expect, test } from "vitest";
import { trimmer } from "../../../templates/db/record.js";
import {
  annotated,
  array,
  faultsOf,
  integer,
  modelOf,
  object,
  pointersOf,
  ref,
  resourceOf,
  string,
} from "../load/folder.js";

const secret = { ...string, writeOnly: true };
const shown = ({ storage }, row) => trimmer({ spec: storage }, undefined)(row);

const user = object({ name: string, ssn: string });
const hideSsn = { fields: { "/ssn": { hidden: true } } };
const post = ($ref) => object({ id: integer, author: { $ref } });

test.each([
  ["a run that names one file", "user.json", { resources: { User: hideSsn } }],
  [
    "a config whose inputs are one file",
    "user.json",
    { inputs: ["schemas/post.json"], resources: { User: hideSsn } },
  ],
  [
    "a definition outside the inputs",
    "../lib.json#/$defs/Person",
    { resources: { Person: hideSsn } },
  ],
  ["a union", "../lib.json#/$defs/Either", { resources: { Either: hideSsn } }],
  [
    "a name that only the whole project gives",
    "v2/user.json",
    { resources: { V2User: hideSsn } },
  ],
])("the config hides in what a $ref leads to: %s", (_, target, config) => {
  const { resources } = modelOf(
    {
      "schemas/post.json": post(target),
      "schemas/user.json": user,
      "schemas/v2/user.json": user,
      "lib.json": {
        $defs: {
          Person: user,
          Either: { oneOf: [user, object({ name: string })] },
        },
      },
      "ordery.config.json": config,
    },
    { inputs: ["schemas/post.json"] },
  );
  expect(resources.map(pointersOf)).toEqual([["/id", "/author/name"]]);
  expect(shown(resources[0], { author: { name: "a", ssn: "1" } })).toEqual({
    author: { name: "a" },
  });
});

test("a config entry for a referred schema is checked", () => {
  const faults = (resources, more) =>
    faultsOf(
      {
        "post.json": post("user.json"),
        "user.json": user,
        "ordery.config.json": { inputs: ["post.json"], resources },
        ...more,
      },
      { inputs: undefined },
    );
  expect(faults({ User: { fields: { "/ssnn": { hidden: true } } } })).toEqual([
    expect.stringContaining('Did you mean "/ssn"?'),
  ]);
  expect(faults({ Userr: hideSsn })).toEqual([
    expect.stringContaining('Did you mean "User"?'),
  ]);
  const two = {
    "post.json": object({
      a: { $ref: "user.json" },
      b: { $ref: "v2/user.json" },
    }),
    "v2/user.json": user,
  };
  expect(faults({ User: hideSsn }, two)).toEqual([
    expect.stringContaining("user.json and one in v2/user.json"),
  ]);
});

test.each([
  { additionalProperties: secret },
  { unevaluatedProperties: secret },
  { patternProperties: { "^k": secret } },
  { additionalProperties: array(secret) },
])("the hidden values of %j beside properties are taken out", (map) => {
  const vault = object({ name: string }, map);
  const resource = resourceOf(object({ vault, all: array(vault) }));
  const stored = { name: "a", k1: "s" };
  expect(shown(resource, { vault: stored, all: [stored] })).toEqual({
    vault: { name: "a" },
    all: [{ name: "a" }],
  });
  expect(pointersOf(resource)).toEqual(["/vault/name"]);
});

test("a map of secrets spares the properties of another branch", () => {
  const vault = object({ name: string }, { additionalProperties: secret });
  const resource = resourceOf(
    object({ x: { oneOf: [vault, object({ n: integer })] } }),
  );
  expect(shown(resource, { x: { n: 1, k: "s" } })).toEqual({ x: { n: 1 } });
});

test("a map's values also describe the declared properties that they cover", () => {
  const resource = resourceOf(
    object({
      x: {
        allOf: [
          object({ k: object({ a: string }), n: integer }),
          { additionalProperties: object({ pin: secret }) },
        ],
      },
      y: object(
        { key_a: string, b: string },
        { patternProperties: { "^key_": secret } },
      ),
    }),
  );
  expect(pointersOf(resource)).toEqual(["/x/k/a", "/x/n", "/y/b"]);
  expect(
    shown(resource, {
      x: { k: { a: "a", pin: "s" } },
      y: { key_a: "s", b: "b" },
    }),
  ).toEqual({ x: { k: { a: "a" } }, y: { b: "b" } });
});

test("a bare object under a secret's name is hidden", () => {
  const bare = { type: "object", nullable: true };
  const resource = resourceOf(
    object({ refreshToken: bare, meta: bare, token: object({ id: integer }) }),
  );
  expect(resource.storage.redact).toEqual([{ drop: ["refreshToken"] }]);
});

test("a bare hidden: true hides, unless x-ordery says otherwise", () => {
  const a = { ...string, hidden: true };
  const resource = resourceOf(
    object({ a, b: annotated(a, { hidden: false }), hidden: string }),
  );
  expect(pointersOf(resource)).toEqual(["/b", "/hidden"]);
  expect(resource.storage.redact).toEqual([{ drop: ["a"] }]);
});

test("what a subtype hides is taken out wherever its base stands", () => {
  const $defs = {
    Pet: object({ kind: string }, { discriminator: { propertyName: "kind" } }),
    Dog: {
      allOf: [
        ref("Pet"),
        object({ chip: secret, tag: object({ pin: secret }) }),
      ],
    },
    Cat: { allOf: [ref("Pet"), object({ chip: string })] },
  };
  const narrowed = { ...ref("Pet"), required: ["kind"] };
  const resource = resourceOf(
    object(
      { pet: ref("Pet"), pets: array(narrowed), cat: ref("Cat") },
      { $defs },
    ),
  );
  const dog = { kind: "Dog", chip: "s", tag: { pin: "s" } };
  const safe = { kind: "Dog", tag: {} };
  const cat = { kind: "Cat", chip: "c" };
  expect(shown(resource, { pet: dog, pets: [dog], cat })).toEqual({
    pet: safe,
    pets: [safe],
    cat,
  });
  expect(pointersOf(resource)).toEqual(["/pet/kind", "/cat/kind", "/cat/chip"]);
});

test("a subtype counts in a run that does not name its file", () => {
  const { resources } = modelOf(
    {
      "schemas/post.json": post("pet.json"),
      "schemas/pet.json": object({ kind: string }, { discriminator: "kind" }),
      "schemas/dog.json": {
        allOf: [{ $ref: "pet.json" }, object({ chip: secret })],
      },
    },
    { inputs: ["schemas/post.json"] },
  );
  expect(shown(resources[0], { author: { chip: "s" } })).toEqual({
    author: {},
  });
});

test("what contains hides is taken out of every item", () => {
  const x = { type: "array", contains: object({ a: string, pin: secret }) };
  const resource = resourceOf(
    object({ x, y: { type: "array", contains: secret } }),
  );
  expect(shown(resource, { x: [{ a: "a", pin: "s" }, 1], y: ["s"] })).toEqual({
    x: [{ a: "a" }, 1],
  });
});
