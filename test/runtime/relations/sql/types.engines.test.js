// Columns that are not compared as they are stored, as keys of relations and across them.

import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { exactMean, exactSum } from "../../../../templates/db/exact-sum.ts";
import { seeded } from "../../engines/random-query.js";
import { idsOf } from "../../engines/walk.js";
import { walked } from "./cases.js";
import {
  aggregate,
  generateModules,
  instant,
  integer,
  many,
  noted,
  number,
  one,
  orNull,
  resource,
  SUFFIXES,
} from "./schemas.js";
import { DRIVERS, IS_LONG } from "./drivers.js";

const decimal = { type: "string", format: "decimal" };
const int64 = { type: "string", format: "int64" };
const uuid = noted({ type: "string", format: "uuid" }, { storage: "binary" });
const level = noted(
  { enum: ["low", "high"] },
  { order: "declared", stored: { low: 9, high: 1 } },
);

const modules =
  IS_LONG &&
  (await generateModules({
    account: resource(
      "Account",
      { include: ["entries", "latest"] },
      {
        id: int64,
        code: uuid,
        level,
        credit: decimal,
        entries: many("entry", { to: "/accountId" }),
        latest: many("entry", {
          from: "/code",
          to: "/code",
          sort: "/at:desc",
          limit: 1,
        }),
        balance: aggregate(decimal, { sum: "/entries/amount" }),
        mean: aggregate(decimal, { avg: "/entries/amount" }),
        largest: aggregate(decimal, { max: "/entries/amount" }),
        fees: aggregate(decimal, { sum: "/entries/fee" }),
        meanFee: aggregate(number, { avg: "/entries/fee" }),
        opened: aggregate(instant, { min: "/entries/at" }),
      },
    ),
    entry: resource(
      "Entry",
      { include: ["account", "coded"] },
      {
        id: integer,
        accountId: int64,
        code: uuid,
        amount: orNull(decimal),
        fee: decimal,
        at: noted(instant, { storage: "epochSeconds" }),
        account: one("account", { from: "/accountId" }),
        coded: one("account", { from: "/code", to: "/code" }),
      },
      ["account", "coded"],
    ),
  }));

// Neighbours that a double cannot tell apart.
const ID = (at) => String(9007199254740992n + BigInt(at));
const random = seeded(3);
const digits = (most) =>
  random.list(1, most, () => random.between(0, 9)).join("");
const AMOUNTS = [
  ["0.10", "0.2", null],
  ["0.3"],
  ["12345678901234567890.01", "0.99", "-1"],
  ["-999999999.999999999", "-0.000000001"],
  ["1", "-1.000000000000000001"],
  [],
  ...Array.from({ length: 14 }, () =>
    Array.from(
      { length: 3 },
      () =>
        `${random.chance(0.5) ? "-" : ""}${BigInt(digits(30))}.${digits(18)}`,
    ),
  ),
];

async function createTables({ dialect, run }) {
  const type = { postgres: "BYTEA", mysql: "BINARY(16)", sqlite: "BLOB" }[
    dialect
  ];
  const bytes = (at) => {
    const hex = at.toString(16).padStart(32, "a");
    return dialect === "postgres" ? `'\\x${hex}'` : `X'${hex}'`;
  };
  const accounts = AMOUNTS.map(
    (_, at) =>
      `(${ID(at)}, ${bytes(at + 16)}, ${at % 2 ? 9 : 1}, '${10 - at}')`,
  );
  const entries = [...AMOUNTS.entries(), [99, ["5"]]]
    .flatMap(([at, amounts]) =>
      amounts.map((amount) => [at, amount && `'${amount}'`]),
    )
    .map(
      ([at, amount], n) =>
        `(${n + 1}, ${ID(at)}, ${bytes(at + 16)}, ${amount}, 0.${(n % 3) + 1}1, ${n * 60})`,
    );
  for (const text of [
    `CREATE TABLE account (id BIGINT PRIMARY KEY, code ${type}, level INT, credit VARCHAR(9))`,
    `CREATE TABLE entry (id INT PRIMARY KEY, account_id BIGINT, code ${type}, amount VARCHAR(60), fee DECIMAL(6, 2), at BIGINT)`,
    `INSERT INTO account VALUES ${accounts.join()}`,
    `INSERT INTO entry VALUES ${entries.join()}`,
  ])
    await run(text, []);
}

describe.runIf(IS_LONG).each(DRIVERS)("on %s", (_, open) => {
  let driver;
  beforeAll(async () => createTables((driver = await open())));
  afterAll(() => driver.close());

  const list = (name) => (query) =>
    modules[name + SUFFIXES[driver.dialect]].list(query, driver.run);
  const first = (count) => ({ "/id": { lt: ID(count) } });

  it("adds decimals exactly", async () => {
    const { data } = await list("account")({ limit: 50 });
    expect(data[0]).toMatchObject({
      ...{ balance: "0.30", mean: "0.15", largest: "0.2" },
      ...{ fees: "0.63", meanFee: 0.63 / 3, opened: "1970-01-01T00:00:00Z" },
    });
    expect(data[2].balance).toBe("12345678901234567890.00");
    expect(data.map(({ balance, mean }) => [balance, mean])).toEqual(
      AMOUNTS.map((all) => all.filter(Boolean)).map((amounts) => [
        exactSum(amounts),
        amounts.length > 0 ? exactMean(amounts) : null,
      ]),
    );
  });

  it.each([
    [{ filter: { "/balance": { eq: "0.3" } } }, [0, 1]],
    [{ filter: { "/balance": { in: [0, "-1000000000"] } } }, [3, 5]],
    [{ filter: { "/mean": { lte: 0 } } }, [3, 4]],
    [{ filter: { "/opened": { gt: "1970-01-01T00:04:00Z" } } }, [3, 4]],
    [{ sort: ["/balance"] }, [3, 4, 5, 0, 1, 2]],
    [{ sort: ["/mean:desc"] }, [2, 1, 0, 4, 3, 5]],
    [{ sort: ["/largest"] }, [5, 3, 0, 1, 4, 2]],
    [{ sort: ["/opened:desc"] }, [4, 3, 2, 1, 0, 5]],
  ])("takes aggregates as fields: %j", async (query, accounts) => {
    const filter = { ...first(6), ...query.filter };
    const records = await walked(list("account"), { ...query, filter }, 2);
    expect(idsOf(records)).toEqual(accounts.map(ID));
  });

  it.each([
    [{ sort: ["/account/level"] }, ["last", 4, 1, 5]],
    [{ sort: ["/coded/level:desc"] }, [5, 1, 4, "last"]],
    [{ sort: ["/account/credit"] }, ["last", 5, 4, 1]],
    [{ sort: ["/coded/id"] }, ["last", 1, 4, 5]],
    [{ sort: ["/account/balance:desc"] }, [5, 4, 1, "last"]],
    [
      {
        filter: { "/coded/level": { gt: "low" }, "/account/credit": { gt: 9 } },
      },
      [1],
    ],
  ])("reaches them through a to-one: %j", async (query, entries) => {
    const last = AMOUNTS.flat().length + 1;
    const filter = { "/id": { in: [1, 4, 5, last] }, ...query.filter };
    const records = await walked(list("entry"), { ...query, filter }, 1);
    expect(idsOf(records)).toEqual(
      entries.map((id) => (id === "last" ? last : id)),
    );
  });

  it("includes by 64-bit and binary keys", async () => {
    const { data } = await list("account")({
      filter: first(2),
      include: ["entries", "latest"],
    });
    expect(
      data.map(({ entries, latest }) => [idsOf(entries), idsOf(latest)]),
    ).toEqual([
      [[1, 2, 3], [3]],
      [[4], [4]],
    ]);
    const page = await list("entry")({
      offset: 2,
      limit: 2,
      include: ["account", "coded"],
    });
    expect(
      page.data.map(({ account, coded }) => [account.id, coded.id]),
    ).toEqual([
      [ID(0), ID(0)],
      [ID(1), ID(1)],
    ]);
  });
});
