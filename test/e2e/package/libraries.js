// The same book in each schema library, through `--module`.

import assert from "node:assert/strict";
import { install, npx } from "./installed.js";

const PACKAGES = [
  ...["zod@4", "drizzle-zod@0.8", "drizzle-orm@0.45", "arktype@3"],
  ...[
    "valibot@1",
    "@valibot/to-json-schema@1",
    "@sinclair/typebox@0.34",
    "typebox@1",
  ],
];

const RELATION = `const relation = { "x-ordery": { relation: { from: "/genreId" } } };`;

const typeBox = (imports, date) => `${imports}
  export const Shelf = Type.Object({ id: Type.Integer() });
  export const Genre = Type.Object({ id: Type.Integer() });
  export const BookSchema = Type.Object({
    id: Type.BigInt({ minimum: 1n }), addedAt: ${date}, genreId: Type.Integer(),
    genre: Type.Union([Genre, Type.Null()], relation),
  });`;

/** Where the library can tell them apart, a shelf looks just like a genre. */
const MODULES = {
  "drizzle-zod": `
    import { bigint, integer, pgTable, timestamp } from "drizzle-orm/pg-core";
    import { createSelectSchema } from "drizzle-zod";
    export const books = pgTable("books", {
      id: bigint({ mode: "bigint" }).primaryKey(), addedAt: timestamp(), genreId: integer(),
    });
    export const Shelf = createSelectSchema(pgTable("shelves", { id: integer().primaryKey() }));
    export const Genre = createSelectSchema(pgTable("genres", { id: integer().primaryKey() }));
    export const BookSchema = createSelectSchema(books).extend({ genre: Genre.meta(relation) });`,
  "zod-mini": `
    import * as z from "zod/mini";
    export const Shelf = z.object({ id: z.int() });
    export const Genre = z.object({ id: z.int() });
    export const BookSchema = z.object({
      id: z.bigint(), addedAt: z.date(), genreId: z.int(),
      genre: z.nullable(Genre).check(z.meta(relation)),
    });`,
  valibot: `
    import * as v from "valibot";
    import { toStandardJsonSchema } from "@valibot/to-json-schema";
    const integer = v.pipe(v.number(), v.integer());
    const genre = v.object({ id: integer });
    export const Shelf = v.object({ id: integer });
    export const Genre = toStandardJsonSchema(genre);
    export const BookSchema = v.object({
      id: v.bigint(), addedAt: v.nullish(v.date()), genreId: integer,
      genre: v.pipe(v.lazy(() => genre), v.metadata(relation)),
    });`,
  arktype: `
    import { type } from "arktype";
    export const Shelf = type({ id: "string" });
    export const Genre = type({ id: "number.integer" });
    export const BookSchema = type({
      id: "bigint", addedAt: "Date | null", genreId: "number.integer",
      genre: Genre.or("null").configure(relation),
    });`,
  "typebox-0": typeBox(
    `import { Type } from "@sinclair/typebox";`,
    "Type.Date()",
  ),
  "typebox-1": typeBox(
    `import Type from "typebox";`,
    `Type.String({ format: "date-time" })`,
  ),
};

export function withEachLibrary(project, source) {
  install(project, source, ...PACKAGES);
  for (const [library, code] of Object.entries(MODULES)) {
    project.write({ [`${library}.ts`]: RELATION + code });
    const module = ["--module", `${library}.ts`];
    const { resources } = JSON.parse(
      npx(project, "ordery-gen", "inspect", "--json", ...module),
    );
    const [{ fields, relations }] = resources;
    const typeOf = (pointer) => {
      const { format, type } = fields.find(
        (field) => field.pointer === pointer,
      );
      return format ?? type;
    };
    assert.deepEqual(
      [
        library,
        resources.map(({ name }) => name),
        typeOf("/id"),
        typeOf("/addedAt"),
        relations,
      ],
      [
        library,
        ["Book", "Genre", "Shelf"],
        "int64",
        "date-time",
        [{ pointer: "/genre", resource: "Genre", many: false }],
      ],
    );
    assert.match(
      npx(project, "ordery-gen", "--db", "memory", ...module),
      /^3 resources/,
    );
  }
}
