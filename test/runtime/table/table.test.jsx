// @vitest-environment jsdom

// The table hook under the real TanStack Table 8 and 9, with rows from the memory back end.

import * as nine from "@tanstack/react-table";
import * as eight from "react-table-8";
import { describe, expect, test } from "vitest";
import { createColumnMaker } from "../../../templates/react/table/column.js";
import { createTableHook } from "../../../templates/react/table/table-hook.js";
import { mountHook, step } from "../react/harness.jsx";
import { BOOK, memoryOf, resourceIn } from "../styles/resources.js";

const ROWS = [
  ["Dune", 9.5, "sf", true, "1965-08-01", ["desert"]],
  ["Emma", 4, "crime", false, "1815-12-23", []],
  ["Dubliners", 12, "true_crime", true, "1914-06-15", ["city"]],
  ["Solaris", 9.5, "sf", false, "1961-01-01", ["sea", "space"]],
  ["1984", 20, "sf", true, "1949-06-08", ["city"]],
].map(([title, price, genre, inStock, date, tags], at) => ({
  id: at + 1,
  title,
  price,
  genre,
  inStock,
  date,
  tags,
  author: at ? { name: `Author ${at}` } : null,
}));

const features = nine.tableFeatures({
  rowSortingFeature: nine.rowSortingFeature,
  columnFilteringFeature: nine.columnFilteringFeature,
  globalFilteringFeature: nine.globalFilteringFeature,
  rowPaginationFeature: nine.rowPaginationFeature,
});

function useEight(options) {
  const { useReactTable: useIt, getCoreRowModel } = eight;
  return useIt({ ...options, getCoreRowModel: getCoreRowModel() });
}

function useNine(options) {
  return nine.useTable({ ...options, features });
}

test("a decimal's control compares, and keeps its digits", async () => {
  const fields = {
    "/id": { type: "integer" },
    "/sum": { type: "string", format: "decimal" },
  };
  const probe = await mountHook(
    "/",
    createTableHook(resourceIn("ordery", { fields, search: [] })),
  );
  for (const [value, condition] of [
    ["0.10000000000000000001", { eq: "0.10000000000000000001" }],
    [["1.10", ""], { gte: "1.10" }],
  ]) {
    await step(() =>
      probe.result.options().onColumnFiltersChange([{ id: "/sum", value }]),
    );
    expect(probe.result.query.filter).toEqual({ "/sum": condition });
  }
  await step(() =>
    probe.result.options().onColumnFiltersChange([{ id: "/sum", value: "1x" }]),
  );
  expect([
    probe.result.query.filter,
    probe.result.ignored[0].parameter,
  ]).toEqual([{}, "/sum"]);
});

test("an unknown column is refused in plain JavaScript too", () => {
  const column = createColumnMaker(resourceIn("ordery"));
  expect(() => column("/prize")).toThrow(
    'Cannot make a column of "/prize". Did you mean "/price"?',
  );
});

describe.each([
  [8, useEight],
  [9, useNine],
])("TanStack Table %i", (_, useTable) => {
  async function open(url, { style = "ordery", spec, ...hookOptions } = {}) {
    const fields = { ...BOOK.fields, "/ref": { type: "uuid", operators: [] } };
    const book = resourceIn(style, { fields, ...spec });
    const useBookTable = createTableHook(book);
    const columns = [
      ...[...Object.keys(fields), "/author"].map(createColumnMaker(book)),
      { id: "initial", accessorFn: (row) => row.title[0] },
    ];
    const pages = new WeakMap();
    const probe = await mountHook(url, function useScreen() {
      const { query, options, ignored, setQuery } = useBookTable(hookOptions);
      if (!pages.has(query)) pages.set(query, memoryOf(book).list(query, ROWS));
      return {
        table: useTable({ columns, ...options(pages.get(query)) }),
        ignored,
        setQuery,
      };
    });
    const column = (id) => probe.result.table.getColumn(id);
    return {
      probe,
      column,
      table: () => probe.result.table,
      url: () => decodeURIComponent(probe.adapter.url.replaceAll("+", " ")),
      ids: () => probe.result.table.getRowModel().rows.map(({ id }) => +id),
      errors: () => probe.result.ignored.map(({ parameter }) => parameter),
      filter: (id, value) => step(() => column(id).setFilterValue(value)),
      click: (id, event = {}) =>
        step(() => column(id).getToggleSortingHandler()(event)),
    };
  }

  test("a column offers only what the schema allows, and reads its cell", async () => {
    const { column, table } = await open("/");
    const offers = (id) => [column(id).getCanSort(), column(id).getCanFilter()];
    expect(
      ["/price", "/listPrice", "/tags", "/ref", "/author", "initial"].map(
        offers,
      ),
    ).toEqual([
      [true, true],
      [false, true],
      [false, true],
      [true, false],
      [false, false],
      [false, false],
    ]);
    const { rows } = table().getRowModel();
    expect(rows.slice(0, 2).map((row) => row.getValue("/author/name"))).toEqual(
      [undefined, "Author 1"],
    );
  });

  test("a header sorts both ways from the first page, and shift adds a column", async () => {
    const { click, column, ids, url } = await open(
      "/?offset=2&limit=2&view=grid",
    );
    await click("/price", { shiftKey: true });
    expect([url(), ids()]).toEqual(["/?view=grid&sort=/price&limit=2", [2, 1]]);
    await click("/price");
    await click("/title", { shiftKey: true });
    expect(url()).toBe("/?view=grid&sort=/price:desc,/title&limit=2");
    expect([column("/price").getIsSorted(), ids()]).toEqual(["desc", [5, 3]]);
  });

  test("a column that is the default sort, descending, still turns round", async () => {
    const { click, ids } = await open("/", {
      spec: { defaultSort: ["/id:desc"] },
    });
    await click("/id");
    expect(ids()).toEqual([1, 2, 3, 4, 5]);
  });

  test.each([
    ["/title", "du", '/title icontains "du"', [1, 3]],
    ["/title", "1984", '/title icontains "1984"', [5]],
    ["/price", "9.5", "/price eq 9.5", [1, 4], 9.5],
    ["/price", 0, "/price eq 0", []],
    [
      "/price",
      ["9.5", "12"],
      "/price gte 9.5 and /price lte 12",
      [1, 3, 4],
      [9.5, 12],
    ],
    ["/price", ["", "5"], "/price lte 5", [2], [undefined, 5]],
    ["/date", ["1960-01-01", undefined], '/date gte "1960-01-01"', [1, 4]],
    ["/genre", "crime", '/genre eq "crime"', [2]],
    [
      "/genre",
      ["crime", "true_crime"],
      '/genre in ["crime","true_crime"]',
      [2, 3],
    ],
    ["/inStock", "false", "/inStock eq false", [2, 4], false],
    ["/tags", "city", '/tags has "city"', [3, 5]],
    ["/tags", ["sea", "desert"], '/tags hasAny ["sea","desert"]', [1, 4]],
    ["/author/name", "r 2", '/author/name icontains "r 2"', [3]],
  ])(
    "the filter of %s takes %j, and shows it after a reload",
    async (id, value, text, expected, shown = value) => {
      const { filter, column, ids, url, probe } = await open("/?offset=20");
      await filter(id, value);
      expect([url(), ids()]).toEqual([`/?filter=${text}`, expected]);
      await probe.render(<probe.Component key="reloaded" />);
      expect(column(id).getFilterValue()).toEqual(shown);
    },
  );

  test.each(["ordery", "jsonapi", "nodebrick"])(
    "a control keeps what is typed, in the %s style",
    async (style) => {
      const operators = { "/price": "lte" };
      const { filter, column, ids, errors, probe } = await open("/", {
        style,
        operators,
      });
      for (const [text, expected, faulty] of [
        ["-", [1, 2, 3, 4, 5], ["/price"]],
        ["9", [2], []],
        ["9.", [2], []],
        ["9.50", [1, 2, 4], []],
      ]) {
        await filter("/price", text);
        expect([column("/price").getFilterValue(), ids(), errors()]).toEqual([
          text,
          expected,
          faulty,
        ]);
      }
      await step(() => probe.adapter.back());
      expect([
        column("/price").getFilterValue(),
        errors(),
        probe.adapter.url,
      ]).toEqual([undefined, [], "/"]);
    },
  );

  test("a faulty text does not come back once a link has replaced it", async () => {
    const { filter, column, probe } = await open("/");
    await filter("/price", "cheap");
    await step(() => probe.adapter.navigate("?filter=/price eq 4"));
    await step(() => probe.adapter.navigate("/"));
    expect(column("/price").getFilterValue()).toBeUndefined();
  });

  test("clearing the filter clears a faulty text, and another change leaves it", async () => {
    const { filter, column, errors, probe } = await open("/");
    await filter("/price", "cheap");
    await step(() => probe.result.setQuery({ limit: 2 }));
    expect(errors()).toEqual(["/price"]);
    await step(() => probe.result.setQuery({ filter: undefined }));
    expect([column("/price").getFilterValue(), errors()]).toEqual([
      undefined,
      [],
    ]);
  });

  test("changes in one event add up, and a reset leaves what no control shows", async () => {
    const kept = "(/id eq 1 or /id gt 2)";
    const { column, table, ids, url } = await open(`/?filter=${kept}`);
    await step(() => {
      column("/price").setFilterValue((old) => ["5", old?.[1]]);
      column("/price").setFilterValue((old) => [old?.[0], "15"]);
      column("/genre").setFilterValue("sf");
    });
    expect(ids()).toEqual([1, 4]);
    await step(() => table().resetColumnFilters());
    expect([url(), ids()]).toEqual([
      "/?filter=/id eq 1 or /id gt 2",
      [1, 3, 4, 5],
    ]);
  });

  test("each choice is a history entry, and each run of typing", async () => {
    const { filter, table, ids, probe } = await open("/");
    for (const text of ["d", "du"])
      await step(() => table().setGlobalFilter(text));
    for (const genre of ["crime", "sf"]) await filter("/genre", genre);
    expect(probe.adapter.entries.map((entry) => entry.length > 1)).toEqual([
      false,
      true,
      true,
      true,
    ]);
    expect([probe.adapter.entries[1], ids()]).toEqual(["/?search=du", [1]]);
    await filter("/genre", "");
    await step(() => table().resetGlobalFilter());
    expect(probe.adapter.url).toBe("/");
  });

  test("a search that is too long is reported, not thrown", async () => {
    const { table, errors } = await open("/");
    await step(() => table().setGlobalFilter("a".repeat(1001)));
    expect(errors()).toEqual(["search"]);
  });

  test("it pages by number", async () => {
    const { table, ids, url } = await open("/?b.limit=2&limit=1", {
      prefix: "b.",
    });
    expect([table().getPageCount(), table().getCanPreviousPage()]).toEqual([
      3,
      false,
    ]);
    await step(() => table().lastPage());
    expect([url(), ids(), table().getCanNextPage()]).toEqual([
      "/?limit=1&b.limit=2&b.offset=4",
      [5],
      false,
    ]);
    await step(() => table().setPageSize(3));
    expect(ids()).toEqual([4, 5]);
  });

  test("a URL's fields, odd offset or cursor cannot put the table out of step", async () => {
    const { ids, errors, probe } = await open(
      "/?fields=/title&limit=2&offset=3",
    );
    expect(ids()).toEqual([3, 4]);
    const { next } = memoryOf(resourceIn("ordery")).list({ limit: 2 }, ROWS);
    await step(() => probe.adapter.navigate(`/?limit=2&after=${next}`));
    expect([ids(), errors()]).toEqual([[1, 2], ["after"]]);
  });
});
