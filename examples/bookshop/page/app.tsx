import { Filters } from "./filters.js";
import { Inspector } from "./inspector.js";
import { BookTable, Pager, Totals } from "./table.js";
import { useShop } from "./use-shop.js";

export function App() {
  const shop = useShop();
  const { table, request, result, page, ignored, clear } = shop;
  return (
    <>
      <header>
        <h1>Bookshop</h1>
        <input
          type="search"
          aria-label="Search"
          placeholder="Search titles and authors: kovac winter"
          value={String(table.state.globalFilter)}
          onChange={(event) => table.setGlobalFilter(event.target.value)}
        />
        <a href="#books">Skip to the books</a>
      </header>

      <Filters {...shop} />

      <main id="books" tabIndex={-1} aria-busy={result.isFetching}>
        {ignored.map(({ parameter, message }, at) => (
          <p key={at} role="alert" className="notice">
            Ignored <code>{parameter}</code>. {message}
          </p>
        ))}
        <Pager table={table} result={result} />
        <BookTable table={table} />
        {result.isPending && <p className="blank">Fetching the books…</p>}
        {result.error && (
          <p role="alert" className="blank">
            The books could not be loaded. {result.error.message}
            <button onClick={() => void result.refetch()}>Try again</button>
          </p>
        )}
        {page?.data.length === 0 && (
          <p className="blank">
            {page.total ? "The list ends before this page." : "No books match."}
            <button onClick={clear}>Show all books</button>
          </p>
        )}
        <Totals page={page} />
      </main>

      <Inspector request={request} page={page} />
    </>
  );
}
