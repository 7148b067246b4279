import type { SqlValue } from "../sql/bindings.js";
import { withLimits, type Run } from "../sql/run.js";

interface PrismaClient {
  $queryRawUnsafe(text: string, ...values: SqlValue[]): PromiseLike<unknown>;
}

/**
 * The `run` for a Prisma client or transaction. Values are bound, though the method that takes
 * them is called unsafe. Names are the database's own, not those of Prisma's models.
 *
 * @example
 * await bookPostgres.list(query, fromPrisma(prisma)); // { data, next, prev }
 */
export function fromPrisma(prisma: PrismaClient): Run {
  return withLimits(
    { parameters: 32_766 },
    async (text, values) =>
      (await prisma.$queryRawUnsafe(text, ...values)) as unknown[],
  );
}
