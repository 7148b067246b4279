// Compiled by types.slow.test.js, beside generated code. Each marked line must be refused.

import * as tanstack from "@tanstack/react-router";
import {
  createRootRoute,
  createRoute,
  createRouter,
  Link,
} from "@tanstack/react-router";
import { book, type BookQuery } from "./generated/book.js";
import { tanstackRouterAdapter } from "./generated/runtime/react/adapters/tanstack-router.js";

export const adapter = tanstackRouterAdapter(tanstack);

const root = createRootRoute();
const books = createRoute({
  getParentRoute: () => root,
  path: "/books",
  validateSearch: book,
});
export const router = createRouter({ routeTree: root.addChildren([books]) });

declare module "@tanstack/react-router" {
  interface Register {
    router: typeof router;
  }
}

export function Links() {
  const query: BookQuery = books.useSearch();
  return [
    <Link to="/books" />,
    <Link to="/books" search={query} />,
    <Link to="/books" search={{ sort: ["/price:desc", "/title"], limit: 5 }} />,
    <Link to="/books" search={{ filter: { "/price": { lt: 20 } } }} />,
    <Link
      from="/books"
      to="."
      search={(now) => ({ ...now, limit: now.limit + 1 })}
    />,
    <Link
      from="/books"
      to="."
      search={(now) => ({ ...now, sort: ["/title"] })}
    />,
    // @ts-expect-error: there is no such field
    <Link to="/books" search={{ sort: ["/prize"] }} />,
    // @ts-expect-error: the field cannot be sorted
    <Link to="/books" search={{ sort: ["/inStock"], limit: 5 }} />,
    // @ts-expect-error: nor in a function
    <Link from="/books" to="." search={(q) => ({ ...q, sort: ["/prize"] })} />,
    // @ts-expect-error: there is no such field
    <Link to="/books" search={{ filter: { "/prize": { lt: 20 } } }} />,
    // @ts-expect-error: a price is a number
    <Link to="/books" search={{ filter: { "/price": { lt: "low" } } }} />,
    // @ts-expect-error: there is no such field
    <Link to="/books" search={{ fields: ["/prize"] }} />,
  ];
}

// What a framework parses from a URL is still an input.
type Given = NonNullable<(typeof book)["~standard"]["types"]>["input"];
export const given = (parsed: Record<string, string | string[]>): Given[] => [
  parsed,
  { sort: "/price:desc", limit: "5", filter: ["/id gt 1", "/id lt 9"] },
];
