// All of the page's state. The URL holds it, and the other files only draw it.

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useTable } from "@tanstack/react-table";
import { bookClient } from "../../../generated/book.client.js";
import type { Book } from "../../../generated/book.js";
import { useBookTable } from "../../../generated/book.react.js";
import { columns, features } from "./columns.js";

const books = bookClient("/api/books", {
  // The next keystroke aborts a request that is still waiting, so it is never sent.
  async fetch(url, init) {
    await new Promise((resolve) => setTimeout(resolve, 100));
    return fetch(url, init);
  },
});

export function useShop() {
  const { query, options, setQuery, ignored } = useBookTable();
  const request = {
    ...query,
    include: ["author"],
    facets: ["/genre", "/author/name", "/tags", "/inStock"],
    stats: ["/price"],
  } as const;
  const result = useQuery({
    ...books.queryOptions(request),
    placeholderData: keepPreviousData,
    retry: false,
  });
  const table = useTable({
    features,
    columns,
    initialState: { columnVisibility: { "/tags": false, "/inStock": false } },
    ...options<Book>(result.data),
  });
  const clear = () =>
    setQuery({ filter: undefined, search: undefined, offset: undefined });
  return { table, request, result, page: result.data, ignored, clear };
}

export type Shop = ReturnType<typeof useShop>;
