// SQLite lets a foreign key and its parent differ in collation, and goes by the parent's.

import { afterAll, describe, expect, it } from "vitest";
import { SQL_DRIVERS } from "../../engines/drivers.js";
import {
  aggregate,
  generateModules,
  integer,
  many,
  one,
  resource,
  text,
} from "./schemas.js";

const through = { table: "entry", from: "club_code", to: "cup_code" };
const code = { key: ["/code"] };

const { clubSqlite, playerSqlite } = await generateModules(
  {
    club: resource(
      "Club",
      {
        ...code,
        include: ["players", "first", "chants", "ground", "cups", "firstCup"],
        facets: ["/players/id"],
      },
      {
        code: text,
        name: text,
        players: many("player", { to: "/clubCode" }),
        first: many("player", { to: "/clubCode", sort: "/id:desc", limit: 1 }),
        chants: many("chant", { to: "/clubCode", sort: "/line", limit: 2 }),
        ground: one("ground", { to: "/clubCode" }),
        cups: many("cup", { through }),
        firstCup: many("cup", { through, limit: 1 }),
        size: aggregate(integer, { count: "/players" }),
      },
      ["ground"],
    ),
    player: resource(
      "Player",
      { include: ["club"] },
      { id: integer, clubCode: text, club: one("club", { from: "/clubCode" }) },
      ["club"],
    ),
    chant: resource("Chant", { key: [] }, { clubCode: text, line: text }),
    ground: resource("Ground", {}, { id: integer, clubCode: text }),
    cup: resource("Cup", code, { code: text }),
  },
  { db: ["sqlite"] },
);

const idsOf = (records) => records.map((one) => one.id ?? one.line ?? one.code);

describe.each([
  ["NOCASE", "BINARY", true],
  ["BINARY", "NOCASE", false],
])("a %s key that %s columns refer to", async (parent, child, isCaseless) => {
  const { run, close } = await SQL_DRIVERS["sql.js"]();
  afterAll(close);
  const [key, foreign] = [parent, child].map((name) => `TEXT COLLATE ${name}`);
  for (const [table, columns, rows] of [
    [
      "club",
      `code ${key} PRIMARY KEY, name TEXT`,
      "('ace', 'A'), ('bow', 'B')",
    ],
    [
      "player",
      `id INT, club_code ${foreign}`,
      "(1, 'ace'), (2, 'ACE'), (3, 'bow')",
    ],
    ["chant", `club_code ${foreign}, line TEXT`, "('ACE', 'a'), ('ace', 'b')"],
    ["ground", `id INT, club_code ${foreign}`, "(1, 'ACE')"],
    ["cup", `code ${key} PRIMARY KEY`, "('x'), ('y'), ('z')"],
    [
      "entry",
      `club_code ${foreign}, cup_code ${foreign}`,
      "('ACE', 'x'), ('ace', 'Y'), ('ace', 'z'), ('ace', 'Z')",
    ],
  ]) {
    await run(`CREATE TABLE ${table} (${columns})`, []);
    await run(`INSERT INTO ${table} VALUES ${rows}`, []);
  }
  const ofAce = isCaseless ? [1, 2] : [1];

  it("leads to the parent in a filter, a sort and an include", async () => {
    const players = async (query) => (await playerSqlite.list(query, run)).data;
    const filter = { "/club/name": { eq: "A" } };
    expect(idsOf(await players({ filter }))).toEqual(ofAce);
    expect(idsOf(await players({ filter: { not: filter } }))).toEqual(
      isCaseless ? [3] : [2, 3],
    );
    expect(idsOf(await players({ sort: ["/club/name"] }))).toEqual(
      isCaseless ? [1, 2, 3] : [2, 1, 3],
    );
    const included = await players({ include: ["club"] });
    expect(idsOf(included.filter(({ club }) => club?.name === "A"))).toEqual(
      ofAce,
    );
  });

  it("leads to the children in every kind of include", async () => {
    const include = [
      "players",
      "first",
      "chants",
      "ground",
      "cups",
      "firstCup",
    ];
    const [ace, bow] = (await clubSqlite.list({ include }, run)).data;
    expect(include.map((name) => idsOf([ace[name] ?? []].flat()))).toEqual(
      isCaseless
        ? [[1, 2], [2], ["a", "b"], [1], ["x", "y", "z"], ["x"]]
        : [[1], [1], ["b"], [], ["z"], ["z"]],
    );
    expect([ace.size, idsOf(bow.players)]).toEqual([ofAce.length, [3]]);
  });

  it.each([
    { "/players": { some: { "/id": { eq: 2 } } } },
    { "/ground/id": { eq: 1 } },
    { "/cups": { some: { "/code": { eq: "x" } } } },
    { "/cups": { some: { "/code": { eq: "y" } } } },
  ])("leads to the children in %j", async (filter) => {
    const { data } = await clubSqlite.list({ filter }, run);
    expect(idsOf(data)).toEqual(isCaseless ? ["ace"] : []);
  });

  it("leads to the children in a facet", async () => {
    const { facets } = await clubSqlite.list({ facets: ["/players/id"] }, run);
    expect(facets["/players/id"].values.map(({ value }) => value)).toEqual([
      ...ofAce,
      3,
    ]);
  });
});
