// A user's program, written against commit 29f741c. It must compile and run unchanged.

import { createElement } from "react";
import { renderToString } from "react-dom/server";
import {
  bookKysely,
  bookMemory,
  bookMongodb,
  bookMysql,
  bookN1ql,
  bookPostgres,
} from "./generated/book.db.js";
import { useBookQuery } from "./generated/book.react.js";
import {
  book,
  BookFilterField,
  BookSortField,
  DeniedFieldError,
  Direction,
  Order,
  QueryError,
  searchForm,
  Target,
  type Book,
  type BookFilter,
  type BookQuery,
  type BookQueryInput,
  type OrderRecord,
  type Page,
} from "./generated/index.js";
import { memoryAdapter } from "./generated/runtime/react/adapters/memory.js";
import {
  QueryParamProvider,
  useQueryParam,
} from "./generated/runtime/react/index.js";
import {
  decodeQueryParams,
  NumberParam,
  withDefault,
} from "./generated/runtime/url/params.js";
import { parse, stringify } from "./generated/runtime/url/query-string.js";

const dune: Book = {
  id: 1,
  title: "Dune",
  price: 9.5,
  genre: "sf",
  rating: null,
  inStock: true,
  publishedOn: "1965-08-01",
  tags: ["new"],
  author: { name: "Herbert", born: 1920 },
};
const rows = [dune, { ...dune, id: 2, price: 25, cost: 3 }];

const filter: BookFilter = { [BookFilterField.Price]: { lt: 20 } };
const input: BookQueryInput = { sort: Order.desc(BookSortField.Price), filter };
const parsed = book.parse("?" + book.stringify(input), { lenient: true });
if (parsed.error) throw parsed.error;
const query: BookQuery = parsed.value;

const page: Page<Book> = bookMemory.list({ limit: 1, count: true }, rows);
const scoped = bookMemory.list({ fields: ["/id"] }, rows, {
  scope: { "/cost": { eq: 3 } },
});
const denied = book.parse("?sort=/price", { deny: ["/price"] }).error;
export const orderId: OrderRecord["id"] = "9007199254740993";

function Screen() {
  const [{ limit }] = useBookQuery();
  const [tab] = useQueryParam("tab", withDefault(NumberParam, 1));
  return `${limit} rows, tab ${tab}`;
}

export const seen = {
  query,
  ignored: parsed.ignored,
  page,
  scoped,
  links: book.links("/books?limit=1&view=grid", page),
  matches: bookMemory.matches(filter, dune),
  sorted: [...rows].sort(bookMemory.compare(["/price:desc"])).map((b) => b.id),
  denied: [denied instanceof DeniedFieldError, denied instanceof QueryError],
  problem: [denied?.toJSON().status, denied?.code, denied?.parameter],
  sort: String(book.parseSort("/price:DESC, /title").value),
  order: [Target.parse("/a/0").path, Order.parse("/a:desc").value.length],
  direction: Direction.DESC,
  filter: book.formatFilter(book.parseFilter('/genre in ["sf"]').value!),
  fields: book.fields,
  standard: book["~standard"].validate({ limit: "5" }),
  postgres: bookPostgres.where(filter, { firstParameter: 3 }).values,
  orderBy: bookMysql.orderBy(query.sort, { identifier: "b" }),
  indexes: bookPostgres.indexes(),
  mongodb: bookMongodb.find({ sort: ["/title"], filter: { "/id": { gt: 1 } } }),
  n1ql: bookN1ql.stringify(filter),
  kysely: [bookKysely.list, bookKysely.apply, bookKysely.page].map(
    (member) => typeof member,
  ),
  form: searchForm.parse("?q=dune&genres=sf,crime&inStock&medium=audio").value,
  formUrl: searchForm.stringify({ medium: "ebook", price: { max: 20 } }),
  params: decodeQueryParams({ n: NumberParam }, parse("n=7")),
  queryString: stringify({ b: [1, 2], a: "x y" }),
  html: renderToString(
    createElement(QueryParamProvider, {
      adapter: memoryAdapter("/?limit=5&tab=2"),
      children: createElement(Screen),
    }),
  ),
};
