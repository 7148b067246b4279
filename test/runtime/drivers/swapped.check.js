// Runs beside the ORM suite, which would prove nothing if it had the root's packages.

import { expect, inject, it } from "vitest";

it.each(Object.entries(inject("packages")))(
  "takes %s from %s",
  async (usual, other) => {
    const entry = usual === "drizzle-orm" ? "/pg-core" : "";
    const load = (name) => import(/* @vite-ignore */ name + entry);
    const [loaded, wanted] = [await load(usual), await load(other)];
    const name = Object.keys(wanted).find(
      (key) => typeof wanted[key] === "function",
    );
    expect(loaded[name]).toBeTypeOf("function");
    expect(loaded[name]).toBe(wanted[name]);
  },
);
