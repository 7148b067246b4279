import { bookPostgres } from "../../generated/book.db.js";
import { book } from "../../generated/book.js";
import type { Run } from "./database.js";

/** `GET /api/books`: the whole endpoint. */
export async function listBooks(url: string, run: Run): Promise<Response> {
  const { error, value: query } = book.parse(url);
  if (error) {
    const headers = { "content-type": "application/problem+json" };
    return Response.json(error, { status: 400, headers });
  }
  const page = await bookPostgres.list(query, run);
  // Only this demonstration shows its SQL to clients. Includes are statements of their own.
  const sql = bookPostgres.select({ ...query, fields: undefined, include: [] });
  return Response.json({ ...page, links: book.links(url, page), sql });
}
