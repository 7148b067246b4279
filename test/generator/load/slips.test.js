import { describe, expect, test } from "vitest";
import {
  annotated,
  faultsOf,
  integer,
  modelOf,
  object,
  pointersOf,
  string,
} from "./folder.js";

const HEAD = "type: object\nproperties:\n  id: { type: integer }\n";
const yamlModel = (rest) => modelOf({ "a.yaml": HEAD + rest });
const noticesOf = (properties) =>
  modelOf({ "a.json": object({ id: integer, ...properties }) }).notices;

describe("a quoted YAML text that goes on with too little indentation", () => {
  test.each([
    [`"The name,\n  as printed"`, "The name, as printed"],
    [`'The name,\nas it''s printed'`, "The name, as it's printed"],
    [`"One.\n\nNote: \\"two\\"\n"`, 'One.\nNote: "two"'],
  ])("%j is read", (text, description) => {
    const [resource] = yamlModel(
      `  name:\n    description: ${text}\n    type: string\n  last: { type: boolean }\n`,
    ).resources;
    expect(resource.notes.get("/name").description).toBe(description);
    expect(pointersOf(resource)).toEqual(["/id", "/name", "/last"]);
  });

  test.each([
    `"Open\n    type: string\n`,
    `"Open\n    title: "Name"\n`,
    `'Open\n    writeOnly: true\n    title: the users'\n`,
  ])("is told from a quote that is never closed: %j", (text) => {
    expect(
      faultsOf({ "a.yaml": `${HEAD}  name:\n    description: ${text}` }),
    ).toEqual([
      expect.stringMatching(/^a.yaml:5:\d+ This is not valid YAML: .*quote/),
    ]);
  });
});

describe("Windows-1252", () => {
  const saved = (schema) => Buffer.from(JSON.stringify(schema), "latin1");

  test("is read in prose, with a notice", () => {
    const name = { ...string, description: "Caf\xe9 \x93\x805\x94" };
    const { resources, notices } = modelOf({
      "a.json": saved(object({ id: integer, name }, { title: "\xc9" })),
    });
    expect(resources[0].notes.get("/name").description).toBe("Café “€5”");
    expect(notices).toEqual([expect.stringMatching(/a\.json .*Windows-1252/)]);
  });

  test("leaves the UTF-8 around it as it is", () => {
    const file = Buffer.concat([
      Buffer.from(`${HEAD}  größe: { type: string }\n`),
      Buffer.from("# caf\xe9\n", "latin1"),
    ]);
    expect(pointersOf(modelOf({ "a.yaml": file }).resources[0])).toContain(
      "/größe",
    );
  });

  test.each([
    { "caf\xe9": string },
    { title: { enum: ["caf\xe9"] } },
    { description: annotated(string, { column: "caf\xe9" }) },
  ])("is refused where it would decide something: %j", (properties) => {
    expect(faultsOf({ "a.json": saved(object(properties)) })).toEqual([
      expect.stringContaining("Save the file as UTF-8"),
    ]);
  });
});

describe("a slip that JSON Schema allows gets a notice", () => {
  test.each([
    [{ type: "int" }, 'Did you mean "type": "integer"?'],
    [{ type: ["bool", "null"] }, '"type": "boolean"'],
    [{ type: "DateTime" }, '"type": "string", "format": "date-time"'],
    [{ type: "varchar(40)" }, '"type": "string"'],
    [{ type: "geometry" }, "Use one of object, array"],
    [
      { ...string, writeonly: true },
      'hides nothing. Did you mean "writeOnly"?',
    ],
    [{ ...string, write_only: true }, '"writeOnly"'],
    [{ ...string, writOnly: true }, '"writeOnly"'],
    [{ ...string, format: "Password" }, 'Did you mean "password"?'],
    [{ ...string, nulable: true }, '"nullable"'],
    [{ ...string, Enum: ["a"] }, '"enum"'],
    [{ ...string, enum: ["a", 1] }, "is left out"],
    [{}, '"format": "date-time"'],
  ])("%j", (schema, mend) => {
    const notices = noticesOf({ it: schema });
    expect(notices).toEqual([expect.stringContaining(mend)]);
    expect(notices[0]).toMatch(/^a\.json:1:\d+: /);
  });

  test("once, however often it stands", () => {
    const int = { type: "int" };
    expect(noticesOf({ a: int, b: int, c: int, d: int })).toEqual([
      expect.stringContaining(' and 1 more: "int"'),
    ]);
  });

  test("but not what is meant", () => {
    expect(
      noticesOf({
        any: annotated({}, { filter: false }),
        gone: annotated({ type: "int" }, false),
        writeonly: {
          ...string,
          readOnly: true,
          "x-nullable": true,
          "x-type": "a",
        },
        map: { type: "object", minProperties: 1, maxProperties: 2 },
        size: { type: ["integer", "null"], enum: [1, null] },
      }),
    ).toEqual([]);
  });
});

test("YAML values stay as written where the schema allows only text", () => {
  const [{ spec }] = yamlModel(`  a: { enum: [010, A1, 1.10], type: string }
  b: { type: [string, "null"], enum: [true, 1e3, 0x1F, null] }
  c: { type: string, const: 007 }
  d: { type: integer, enum: [010, 2] }
  e: { type: array, items: { type: string, enum: [1.0, 2.0] } }
`).resources;
  expect(Object.values(spec.fields).map(({ values }) => values)).toEqual([
    undefined,
    ["010", "A1", "1.10"],
    ["true", "1e3", "0x1F"],
    ["007"],
    [10, 2],
    ["1.0", "2.0"],
  ]);
});

describe("one cause gives one fault", () => {
  const more = { "x-ordery": { sort: ["/id"], table: "things", key: "/id" } };
  const config = { resources: { A: { limit: { max: 50 } } } };

  test.each([
    [object({ id: integer }, { ...more, type: "OBJECT" }), '"OBJECT"'],
    [object({ id: integer }, { ...more, type: "objekt" }), '"objekt"'],
    [object({ id: { type: "Integer" } }, more), '"Integer"'],
    [
      {
        type: "OBJECT",
        properties: { id: { type: "INTEGER" }, b: { type: "STRING" } },
      },
      "2 more",
    ],
  ])("%j", (schema, words) => {
    expect(
      faultsOf({ "a.json": schema, "ordery.config.json": config }),
    ).toEqual([expect.stringContaining(words)]);
  });

  test.each([
    ["  name:\n    type:\u00a0string\n    title: Name\n", "5:10"],
    ["  name:\n    type:\u00a0string\n", "5:10"],
    [
      "  name:\n    type: string\n    description:\u00a0A\n    title: Name\n",
      "6:17",
    ],
    ["  name: { type:\u00a0string }\n", "4:16"],
    ["  name:\n    type: \u00a0string\n", "5:11"],
    ["\u00a0\u00a0name: { type: string }\n", "4:1"],
    ["required:\n  -\u00a0id\n", "5:4"],
    ["  name:\n    type: string\n    writeOnly\u202f: true\n", "6:14"],
  ])("a special space in YAML: %j", (rest, place) => {
    expect(faultsOf({ "a.yaml": HEAD + rest })).toEqual([
      expect.stringMatching(
        `^a.yaml:${place} A no-break or other special space`,
      ),
    ]);
  });

  test("a code fence that came with a paste", () => {
    expect(faultsOf({ "a.yaml": "```yaml\n" + HEAD + "```\n" })).toEqual([
      expect.stringContaining("Markdown code fence"),
    ]);
  });

  test("a special space may stand in prose, or within a value", () => {
    const rest =
      "  size:\n    description: Prix\u00a0:\u00a0bas\n    enum: [5\u00a0kg]\n";
    expect(yamlModel(rest).resources[0].spec.fields["/size"].values).toEqual([
      "5\u00a0kg",
    ]);
  });
});
