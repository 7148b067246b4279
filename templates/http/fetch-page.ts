import type { Page } from "../query/types.js";
import { readAnswer } from "./answer.js";
import type { ClientOptions } from "./client-types.js";
import { RequestError } from "./request-error.js";

/** Requests `endpoint`, which may have parameters of its own, with the query string `search`. */
export async function fetchPage(
  endpoint: string,
  search: string,
  { fetch: send = fetch, headers: given }: ClientOptions,
  signal: AbortSignal | null = null,
): Promise<Page<unknown>> {
  const [path, own] = endpoint.split(/\?([^]*)/);
  const url = endpoint + (search && (own === undefined ? "?" : "&") + search);
  // Parameters may hold a key or a user's text, which do not belong in a log.
  const request = `GET ${path}`;
  const headers = new Headers(
    typeof given === "function" ? await given() : given,
  );
  let response: Response | undefined;
  let body: string;
  signal?.throwIfAborted();
  try {
    response = await send(url, { headers, signal });
    body = await response.text();
  } catch (cause) {
    // `fetch` reports a network's failure as a `TypeError`. Any other error is the caller's own.
    if (signal?.aborted || (cause as Error | undefined)?.name !== "TypeError")
      throw cause;
    throw new RequestError(`${request} failed: ${(cause as Error).message}`, {
      status: response?.status,
      cause,
    });
  }
  return readAnswer(request, response, body);
}
