// Whatever a schema calls things, the output compiles and its text stays text.

import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { generate } from "../../../generator/index.ts";
import { compile } from "../../support/compile.js";
import { unformatted } from "../../support/formatting.js";
import { Project, record } from "../../support/project.js";

const ODD_PROPERTIES = [
  ...[
    "+1",
    "-1",
    "a/b",
    "xdm:id",
    "a.b",
    "a b",
    "it's",
    "2fa",
    "__proto__",
    "and",
    "名前",
  ],
  ...[
    "properties",
    "required",
    "type",
    "deprecated",
    "$ref",
    "tsType",
    "constructor",
    "new",
  ],
  ...["_0", "$table0", "[k: string]", "a\nb", "$&", "7", "length"],
];
const ODD_VALUES = [
  '"',
  "'",
  "`",
  "${x}",
  "\\",
  "*/",
  "a\u2028_0: b",
  "\n$table0,\n",
  "$1",
];
const ODD_DESCRIPTION =
  "Ends */ here.\n$table0,\n_0: x\u2028/* `${y}` $&\n@ts-expect-error";
const ODD_RESOURCES = `
  Order Error Date index runtime default Record Query Resource Fields Storage
  Postgres Memory Page Target QueryError Conditions Array Object Promise
  undefined defineResource orderyStyle Root Odd OddFilter OddMemory
  OrderRecord shared.types 名前 exports require eval await Kysely
  createQueryHook`
  .trim()
  .split(/\s+/);

const pointerOf = (name) => `/${name.replaceAll("/", "~1")}`;
const text = { type: "string", description: ODD_DESCRIPTION };

const USE = `
import { Order, order, type OrderRecord, type Page } from "./generated/index.js";
import type { Order as Purchase } from "./generated/order.js";
import type { Odd } from "./generated/odd.js";

export const sort: Order = order.sort.asc("/id");
export const parsed = Order.parse("/id");
export const purchase: Purchase = { id: 1 };
export type Listed = Page<OrderRecord>;
export const names: (keyof Odd)[] = ${JSON.stringify(ODD_PROPERTIES)};
export const values: Odd["mark"][] = ${JSON.stringify(ODD_VALUES).replace("\u2028", "\\u2028")};
// @ts-expect-error It is none of them.
export const wrong: Odd["mark"] = "x";
`;

describe("odd names", () => {
  let project;
  beforeAll(async () => {
    const links = ODD_RESOURCES.map((name, index) => [
      `to${index}`,
      { $ref: `${name}.json` },
    ]);
    project = new Project({
      ...Object.fromEntries(
        ODD_RESOURCES.map((name) => [`schemas/${name}.json`, record()]),
      ),
      "schemas/hub.json": record(Object.fromEntries(links)),
      "schemas/Odd.json": record(
        {
          ...Object.fromEntries(ODD_PROPERTIES.map((name) => [name, text])),
          mark: { enum: ODD_VALUES },
          twin: { $ref: "OddFilter.json" },
        },
        { description: ODD_DESCRIPTION },
      ),
      "schemas/bare.json": { type: "object", properties: { blob: {} } },
      "schemas/PageState.json": record(
        { mark: { enum: ODD_VALUES }, ["__proto__"]: text },
        { "x-ordery": { kind: "params" } },
      ),
      "use.ts": USE,
    });
    project.link("react", "@types/react", "kysely");
    await generate({
      cwd: project.dir,
      db: ["postgres", "memory"],
      orm: ["kysely"],
      react: true,
    });
  });
  afterAll(() => project.remove());

  test("compile", () => {
    expect(compile(project)).toBe("");
  });

  test("compile to CommonJS", () => {
    const flags = {
      module: "commonjs",
      verbatimModuleSyntax: false,
      noEmit: false,
      outDir: "node_modules/.built",
    };
    expect(compile(project, { resolution: "bundler", flags })).toBe("");
  });

  test("are formatted", async () => {
    expect(await unformatted(project)).toEqual([]);
  });

  test("each have an enum member, cross the wire and reach SQL in quotes", async () => {
    const { odd, OddSortField } = await import(
      project.path("generated/odd.ts")
    );
    const { oddPostgres } = await import(project.path("generated/odd.db.ts"));
    for (const name of ODD_PROPERTIES) {
      const pointer = pointerOf(name);
      expect(Object.values(OddSortField)).toContain(pointer);
      const query = { sort: [pointer], filter: { [pointer]: { eq: "x" } } };
      const { value } = odd.parse(odd.stringify(query));
      expect(value).toMatchObject(query);
      expect(oddPostgres.where(value.filter).text).toContain(`"${name}"`);
    }
  });

  test("leave enum values and descriptions as text", async () => {
    const { odd } = await import(project.path("generated/odd.ts"));
    expect(odd.fields["/mark"].values).toEqual(ODD_VALUES);
    expect(project.read("generated/odd.ts")).toContain(
      " * Ends *\\/ here.\n * $table0,\n",
    );
  });

  test("give way in index.ts only where they must", () => {
    const index = project.read("generated/index.ts");
    expect(index).toContain("type Page as PageRecord");
    expect(index).not.toMatch(/type (Date|Error|OrderRecord) as/);
    expect(index).not.toMatch(/\.db\.js|\.react\.js/);
  });
});
