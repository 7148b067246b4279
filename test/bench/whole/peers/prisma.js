// Prisma, through its driver adapters. Relations come by `include`.

import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { PrismaBetterSqlite3 } from "@prisma/adapter-better-sqlite3";
import { PrismaMariaDb } from "@prisma/adapter-mariadb";
import { PrismaPg } from "@prisma/adapter-pg";
import { endpoint } from "./endpoint.js";

const DRIVERS = new URL("../../../runtime/drivers/", import.meta.url);

const ADAPTERS = {
  postgres: (connectionString) =>
    new PrismaPg({ connectionString, max: 1, idleTimeoutMillis: 0 }),
  mysql: (url) => new PrismaMariaDb(url + "?connectionLimit=1"),
  sqlite: (path) => new PrismaBetterSqlite3({ url: "file:" + path }),
};

const modelsFor = (dialect) => `
generator client {
  provider            = "prisma-client"
  output              = "client"
  importFileExtension = "ts"
}
datasource db {
  provider = "${dialect === "postgres" ? "postgresql" : dialect}"
}
model Author {
  id      Int    @id
  name    String
  country String
  books   Book[]
  @@map("bench_author")
}
model Book {
  id        Int      @id
  title     String
  genre     String
  price     Decimal
  rating    Float?
  pages     Int
  inStock   Boolean  @map("in_stock")
  authorId  Int      @map("author_id")
  createdAt DateTime @map("created_at")
  updatedAt DateTime @map("updated_at")
  author    Author   @relation(fields: [authorId], references: [id])
  reviews   Review[]
  @@map("bench_book")
}
model Review {
  id       Int      @id
  bookId   Int      @map("book_id")
  stars    Int
  text     String
  postedAt DateTime @map("posted_at")
  book     Book     @relation(fields: [bookId], references: [id])
  @@map("bench_review")
}
`;

async function generateClient(dialect) {
  const folder = new URL(`.scratch/bench-${dialect}/`, DRIVERS);
  const schema = fileURLToPath(new URL("schema.prisma", folder));
  mkdirSync(folder, { recursive: true });
  writeFileSync(schema, modelsFor(dialect));
  const command = fileURLToPath(new URL("node_modules/.bin/prisma", DRIVERS));
  execFileSync(process.execPath, [command, "generate", "--schema", schema], {
    // `generate` does not use the schema engine, but downloads it unless some file is named.
    env: {
      ...process.env,
      CHECKPOINT_DISABLE: "1",
      PRISMA_SCHEMA_ENGINE_BINARY: command,
    },
    stdio: "pipe",
  });
  return import(new URL("client/client.ts", folder));
}

export async function prisma({ dialect, url }, onClose) {
  const { PrismaClient } = await generateClient(dialect);
  const db = new PrismaClient({ adapter: ADAPTERS[dialect](url) });
  onClose(() => db.$disconnect());
  const matching = ({ genre, maxPrice }) => ({
    genre: { in: genre },
    price: { lt: maxPrice },
  });
  const counts = async (name, where) =>
    (await db.book.groupBy({ by: [name], where, _count: true })).map((row) => ({
      value: row[name],
      count: row._count,
    }));

  return endpoint({
    books: (query) =>
      db.book.findMany({
        where: matching(query),
        orderBy: [{ createdAt: "desc" }, { id: "desc" }],
        take: query.limit + 1,
        ...(query.include && {
          include: { author: true, reviews: { orderBy: { id: "asc" } } },
        }),
      }),
    facets: async (query) => ({
      genre: await counts("genre", { price: { lt: query.maxPrice } }),
      inStock: await counts("inStock", matching(query)),
    }),
  });
}
