import Knex from "knex";
import { expect, it } from "vitest";
import { postgres } from "../../../templates/db/postgres.js";
import { knex } from "../../../templates/orm/knex.js";
import { fixture } from "../engines/fixture.js";

const { storage } = fixture("Item", { "/id": { type: "integer" } });
const items = knex({ postgres: postgres(storage) });

/** Lists through a connection that has no records, and answers the count with these rows. */
function listCounting(rows) {
  const db = Knex({ client: "pg" });
  const answers = [[], rows];
  db.client.runner = () => ({ run: async () => answers.shift() });
  return items.list({ count: true }, db("item"));
}

it.each([["7"], [7n], [7]])("reads the count %o", async (count) => {
  expect((await listCounting([{ count }])).total).toBe(7);
});

it.each([
  [[]],
  [[{}]],
  [[{ COUNT: 7 }]],
  [[{ count: null }]],
  [[{ count: "" }]],
])("takes no missing count for 0: %j", (rows) =>
  expect(listCounting(rows)).rejects.toThrow(/count/),
);
