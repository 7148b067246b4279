import { expect, test } from "vitest";
import {
  faultsOf,
  integer,
  modelOf,
  object,
  pointersOf,
  ref,
  string,
} from "./folder.js";

const typeOfX = (files) =>
  modelOf(files, { inputs: ["in"] }).resources.at(-1).spec.fields["/x"]?.type;
const holder = ($ref, more) => object({ x: { $ref } }, more);

test.each([
  [
    "a path outside the inputs",
    {
      "in/a.json": holder("../a%20b.yaml#/Count"),
      "a b.yaml": "Count: { type: integer }",
    },
  ],
  [
    "an escaped pointer",
    {
      "in/a.json": holder("#/$defs/a~1b%20c", { $defs: { "a/b c": integer } }),
    },
  ],
  [
    "a list position",
    {
      "in/a.json": holder("#/$defs/a/oneOf/1", {
        $defs: { a: { oneOf: [string, integer] } },
      }),
    },
  ],
  [
    "an $id unrelated to the path",
    {
      "in/a.json": holder("urn:shop:n"),
      "in/z.json": { $id: "urn:shop:n", ...integer },
    },
  ],
  [
    "a relative $id",
    {
      "in/a.json": holder("n", { $id: "https://shop.test/s/a" }),
      "in/z.json": { $id: "https://shop.test/s/n#", ...integer },
    },
  ],
  [
    "a draft-04 id",
    {
      "in/a.json": holder("https://shop.test/n#"),
      "in/z.json": { id: "https://shop.test/n", ...integer },
    },
  ],
  [
    "an $anchor",
    {
      "in/a.json": holder("z.json#n"),
      "in/z.json": { $defs: { a: { $anchor: "n", ...integer } } },
    },
  ],
  [
    "an anchor in an $id",
    {
      "in/a.json": holder("#n", {
        definitions: { a: { $id: "#n", ...integer } },
      }),
    },
  ],
  [
    "a bundled schema's own pointer",
    {
      "in/a.json": holder("https://shop.test/b", {
        $defs: {
          n: string,
          b: { $id: "https://shop.test/b", ...ref("n"), $defs: { n: integer } },
        },
      }),
    },
  ],
  [
    "the file's root from a subschema with an id",
    {
      "in/a.json": object(
        { x: { $id: "/properties/x", ...ref("n") } },
        { $defs: { n: integer } },
      ),
    },
  ],
  [
    "a path, where the $id leads elsewhere",
    {
      "in/a.json": holder("z.json", { $id: "https://shop.test/a" }),
      "in/z.json": integer,
    },
  ],
  [
    "a neighbour outside the inputs, by $id",
    {
      "in/a.json": holder("https://shop.test/n.json", {
        $id: "https://shop.test/in/a.json",
      }),
      "n.json": { $id: "https://shop.test/n.json", ...integer },
    },
  ],
  [
    "the nearer of two with one $id",
    {
      "in/v1/n.json": { $id: "urn:n", ...string },
      "in/v2/n.json": { $id: "urn:n", ...integer },
      "in/v2/a.json": holder("urn:n"),
    },
  ],
])("a $ref finds %s", (_, files) => {
  expect(typeOfX(files)).toBe("integer");
});

test("references that lead nowhere are all reported, and cause no further fault", () => {
  expect(
    faultsOf({
      "author.yaml": "type: object",
      "book.yaml": `x-ordery: { sort: [/a/name, /b] }
properties:
  a: { $ref: autor.yaml }
  b: { $ref: "#/$defs/adress" }
  c: { $ref: "https://shop.test/money.json" }
  d: { $ref: "#nowhere" }
  e:
    $ref: #/$defs/address
  f: { $ref: //shop.test/money.json }
$defs:
  address: { not: { $ref: "author.yaml#/x" } }
`,
    }),
  ).toEqual([
    'book.yaml:3:14 The $ref "autor.yaml" names a file that does not exist. Did you mean "author.yaml"?',
    'book.yaml:4:14 The $ref "#/$defs/adress" points at nothing. Did you mean "address"?',
    expect.stringMatching(
      /^book.yaml:5:14 .* is remote, and nothing is ever fetched/,
    ),
    expect.stringMatching(/^book.yaml:6:14 .* Set that \$anchor/),
    expect.stringMatching(/^book.yaml:8:\d+ \$ref cannot be null.*in quotes/),
    expect.stringMatching(/^book.yaml:9:14 .* is remote/),
    expect.stringMatching(/^book.yaml:11:27 .* # has no "x"/),
  ]);
});

test("an $id that two files claim equally is a fault", () => {
  const twin = { $id: "urn:n", ...string };
  expect(
    faultsOf({ "a.json": holder("urn:n"), "b.json": twin, "c.json": twin }),
  ).toEqual([expect.stringContaining("fits the $id of b.json and c.json")]);
});

test("a broken file outside the inputs is reported at its own place", () => {
  const files = { "in/a.json": holder("../b.json"), "b.json": "{\n ]" };
  expect(faultsOf(files, { inputs: ["in"] })).toEqual([
    expect.stringMatching(/^b.json:2:2 /),
  ]);
});

test("a loop of references is a fault, and recursion is not", () => {
  const $defs = { a: ref("b"), b: { allOf: [ref("a")] } };
  expect(faultsOf({ "a.json": holder("#/$defs/a", { $defs }) })).toEqual([
    expect.stringContaining("leads back to itself"),
  ]);
  const { resources } = modelOf({
    "a.json": object({ id: integer, up: { $ref: "#" } }),
  });
  expect(pointersOf(resources[0])).toEqual(["/id", "/up/id", "/up/up/id"]);
});

test("a broken reference in a schema that is not wanted stops nothing", () => {
  const files = {
    "a.json": object({ id: integer }),
    "b.json": holder("gone.json"),
  };
  expect(faultsOf(files)).toHaveLength(1);
  expect(faultsOf(files, { resource: ["A"] })).toEqual([]);
  expect(
    faultsOf({ ...files, "ordery.config.json": { resources: { B: false } } }),
  ).toEqual([]);
});
