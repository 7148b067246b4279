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
