// Keys of maps that a client may type, arrays within arrays, and includes with many parents.

import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { knex } from "../../../../templates/orm/knex.ts";
import { idsOf } from "../../engines/walk.js";
import { connectKnex } from "../../orm/connections.js";
import {
  generateModules,
  integer,
  many,
  noted,
  object,
  one,
  resource,
  SUFFIXES,
  text,
} from "./schemas.js";
import { DRIVERS, IS_LONG } from "./drivers.js";

const filterable = (schema) => noted(schema, { filter: true });
const listOf = (properties) =>
  filterable({ type: "array", items: object(properties) });

const modules =
  IS_LONG &&
  (await generateModules({
    crate: resource(
      "Crate",
      {},
      {
        id: integer,
        labels: filterable({ type: "object", additionalProperties: integer }),
        boxes: listOf({ value: text, parts: listOf({ key: integer }) }),
      },
    ),
    node: resource(
      "Node",
      { include: ["children.parent", "children.eldest"] },
      {
        id: integer,
        parentId: integer,
        parent: one("node", { from: "/parentId" }),
        children: many("node", { to: "/parentId" }),
        eldest: many("node", { from: "/id", to: "/id", limit: 1 }),
      },
    ),
    line: resource(
      "Line",
      { key: [], include: ["node"] },
      { nodeId: integer, node: one("node", { from: "/nodeId" }) },
    ),
  }));

const KEYS = [
  'a"b',
  "a\\b",
  "\\?",
  "a.b",
  "$",
  "*",
  "[0]",
  "-x",
  "é😀",
  "a/b~",
  " ",
  "*/",
  ":id",
  "$1",
  "__proto__",
  "constructor",
  "'; --",
];
const BOXES = [
  [
    { value: "a", parts: [{ key: 1 }, { key: 2 }] },
    { value: "b", parts: [] },
  ],
  [
    { value: "a", parts: [{ key: 2 }] },
    { value: "b", parts: [{ key: 1 }] },
  ],
];
const CHILDREN = 3000;

async function createTables({ dialect, run }) {
  const json = { postgres: "JSONB", mysql: "JSON", sqlite: "TEXT" }[dialect];
  const values =
    dialect === "postgres" ? "$1, $2::text::jsonb, $3::text::jsonb" : "?, ?, ?";
  await run(
    `CREATE TABLE crate (id INT PRIMARY KEY, labels ${json}, boxes ${json})`,
    [],
  );
  for (const [at, key] of KEYS.entries())
    await run(`INSERT INTO crate VALUES (${values})`, [
      at,
      JSON.stringify({ [key]: 7 }),
      JSON.stringify(BOXES[at] ?? []),
    ]);
  const nodes = Array.from({ length: CHILDREN }, (_, at) => `(${at + 2}, 1)`);
  await run("CREATE TABLE node (id INT PRIMARY KEY, parent_id INT)", []);
  await run(`INSERT INTO node VALUES (1, 0), ${nodes.join()}`, []);
  await run("CREATE TABLE line (node_id INT)", []);
  await run("INSERT INTO line VALUES (3), (2), (3)", []);
}

describe.runIf(IS_LONG).each(DRIVERS)("on %s", (_, open) => {
  let driver;
  beforeAll(async () => createTables((driver = await open())));
  afterAll(() => driver.close());

  const backend = (name) => modules[name + SUFFIXES[driver.dialect]];
  const list = (name, query) => backend(name).list(query, driver.run);

  it("takes any text as a map's key", async () => {
    // Knex reads the SQL that it is given, in search of placeholders.
    const { db, close } = await connectKnex(driver);
    const adapter = knex({ [driver.dialect]: backend("crate") });
    for (const [at, key] of KEYS.entries()) {
      const pointer = "/labels/" + key.replace("~", "~0").replace("/", "~1");
      const query = {
        filter: { [pointer]: { gt: 6 } },
        fields: ["/id", pointer],
      };
      const data = [{ id: at, labels: { [key]: 7 } }];
      expect((await list("crate", query)).data, key).toEqual(data);
      expect((await adapter.list(query, db("crate"))).data, key).toEqual(data);
    }
    await close();
  });

  it("quantifies over an array within an array's items", async () => {
    const box = {
      "/value": { eq: "a" },
      "/parts": { some: { "/key": { eq: 1 } } },
    };
    const matching = async (condition) =>
      idsOf(
        (
          await list("crate", {
            filter: { "/boxes": condition, "/id": { lt: 3 } },
          })
        ).data,
      );
    expect(await matching({ some: box })).toEqual([0]);
    expect(await matching({ every: { "/parts": { some: {} } } })).toEqual([
      1, 2,
    ]);
  });

  it("includes for thousands of parents", async () => {
    const { data } = await list("node", {
      include: ["children.parent", "children.eldest"],
      limit: 1,
    });
    expect(data[0].children).toHaveLength(CHILDREN);
    const isRight = ({ id, parent, eldest }) =>
      parent.id === 1 && eldest.length === 1 && eldest[0].id === id;
    expect(data[0].children.every(isRight)).toBe(true);
  });

  it("sorts and includes from a resource with no key", async () => {
    const query = { sort: ["/node/id:desc"], include: ["node"], limit: 2 };
    const first = await list("line", query);
    const second = await list("line", { ...query, after: first.next });
    expect([...first.data, ...second.data].map(({ node }) => node.id)).toEqual([
      3, 3, 2,
    ]);
  });
});
