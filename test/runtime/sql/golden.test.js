// Shows each dialect's SQL in review. After a change that is meant, run: npx vitest run test/runtime/sql -u

import { expect, it } from "vitest";
import {
  bookMemory,
  bookMysql,
  bookPostgres,
  bookSqlite,
} from "../../../generated/book.db.ts";
import { book } from "../../../generated/book.ts";
import {
  orderMysql,
  orderPostgres,
  orderSqlite,
} from "../../../generated/order.db.ts";
import { order } from "../../../generated/order.ts";

/** The cursor after a first row with these values. */
function after(sort, row) {
  const rows = [1, 2].map((id) => ({ id, ...row }));
  return bookMemory.list({ sort: [sort], fields: ["/id"], limit: 1 }, rows)
    .next;
}

const TITLES = "fields=/id,/title";
const BOOKS = [
  "",
  `${TITLES}&sort=/price:desc&limit=5&offset=10&count=true`,
  `${TITLES}&filter=/price between 5,20 and /genre in ["sf","crime"]`,
  `${TITLES}&filter=not (/rating gte 4 or /inStock eq false)`,
  `${TITLES}&filter=/title ilike "the *" and /tags hasAny ["classic","short"]`,
  `${TITLES}&search=dune`,
  `${TITLES}&sort=/title&after=${after("/title", { title: "Dune" })}`,
  `${TITLES}&sort=/rating:desc&after=${after("/rating:desc", { rating: 4.5 })}`,
  `${TITLES}&sort=/author/name&filter=/author/born lt 1950`,
  `${TITLES}&filter=/reviews some (/stars gte 4)`,
  `${TITLES}&sort=/reviewCount:desc`,
  `${TITLES}&facets=/genre`,
];
const CUSTOMER = '/customerId eq "0a1b2c3d-0000-4000-8000-00000000000f"';
const ORDERS = [
  `fields=/id&filter=${CUSTOMER} and /placedAt eq "2025-03-10"`,
  `fields=/id&filter=${CUSTOMER} and /lines every (/quantity gt 1)`,
];

/** Each statement that `list` runs on an empty table, with a line for each clause. */
async function statementsOf(resource, backend, url) {
  const { error, value } = resource.parse("?" + url);
  if (error) throw error;
  let text = `-- ${resource["~contract"].spec.name}: ?${url}\n`;
  await backend.list(value, (sql, values) => {
    text +=
      sql.replace(
        / (FROM|WHERE|GROUP BY|ORDER BY|UNION ALL|(LEFT )?JOIN) /g,
        "\n  $1 ",
      ) + ";\n";
    if (values.length > 0) text += `-- with ${JSON.stringify(values)}\n`;
    return /COUNT\(\*\) AS ["`]count/.test(sql) ? [{ count: 0 }] : [];
  });
  return text;
}

it.each([
  ["postgres", bookPostgres, orderPostgres],
  ["mysql", bookMysql, orderMysql],
  ["sqlite", bookSqlite, orderSqlite],
])("writes the SQL in golden/%s.sql", async (dialect, books, orders) => {
  const statements = await Promise.all([
    ...BOOKS.map((url) => statementsOf(book, books, url)),
    ...ORDERS.map((url) => statementsOf(order, orders, url)),
  ]);
  await expect(statements.join("\n")).toMatchFileSnapshot(
    `golden/${dialect}.sql`,
  );
});
