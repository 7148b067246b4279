import { euros } from "./columns.js";
import type { Shop } from "./use-shop.js";

const ARIA_SORT = { asc: "ascending", desc: "descending" } as const;

export function BookTable({ table }: Pick<Shop, "table">) {
  return (
    <table aria-label="Books">
      <thead>
        <tr>
          {table.getHeaderGroups()[0]?.headers.map((header) => {
            const { id, column } = header;
            const sorted = column.getIsSorted();
            return (
              <th
                key={id}
                data-field={id}
                aria-sort={sorted ? ARIA_SORT[sorted] : undefined}
              >
                <button
                  disabled={!column.getCanSort()}
                  onClick={column.getToggleSortingHandler()}
                >
                  <table.FlexRender header={header} />
                </button>
              </th>
            );
          })}
        </tr>
      </thead>
      <tbody>
        {table.getRowModel().rows.map((row) => (
          <tr key={row.id} data-id={row.id}>
            {row.getVisibleCells().map((cell) => (
              <td key={cell.id} data-field={cell.column.id}>
                <table.FlexRender cell={cell} />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Pager({ table, result }: Pick<Shop, "table" | "result">) {
  const found = table.getRowCount().toLocaleString("en");
  const pages = table.getPageCount();
  // Not `disabled`, which would take the keyboard's focus away at either end of the list.
  const turn = (label: string, can: boolean, go: () => void) => (
    <button aria-disabled={!can} onClick={() => can && go()}>
      {label}
    </button>
  );
  return (
    <nav aria-label="Pages">
      <p role="status">
        {result.isFetching ? "Loading…" : result.data && `${found} found`}
      </p>
      {pages > 0 && (
        <span>
          Page {table.state.pagination.pageIndex + 1} of {pages}
        </span>
      )}
      {turn("Previous", table.getCanPreviousPage(), () => table.previousPage())}
      {turn("Next", table.getCanNextPage(), () => table.nextPage())}
    </nav>
  );
}

/** Of all the books that match, not only those on this page. */
export function Totals({ page }: Pick<Shop, "page">) {
  const price = page?.stats["/price"];
  if (!price || price.avg === null) return null;
  return (
    <footer>
      <span>Average {euros(price.avg)}</span>
      <strong>Total {euros(price.sum)}</strong>
    </footer>
  );
}
