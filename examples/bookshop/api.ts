import { bookPostgres } from "../../generated/book.db.js";
import { book } from "../../generated/book.js";
import type { Run } from "../../generated/runtime/db/drivers.js";

/** `GET /api/books`: the whole endpoint. */
export async function listBooks(url: string, run: Run): Promise<Response> {
  const { error, value: query } = book.parse(url);
  if (error) {
    const headers = { "content-type": "application/problem+json" };
    return Response.json(error, { status: 400, headers });
  }
  // Only a demonstration shows its SQL to clients. Yours would call `list(query, run)`.
  const sql: { text: string; values: unknown[] }[] = [];
  const page = await bookPostgres.list(query, (text, values) => {
    sql.push({ text, values });
    return run(text, values);
  });
  return Response.json({ ...page, links: book.links(url, page), sql });
}
