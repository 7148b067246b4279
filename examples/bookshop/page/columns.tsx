import * as tanstack from "@tanstack/react-table";
import type { Book } from "../../../generated/book.js";
import { bookColumn } from "../../../generated/book.react.js";

export const features = tanstack.tableFeatures({
  rowSortingFeature: tanstack.rowSortingFeature,
  columnFilteringFeature: tanstack.columnFilteringFeature,
  globalFilteringFeature: tanstack.globalFilteringFeature,
  rowPaginationFeature: tanstack.rowPaginationFeature,
  columnVisibilityFeature: tanstack.columnVisibilityFeature,
});

export const euros = (amount: number) =>
  amount.toLocaleString("en", { style: "currency", currency: "EUR" });

/** Rename a property in the schema, and its column stops compiling. */
export const columns: tanstack.ColumnDef<typeof features, Book>[] = [
  {
    ...bookColumn("/title"),
    header: "Title",
    cell: ({ row: { original: book } }) => (
      <>
        {book.title}{" "}
        <small>
          {[...book.tags, ...(book.inStock ? [] : ["sold out"])].join(" · ")}
        </small>
      </>
    ),
  },
  { ...bookColumn("/author/name"), header: "Author" },
  { ...bookColumn("/genre"), header: "Genre" },
  {
    ...bookColumn("/publishedOn"),
    header: "Year",
    cell: ({ row }) => row.original.publishedOn.slice(0, 4),
  },
  {
    ...bookColumn("/rating"),
    header: "Rating",
    cell: ({ row }) => row.original.rating?.toFixed(1) ?? "–",
  },
  { ...bookColumn("/reviewCount"), header: "Reviews", sortDescFirst: true },
  {
    ...bookColumn("/price"),
    header: "Price",
    cell: ({ row }) => euros(row.original.price),
  },
  // These two are filtered, but not shown.
  bookColumn("/tags"),
  bookColumn("/inStock"),
];
