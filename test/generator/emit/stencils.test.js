import { expect, test } from "vitest";
import { Stencils } from "../../../generator/emit/render/stencils.ts";

test("a stencil serves only for words of the same lengths and roles", () => {
  const stencils = new Stencils();
  stencils.learn(
    { name: "book", value: "read(book, 1)" },
    "const book = read(book, 1);",
  );
  const apply = (name, value) => stencils.apply({ name, value });

  expect(apply("cart", "load(cart, 1)")).toBe("const cart = load(cart, 1);");
  expect(apply("read", "book(read, 1)")).toBe("const read = book(read, 1);");
  expect(apply("shelf", "read(shelf, 1)")).toBeUndefined();
  expect(apply("cart", "read(book, 1)")).toBeUndefined();
  expect(apply("cart", "void(cart, 1)")).toBeUndefined();
  expect(apply("cart", "read(cart, 2)")).toBeUndefined();
});
