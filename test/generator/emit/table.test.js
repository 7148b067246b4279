import fc from "fast-check";
import { format } from "prettier";
import { expect, test } from "vitest";
import { docComment } from "../../../generator/emit/literal.ts";
import { TablePrinter } from "../../../generator/emit/render/table.ts";

const unit = fc.constantFrom(..."aaaabbbb /\"'\\`${*@\t\n\u2028é名😀");
const text = fc.oneof(
  fc.string({ unit, maxLength: 8 }),
  fc.string({ unit, size: "medium", maxLength: 70 }),
);
const key = fc.oneof(
  text.map((name) => `/${name}`),
  fc.stringMatching(/^[A-Za-z名]{1,9}$/),
);
const number = fc.oneof(fc.integer(), fc.constantFrom(0.5, -1e21, 1e-7));
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(text, number, fc.boolean()),
    fc.array(number, { maxLength: 30, size: "max" }),
    fc.array(tie("data"), { maxLength: 4 }),
    fc.dictionary(key, tie("data"), { maxKeys: 4 }),
  ),
}));
const row = fc.record({
  key,
  value: data,
  doc: text.map((one) => docComment(one)),
});
const layout = fc.record({
  printWidth: fc.integer({ min: 30, max: 130 }),
  tabWidth: fc.constantFrom(2, 3, 4, 8),
  useTabs: fc.boolean(),
  singleQuote: fc.boolean(),
  bracketSpacing: fc.boolean(),
  trailingComma: fc.constantFrom("all", "es5", "none"),
});

test("a table is laid out as prettier leaves it, and holds its data", async () => {
  const rows = fc.uniqueArray(row, {
    minLength: 1,
    maxLength: 4,
    selector: (one) => one.key,
  });
  await fc.assert(
    fc.asyncProperty(rows, layout, async (rows, layout) => {
      const indent = layout.useTabs ? "\t" : " ".repeat(layout.tabWidth);
      const table = `{\n${new TablePrinter(layout).rows(rows, indent)}\n}`;
      const code = `const table = ${table};\n`;
      expect(code).toBe(
        await format(code, { ...layout, parser: "typescript" }),
      );
      const expected = Object.fromEntries(
        rows.map(({ key, value }) => [key, value]),
      );
      expect(new Function(`return ${table}`)()).toEqual(expected);
    }),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 300) },
  );
});
