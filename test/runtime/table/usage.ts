// Compiled by types.slow.test.js, beside generated code. Each marked line must be refused.

import { useInfiniteQuery, useSuspenseQuery } from "@tanstack/react-query";
import { createColumnHelper, type ColumnDef } from "react-table-8";
import { bookClient } from "./generated/book.client.js";
import type { Book } from "./generated/book.js";
import { bookColumn, useBookTable } from "./generated/book.react.js";
import { useBooks as useEight } from "./eight.js";
import { useBooks as useNine } from "./nine.js";

const books = bookClient(new URL("http://localhost/books"), { fetch });

export async function client(): Promise<string[]> {
  // @ts-expect-error: there is no such field
  await books.list({ sort: ["/prize"] });
  // @ts-expect-error: there is no such member
  await books.list({ limt: 5 });
  for await (const book of books.records({ fields: ["/title"] })) {
    // @ts-expect-error: it was not asked for
    book.price.toFixed();
  }
  return (await books.list()).data.map(({ title }) => title);
}

export function useTitles(): (string | undefined)[] {
  const { data } = useInfiniteQuery(books.infiniteQueryOptions({ limit: 5 }));
  return [
    data?.pages[0]?.data[0]?.title,
    useSuspenseQuery(books.queryOptions()).data.data[0]?.title,
    useEight().table.getRow("1").original.title,
    useNine().table.getRow("1").original.title,
  ];
}

const price = bookColumn("/price");

export const columns: ColumnDef<Book>[] = [
  { ...bookColumn("/tags"), cell: ({ row }) => row.original.tags.join() },
  // @ts-expect-error: there is no such field
  bookColumn("/prize"),
  // @ts-expect-error: it is hidden
  bookColumn("/cost"),
  // @ts-expect-error: an id is a pointer
  bookColumn("price"),
];

export const typedCell = createColumnHelper<Book>().accessor(price.accessorFn, {
  ...price,
  cell: ({ getValue }) => getValue().toFixed(2),
});

export function useOperators() {
  useBookTable({ operators: { "/price": "lte", "/tags": "hasAll" } });
  // @ts-expect-error: a number has no such operator
  useBookTable({ operators: { "/price": "icontains" } });
  // @ts-expect-error: there is no such field
  useBookTable({ operators: { "/prize": "lte" } });
}
