import { expect, test } from "vitest";
import { compile } from "../../support/compile.js";
import { generateIn, project } from "../../support/harness.js";
import { record } from "../../support/project.js";

const string = { type: "string" };
const integer = { type: "integer" };

const SAME = `
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
`;

function browserCode(made) {
  return Object.entries(made.files("generated"))
    .filter(([path]) => !path.includes("/") && !path.endsWith(".db.ts"))
    .map(([, text]) => text)
    .join("\n");
}

test("each kind of schema has its type", async () => {
  const kinds = {
    wide: [{ type: "integer", format: "int64" }, "number | string"],
    day: [{ type: ["string", "null"], format: "date" }, "string | null"],
    size: [{ enum: [1, -2.5] }, "1 | -2.5"],
    tags: [
      { type: "array", items: { enum: ["a", "b", null] } },
      '("a" | "b" | null)[]',
    ],
    only: [{ type: "array", items: { const: "a" } }, '"a"[]'],
    point: [
      {
        type: "array",
        prefixItems: [integer, string],
        minItems: 2,
        items: false,
      },
      "[number, string]",
    ],
    row: [
      {
        type: "array",
        prefixItems: [string],
        minItems: 1,
        items: { type: ["integer", "null"] },
      },
      "[string, ...(number | null)[]]",
    ],
    map: [
      { type: "object", additionalProperties: integer },
      "{ [key: string]: number }",
    ],
    free: [{ type: "object" }, "{ [key: string]: unknown }"],
    anything: [{}, "unknown"],
    either: [{ oneOf: [string, record()] }, "string | { id: number }"],
  };
  const entries = Object.entries(kinds);
  const properties = Object.fromEntries(
    entries.map(([name, [schema]]) => [name, schema]),
  );
  const made = project({
    "schemas/thing.json": record(properties, { required: Object.keys(kinds) }),
    "use.ts": [
      'import type { Thing } from "./generated/thing.js";',
      SAME,
      ...entries.map(
        ([name, [, type]]) =>
          `export const ${name}: Same<Thing["${name}"], ${type}> = true;`,
      ),
      'export const optional: Same<Thing["id"], number | undefined> = true;',
    ].join("\n"),
  });
  await generateIn(made);
  expect(compile(made)).toBe("");
  expect(made.read("generated/thing.ts")).not.toMatch(/\bany\b/);
});

test("recursive schemas compile", async () => {
  const ref = (name) => ({ $ref: `#/$defs/${name}` });
  const made = project({
    "schemas/tree.json": record(
      {
        parent: { $ref: "#" },
        nest: ref("nest"),
        value: ref("value"),
        dictionary: ref("dictionary"),
      },
      {
        $defs: {
          nest: { type: "array", items: ref("nest") },
          dictionary: {
            type: "object",
            additionalProperties: ref("dictionary"),
          },
          value: {
            anyOf: [
              string,
              record({ inner: ref("value") }),
              { type: "array", items: ref("value") },
            ],
          },
        },
      },
    ),
    "use.ts": `import type { Tree } from "./generated/tree.js";
      export const tree: Tree = { id: 1, parent: { id: 2, nest: [[[]]] }, value: ["a", { id: 3, inner: [] }] };
      // @ts-expect-error A number is no value, however deep.
      export const wrong: Tree = { id: 1, value: [{ id: 3, inner: [4] }] };`,
  });
  await generateIn(made);
  expect(compile(made)).toBe("");
});

test("a hidden property is absent from browser code at every depth", async () => {
  const hidden = { type: "string", "x-ordery": { hidden: true } };
  const deep = (inner, levels) =>
    levels === 0 ? inner : record({ down: deep(inner, levels - 1) });
  const made = project({
    "schemas/user.json": record({
      concealed1: hidden,
      concealed2: string,
      list: {
        type: "array",
        items: record({ concealed3: { ...string, writeOnly: true } }),
      },
      map: {
        type: "object",
        additionalProperties: record({ concealed4: hidden }),
      },
      far: deep(record({ concealed5: hidden }), 12),
      either: {
        oneOf: [record({ concealed6: string }), record({ shown: string })],
      },
      vault: { type: "object", properties: { concealed7: hidden } },
    }),
    "ordery.config.json": {
      resources: {
        User: {
          fields: {
            "/concealed2": { hidden: true },
            "/either/concealed6": { hidden: true },
          },
        },
      },
    },
  });
  await generateIn(made);
  expect(browserCode(made)).toContain("shown?: string");
  expect(browserCode(made)).not.toMatch(/concealed/i);
  expect(compile(made)).toBe("");
});

test("a shape is declared once, beside its only user or among the shared types", async () => {
  const money = { $ref: "../parts/money.json" };
  const made = project({
    "parts/money.json": record({ cents: integer }),
    "parts/stamp.json": record({ ink: string }),
    "schemas/cart.json": record({ total: money, owner: { $ref: "user.json" } }),
    "schemas/user.json": record({
      credit: money,
      nickname: string,
      stamp: { $ref: "../parts/stamp.json" },
    }),
  });
  await generateIn(made);
  expect(
    browserCode(made).match(/cents\?: number|nickname\?: string/g),
  ).toHaveLength(2);
  expect(made.read("generated/shared.types.ts")).toContain(
    "export interface Money {",
  );
  expect(made.read("generated/user.ts")).toContain("export interface Stamp {");
  expect(made.read("generated/cart.ts")).toContain(
    'import type { User } from "./user.js";',
  );
  expect(compile(made)).toBe("");
});

test("shapes that double at every step give output that does not", async () => {
  const next = (level) => ({ $ref: `#/$defs/level${level + 1}` });
  const levels = Array.from({ length: 40 }, (_, level) => [
    `level${level}`,
    record(level < 39 ? { left: next(level), right: next(level) } : {}),
  ]);
  const made = project({
    "schemas/top.json": record(
      { first: next(-1) },
      { $defs: Object.fromEntries(levels) },
    ),
  });
  await generateIn(made);
  expect(made.read("generated/top.ts").length).toBeLessThan(10_000);
});

test("30 schemas that each refer to all the others compile", async () => {
  const names = Array.from({ length: 30 }, (_, index) => `node${index}`);
  const linksOf = (own) =>
    names
      .filter((name) => name !== own)
      .map((name) => [name, { $ref: `${name}.json` }]);
  const made = project(
    Object.fromEntries(
      names.map((name) => [
        `schemas/${name}.json`,
        record(Object.fromEntries(linksOf(name))),
      ]),
    ),
  );
  expect((await generateIn(made)).resources).toHaveLength(30);
  expect(browserCode(made).match(/node7\?: Node7;/g)).toHaveLength(29);
  expect(compile(made)).toBe("");
});
