import { join } from "node:path";
import { expect, test } from "vitest";
import { compile } from "../../support/compile.js";
import { generateIn, project } from "../../support/harness.js";
import { ROOT } from "../../support/project.js";

const APP = `
import { sValidator } from "@hono/standard-validator";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import fastify from "fastify";
import { Hono } from "hono";
import { hc } from "hono/client";
import { bookMemory } from "./generated/book.db.js";
import { book, type BookQuery } from "./generated/book.js";

export const schema: StandardSchemaV1<unknown, BookQuery> = book;

const app = new Hono().get("/books", sValidator("query", book), (c) => {
  const query: BookQuery = c.req.valid("query");
  // @ts-expect-error: the query is typed, not any
  const limit: string = c.req.valid("query").limit;
  book.parse(c.req.queries());
  return c.json({ limit, next: bookMemory.list(query, []).next });
});

const query = Object.fromEntries(new URLSearchParams(book.stringify({ limit: 5 })));
void hc<typeof app>("/").books.$get({ query });

fastify().get("/books", (request) => book.parse(request.query).value);
`;

test("a generated resource fits the types of Hono's validator and of Fastify", async () => {
  const made = project({ "app.ts": APP });
  made.link(
    "hono",
    "@hono/standard-validator",
    "@standard-schema/spec",
    "fastify",
  );
  await generateIn(made, { inputs: [join(ROOT, "schemas/book.schema.json")] });
  expect(
    compile(made, { flags: { types: ["node"] }, include: ["app.ts"] }),
  ).toBe("");
});
