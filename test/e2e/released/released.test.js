// What commit 29f741c released. The files in pinned/ were recorded from it, and never change:
// a failure here is a broken promise.

import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { compile } from "../../support/compile.js";
import { load } from "../../support/load.js";
import { ROOT } from "../../support/project.js";
import { exportedNames, pinned, releasedProject } from "./project.js";
import { openShop } from "./shop.js";

const read = (name) => JSON.parse(pinned(`pinned/${name}.json`));
const asJson = (value) => JSON.parse(JSON.stringify(value));

describe("with every option", () => {
  let made;
  beforeAll(async () => {
    made = await releasedProject("ordery", {
      react: true,
      orm: ["kysely", "drizzle", "knex", "typeorm"],
    });
    made.link("react", "react-dom", "kysely", "drizzle-orm", "knex", "typeorm");
    made.link("@types/react", "@types/react-dom");
    return () => made.remove();
  });

  test("each public module still exports its names", () => {
    const released = Object.entries(read("exports"));
    const today = exportedNames(
      released.map(([path]) =>
        path === "ordery-gen"
          ? ROOT + "generator/index.ts"
          : made.path("generated", path),
      ),
    );
    const lost = released.flatMap(([path, names], at) =>
      names
        .filter((name) => !today[at].includes(name))
        .map((name) => `${path}: ${name}`),
    );
    expect(lost).toEqual([]);
    const index = released.findIndex(([path]) => path === "index.ts");
    // A new name there could clash with a user's resource.
    expect(today[index]).toEqual(released[index][1]);
  });

  test("a user's program compiles, and sees what it saw", async () => {
    const { seen } = await load(made, pinned("program.ts"));
    expect(compile(made, { host: "node", include: ["entry.ts"] })).toBe("");
    expect(asJson(seen)).toEqual(read("program"));
  });
});

describe("bookmarked URLs and cursors", () => {
  let shop;
  beforeAll(async () => void (shop = await openShop()));
  afterAll(() => shop.close());

  test.each(Object.entries(read("urls")))("in %s", async (style, visits) => {
    const made = await releasedProject(style, {
      db: ["postgres", "sqlite", "memory"],
    });
    const app = await load(
      made,
      ["index", "book.db", "order.db"]
        .map((module) => `export * from "./generated/${module}.js";`)
        .join("\n"),
    );
    made.remove();
    if (style === "jsonapi") expect(app.toJsonApiErrors).toBeTypeOf("function");
    for (const { resource, engine, url, query, ids, links } of visits) {
      const { error, value } = app[resource].parse(url);
      expect(error, url).toBeNull();
      expect(asJson(value), url).toEqual(query);
      const source = shop.sources[engine][resource];
      const page = await app[resource + engine].list(value, source);
      expect(page.data.map(({ id }) => id).join(), url).toBe(ids);
      expect(app[resource].links(url, page), url).toEqual({
        self: url,
        ...links,
      });
    }
  });
});
