/**
 * The server could not be reached, or its answer was neither a page nor a `QueryError`.
 *
 * ```ts
 * await bookClient("/api/books").list();
 * // RequestError: GET /api/books answered 502 with text/html, not a page.
 * ```
 */
export class RequestError extends Error {
  override readonly name = "RequestError";
  /** Undefined if no answer came. */
  readonly status: number | undefined;
  /** The answer's text. */
  readonly body: string | undefined;

  constructor(
    message: string,
    details?: { status?: number | undefined; body?: string; cause?: unknown },
  ) {
    super(message);
    Object.assign(this, details);
  }
}
