import { expect, test } from "vitest";
import {
  annotated,
  array,
  faultsOf,
  integer,
  modelOf,
  object,
  pointersOf,
  ref,
  string,
} from "../load/folder.js";

const DEEP = 10_000;
const range = (length) => Array.from({ length }, (_, n) => n);
const defs = (count, make) =>
  Object.fromEntries(range(count).map((n) => [`s${n}`, make(n)]));

test.each([
  ["a.json", '{"properties":{"a":'.repeat(DEEP) + "{}" + "}}".repeat(DEEP)],
  ["a.json", "[".repeat(DEEP)],
  ["a.yaml", "{properties: {a: ".repeat(DEEP) + "{}" + "}}".repeat(DEEP)],
  ["a.yaml", "- ".repeat(DEEP) + "a"],
  [
    "a.yaml",
    range(1000)
      .map((n) => " ".repeat(n) + "items:")
      .join("\n"),
  ],
  [
    "a.yaml",
    "a0: &a0 []\n" +
      range(1000)
        .map((n) => `a${n + 1}: &a${n + 1} [*a${n}]`)
        .join("\n"),
  ],
])("deep nesting in %s is refused (%#)", (file, text) => {
  expect(faultsOf({ [file]: text })).toEqual([
    expect.stringMatching(/^a\.\w+:\d+:\d+ .*more than 256 levels deep/),
  ]);
});

test.each([
  ["lists", "[a]", (alias) => `[${Array(9).fill(alias)}]`],
  ["merge keys", "{ a: 1 }", (alias) => `{ <<: [${Array(9).fill(alias)}] }`],
])("an alias bomb of %s is refused", (_, first, next) => {
  const lines = range(12).map((n) => `a${n + 1}: &a${n + 1} ${next(`*a${n}`)}`);
  expect(
    faultsOf({
      "a.yaml": `type: object\na0: &a0 ${first}\n${lines.join("\n")}`,
    }),
  ).toEqual([
    expect.stringMatching(/^a.yaml:\d+:\d+ The aliases of this file expand/),
  ]);
});

test("an alias that holds itself is refused", () => {
  expect(
    faultsOf({ "a.yaml": "properties: &p\n  a: { properties: *p }" }),
  ).toEqual(["a.yaml:2:20 The alias *p holds itself. Use $ref for recursion."]);
});

const links = {
  $ref: (next) => next,
  allOf: (next) => ({ allOf: [next, { required: ["a"] }] }),
  oneOf: (next) => ({ oneOf: [next, object({ b: string })] }),
  properties: (next) => object({ next }),
  items: array,
};
test.each(
  Object.keys(links).flatMap((link) => [
    [link, "down"],
    [link, "up"],
  ]),
)("a long chain through %s, written %swards, is refused", (link, way) => {
  const length = 3000;
  const chain = Object.entries(
    defs(length, (n) => links[link](ref(`s${n + 1}`))),
  );
  chain.push([`s${length}`, object({ a: string })]);
  const $defs = Object.fromEntries(way === "up" ? chain.reverse() : chain);
  const root = way === "up" && link !== "items" ? {} : object({ a: ref("s0") });
  expect(faultsOf({ "a.json": { ...root, $defs } })).toEqual([
    expect.stringMatching(/^a.json:1:\d+ .*more than (256|1000) /),
  ]);
});

test("schemas that double at each step are gathered once", () => {
  for (const keyword of ["allOf", "oneOf"]) {
    const $defs = defs(60, (n) => ({
      [keyword]: [ref(`s${n + 1}`), ref(`s${n + 1}`)],
    }));
    $defs.s60 = object({ id: integer });
    const { resources } = modelOf({ "a.json": { ...ref("s0"), $defs } });
    expect(pointersOf(resources[0])).toEqual(["/id"]);
  }
});

test("many unions on one object are not multiplied out", () => {
  const allOf = range(40).map((n) => ({
    oneOf: [object({ [`a${n}`]: string }), object({ [`b${n}`]: string })],
  }));
  expect(
    pointersOf(modelOf({ "a.json": { allOf } }).resources[0]),
  ).toHaveLength(80);
});

const web = (count) => ({
  $defs: defs(count, () =>
    object({ id: integer, ...defs(count, (n) => ref(`s${n}`)) }),
  ),
});

test("30 schemas that all refer to each other share their shapes", () => {
  const { resources, notices } = modelOf({ "a.json": web(30) });
  const shapes = new Set(resources.map(({ shape }) => shape));
  expect(shapes.size).toBe(30);
  for (const resource of resources) {
    expect(pointersOf(resource)).toHaveLength(1 + 30 + 30 * 30);
    expect(
      resource.shape.properties
        .slice(1)
        .every(({ shape }) => shapes.has(shape)),
    ).toBe(true);
  }
  expect(notices).toEqual([]);
});

test("a depth that would give too many properties is lowered, or refused if it was chosen", () => {
  const schema = web(40);
  const { resources, notices } = modelOf(
    { "a.json": schema },
    { resource: ["s0"] },
  );
  expect(pointersOf(resources[0])).toHaveLength(41);
  expect(notices).toEqual([expect.stringContaining("end at a depth of 2")]);
  schema.$defs.s0 = annotated(schema.$defs.s0, { depth: 16 });
  expect(faultsOf({ "a.json": schema }, { resource: ["s0"] })).toEqual([
    expect.stringContaining("Lower it to 2"),
  ]);
});
