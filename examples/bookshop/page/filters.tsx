import { useState } from "react";
import type { Shop } from "./use-shop.js";

type FacetPointer = Shop["request"]["facets"][number];

const AT_FIRST = 6;
const LABELS = new Map([
  ["true", "in stock"],
  ["false", "sold out"],
]);

export function Filters({ table, page, clear }: Shop) {
  // On a phone the books come first.
  const [isWide] = useState(() => matchMedia("(width >= 760px)").matches);
  const active = table.state.columnFilters.length;
  const shared = { table, page };
  return (
    <details className="filters" open={isWide}>
      <summary>Filters{active > 0 && ` (${active})`}</summary>
      <Choices {...shared} pointer="/genre" legend="Genre" />
      <Choices {...shared} pointer="/author/name" legend="Author" />
      <PriceRange table={table} />
      <Choices {...shared} pointer="/tags" legend="Edition" />
      <Choices {...shared} pointer="/inStock" legend="Availability" />
      <button onClick={clear}>Clear filters</button>
    </details>
  );
}

/** A checkbox for each value, with its count. Ticking one leaves the others' counts as they are. */
function Choices({
  table,
  page,
  pointer,
  legend,
}: Pick<Shop, "table" | "page"> & { pointer: FacetPointer; legend: string }) {
  const [showsAll, setShowsAll] = useState(false);
  const column = table.getColumn(pointer)!;
  const chosen = [column.getFilterValue() ?? []].flat().map(String);
  const counts = new Map(
    page?.facets[pointer].values.map(({ value, count }) => [`${value}`, count]),
  );
  const values = [...new Set([...counts.keys(), ...chosen])];
  const toggle = (value: string) =>
    column.setFilterValue(
      values.filter((one) => chosen.includes(one) !== (one === value)),
    );
  return (
    <fieldset>
      <legend>{legend}</legend>
      {values
        .filter(
          (value, at) => showsAll || at < AT_FIRST || chosen.includes(value),
        )
        .map((value) => (
          <label key={value}>
            <input
              type="checkbox"
              checked={chosen.includes(value)}
              onChange={() => toggle(value)}
            />
            <span>{LABELS.get(value) ?? value}</span>{" "}
            <small>{counts.get(value)?.toLocaleString("en")}</small>
          </label>
        ))}
      {values.length > AT_FIRST && (
        <button aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? "Show fewer" : `Show all ${values.length}`}
        </button>
      )}
    </fieldset>
  );
}

/** The hook reads the text as numbers, and reports what is none. */
function PriceRange({ table }: Pick<Shop, "table">) {
  const column = table.getColumn("/price")!;
  const value = column.getFilterValue();
  const ends = (Array.isArray(value) ? value : [value, value]) as (
    string | number | undefined
  )[];
  return (
    <fieldset className="range">
      <legend>Price</legend>
      {["from", "to"].map((end, at) => (
        <input
          key={end}
          inputMode="decimal"
          aria-label={`Price ${end}`}
          placeholder={end}
          value={ends[at] ?? ""}
          onChange={({ target }) =>
            column.setFilterValue(
              at === 0 ? [target.value, ends[1]] : [ends[0], target.value],
            )
          }
        />
      ))}
    </fieldset>
  );
}
