import { expect, it } from "vitest";
import { writeCursor } from "../../../templates/query/cursor.ts";
import { checkSort, totalOrder } from "../../../templates/query/sort.ts";
import { item, resourceWith } from "./resources.js";

function cursorFor(resource, sort, values) {
  const contract = resource["~contract"];
  return writeCursor(
    contract,
    totalOrder(contract, checkSort(contract, sort)),
    values,
  );
}

const after = cursorFor(item, ["/title"], ["é😀", "9007199254740993"]);
const codeOf = (sort, cursor, resource = item) =>
  resource.parse({ sort, after: cursor }).error?.code;

it("keeps its format, so that a stored cursor still opens", () => {
  expect(after).toMatchInlineSnapshot(
    `"c1_WyJcdTAwZTlcdWQ4M2RcdWRlMDAiLCI5MDA3MTk5MjU0NzQwOTkzIl00icplfv"`,
  );
  expect(item.parse(`sort=/title&after=${after}`).value.after).toBe(after);
});

it("belongs to one resource and sort", () => {
  expect(codeOf("/title:desc", after)).toBe("invalid_value");
  expect(codeOf("/author/name", after)).toBe("invalid_value");
  expect(codeOf("/title", after, resourceWith({ name: "Other" }))).toBe(
    "invalid_value",
  );
  expect(resourceWith({ key: [] }).parse({ after }).error.message).toContain(
    "another list",
  );
});

it("is refused when cut short or edited anywhere", () => {
  for (let at = 0; at < after.length; at++) {
    expect(codeOf("/title", after.slice(0, at || 1))).toBe("invalid_value");
    expect(
      codeOf(
        "/title",
        after.slice(0, at) +
          (after[at] === "A" ? "B" : "A") +
          after.slice(at + 1),
      ),
    ).toBe("invalid_value");
  }
});

it.each([
  [[1, 1]],
  [[null, 1]],
  [["a", "1; --"]],
  [["a", 1.5]],
  [["a"]],
  [[{}, 1]],
])("is refused when forged with %j", (values) => {
  expect(codeOf("/title", cursorFor(item, ["/title"], values))).toBe(
    "invalid_value",
  );
});
