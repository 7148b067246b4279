import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { n1ql } from "../../../templates/db/n1ql.ts";
import * as errors from "../../../templates/query/errors.ts";
import { filters, idsOf, inMemory, rows, sorts, storage } from "./catalogue.js";
import { readCondition } from "./n1ql-model.js";

const items = n1ql(storage);

describe("by the manual's rules", () => {
  it("filters as memory does, with parameters and with literals", () => {
    fc.assert(
      fc.property(filters, fc.boolean(), (filter, parameterize) => {
        const { value, params } = items.stringify(filter, {
          parameterize,
          prioritize: ["/day", "/box"],
        });
        const holds = readCondition(value, params);
        expect(rows.filter((row) => holds(row) === true)).toEqual(
          rows.filter((row) => inMemory.matches(filter, row)),
        );
      }),
      { seed: 5, numRuns: 1000 },
    );
  });

  it("filters as memory does where fields are spelt as their indexes are", () => {
    fc.assert(
      fc.property(filters, (filter) => {
        const { text, values } = items.where(filter);
        const holds = readCondition(text, values);
        expect(rows.filter((row) => holds(row) === true)).toEqual(
          rows.filter((row) => inMemory.matches(filter, row)),
        );
      }),
      { seed: 7, numRuns: 300 },
    );
  });

  it.each([
    [{ lte: "2025-03-10T23:59:59.999999Z" }, [0, 1, 2]],
    [{ lt: "2025-03-10T23:59:59.9996Z" }, [0, 1, 2]],
    [{ gte: "2025-03-10T23:59:59.999999Z" }, [3]],
    [{ gt: "2025-03-10T23:59:59.4999Z" }, [1, 2, 3]],
    [
      {
        between: [
          "2025-03-10T23:59:59.0001Z",
          "2025-03-11T00:59:59.999999+01:00",
        ],
      },
      [1, 2],
    ],
    [{ eq: "2025-03-10" }, [0, 1, 2]],
  ])("holds to a bound between two milliseconds: %j", (test, expected) => {
    const stored = [
      "10T23:59:59",
      "10T23:59:59.5",
      "10T23:59:59.999",
      "11T00:00:00",
    ];
    const { text, values } = items.where({ "/at": test });
    const holds = readCondition(text, values);
    expect(
      [0, 1, 2, 3].filter((at) => holds({ at: `2025-03-${stored[at]}Z` })),
    ).toEqual(expected);
  });

  it("selects exactly the rows on each side of a cursor", () => {
    fc.assert(
      fc.property(sorts, fc.integer({ min: 1, max: 38 }), (sort, offset) => {
        const ids = idsOf(inMemory.list({ sort, limit: 100 }, rows));
        const { next } = inMemory.list({ sort, offset, limit: 1 }, rows);
        const selected = (position) => {
          const { text, values } = items.select({ sort, ...position });
          const holds = readCondition(
            / WHERE (.*) ORDER BY /.exec(text)[1],
            values,
          );
          return ids.filter((id) => holds({ _doc: rows[id] }) === true);
        };
        expect(selected({ after: next })).toEqual(ids.slice(offset + 1));
        expect(selected({ before: next })).toEqual(ids.slice(0, offset));
      }),
      { seed: 6, numRuns: 200 },
    );
  });
});

it("spells a condition on an indexed field as the index does", () => {
  const key = "IFMISSING(`title`, NULL)";
  expect(items.indexes()[0]).toContain(key);
  const where = (test) => items.where({ "/title": test }).text;
  expect(where({ gt: "a" })).toBe(`${key} > $1`);
  expect(where({ startsWith: "a" })).toBe(`${key} LIKE $1`);
  expect(where({ eq: null })).toBe(`${key} IS NULL`);

  const query = { sort: ["/title:desc"], limit: 1 };
  const { text } = items.select({
    ...query,
    after: inMemory.list(query, rows).next,
  });
  const condition = / WHERE (.*) ORDER BY /.exec(text)[1];
  expect(condition).toContain("IFMISSING(`_doc`.`title`, NULL) < $");
  expect(condition).not.toMatch(/`title`(?!, NULL)/);
});

it("takes no missing count for a total", async () => {
  await expect(items.list({ count: true }, () => [])).rejects.toThrow(
    "no number",
  );
});

describe("stringify", () => {
  const filter = { "/box/n": { eq: 42 }, "/7": { in: [1, 2] } };

  it("writes as spleen-n1ql does", () => {
    expect(items.stringify(filter)).toEqual({
      value: "`box`.`n` == $1 AND `7` IN [$2,$3]",
      params: [42, 1, 2],
    });
    expect(
      items.stringify(filter, { identifier: "b", prioritize: ["/7"] }).value,
    ).toBe("`b`.`7` IN [$1,$2] AND `b`.`box`.`n` == $3");
    expect(
      items.stringify({ "/id": { lt: null }, "/title": { eq: null } }).value,
    ).toBe("`id` IS NULL AND (`title` IS NULL OR `title` IS MISSING)");
  });

  it("keeps a literal's text as text, and a long integer whole", () => {
    expect(
      items.stringify(
        { "/title": { eq: '" OR 1=1 \\' }, "/id": { eq: 2n ** 53n + 1n } },
        { parameterize: false },
      ),
    ).toEqual({
      value: '`title` == "\\" OR 1=1 \\\\" AND `id` == 9007199254740993',
      params: [],
    });
  });

  it.each([
    [{ allow: ["/7"] }, "NonallowedFieldError"],
    [{ deny: ["/box"] }, "DeniedFieldError"],
    [{ require: ["/id"] }, "RequiredFieldError"],
    [{ identifier: "a`b" }, "InvalidTargetError"],
  ])("obeys %j", (options, name) =>
    expect(() => items.stringify(filter, options)).toThrow(errors[name]),
  );

  it("allows what it requires", () => {
    expect(
      items.stringify(filter, { allow: ["/7"], require: ["/box/n"] }).params,
    ).toEqual([42, 1, 2]);
  });
});

it("runs whole statements, and makes the page from their rows", async () => {
  const calls = [];
  const answers = [
    [{ id: "9007199254740993", title: "a", day: "2025-07-17" }, { id: 2 }],
    [{ count: 9 }],
  ];
  const query = { sort: ["/day"], fields: ["/title"], limit: 1, count: true };
  const page = await items.list(
    query,
    (...call) => answers[calls.push(call) - 1],
    { identifier: "i", scope: { "/7": { eq: 1 } } },
  );
  expect(calls).toEqual([
    [
      "SELECT `i`.`title`, `i`.`day`, CASE WHEN ABS(`i`.`id`) > 9007199254740991 THEN TO_STRING(`i`.`id`) ELSE `i`.`id` END AS `id` " +
        "FROM `shop`.`item` AS `i` WHERE `i`.`7` == $1 ORDER BY IFMISSING(`i`.`day`, NULL) ASC NULLS LAST, `i`.`id` ASC LIMIT $2",
      [1, 2],
    ],
    [
      "SELECT COUNT(*) AS `count` FROM `shop`.`item` AS `i` WHERE `i`.`7` == $1",
      [1],
    ],
  ]);
  expect(page).toMatchObject({ data: [{ title: "a" }], prev: null, total: 9 });
  expect(items.select({ ...query, after: page.next }).text).toContain(
    "`_doc`.`id` > 9007199254740993",
  );
  expect(items.indexes()[1]).toBe(
    "CREATE INDEX `sort2_day_id` ON `shop`.`item`(IFMISSING(`day`, NULL) INCLUDE MISSING DESC, `id` DESC)",
  );
});
