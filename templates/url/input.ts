import { ParserError } from "../query/errors.js";
import { isRecord } from "../query/filter-object.js";
import { checkLength, checkLimit, MAX_DEPTH } from "../query/limits.js";
import { readPairs, splitUrl, type Pair } from "./text.js";

/**
 * A query string, a path or whole URL, a `URL`, `URLSearchParams`, or a framework's parsed query,
 * which Fastify types as `unknown`. Anything else is an error value.
 */
export type Input = unknown;

/** How `parse` takes faulty, unknown and blank parameters. */
export interface ReadingOptions {
  /**
   * Drop a faulty parameter and list it in `ignored`, instead of failing.
   *
   * ```ts
   * book.parse("limit=ten", { lenient: true }).ignored[0]?.parameter; // "limit"
   * ```
   */
  readonly lenient?: boolean | undefined;
  /**
   * Refuse an unknown parameter. A list names those that may pass, and `utm_*` always does.
   *
   * ```ts
   * book.parse("per_page=5", { strict: true }).error?.message;
   * // 'Unknown parameter "per_page". Did you mean limit=…?'
   * ```
   */
  readonly strict?: boolean | readonly string[] | undefined;
  /**
   * Take every blank parameter as absent, as an HTML form means it.
   *
   * ```ts
   * book.parse("sort=&limit=5", { form: true }).value?.sort; // the default sort, not []
   * ```
   */
  readonly form?: boolean | undefined;
}

/** The raw query string, or undefined if a framework has parsed the input already. */
export function searchOf(input: unknown): string | undefined {
  if (input === undefined) return "";
  if (typeof input === "string") return splitUrl(input).search;
  // `instanceof` would miss a URL from another realm. A parsed query has no methods, so `getAll`
  // is a safe test.
  const like: {
    getAll?: unknown;
    searchParams?: { getAll?: unknown };
    search?: string;
  } | null = input;
  if (typeof like?.searchParams?.getAll === "function")
    return like.search?.slice(1);
  return typeof like?.getAll === "function"
    ? (input as { toString(): string }).toString()
    : undefined;
}

/** The input's decoded pairs whose names are `wanted`. */
export function toPairs(
  input: unknown,
  wanted: (name: string) => boolean,
): Pair[] {
  const search = searchOf(input);
  if (search !== undefined) {
    checkLength(search.length);
    return readPairs(search, wanted);
  }
  if (!isRecord(input) || Array.isArray(input)) {
    throw new ParserError(
      "Expected a URL, a query string or a parsed query object.",
    );
  }
  const pairs: Pair[] = [];
  let length = -1;

  // Spells a nested value's name as the URL did: `filter[price][lt]`.
  const flatten = (name: string, value: unknown, depth: number): void => {
    // The deepest filter has two brackets for each group, and three for its condition.
    checkLimit(depth, 2 * MAX_DEPTH + 4, "brackets in a name");
    if (value === undefined) return;
    if (value === null || typeof value !== "object" || value instanceof Date) {
      const text =
        value === null
          ? null
          : value instanceof Date
            ? String(value.toJSON())
            : (value as string).toString();
      checkLength((length += name.length + (text ?? "").length + 1));
      if (wanted(name)) pairs.push([name, text]);
      return;
    }
    const entries = Object.entries(value);
    for (const [key, item] of entries) {
      // A repeated name arrives as an array. `qs` turns a long one into an object keyed by index.
      const repeated =
        /^\d+$/.test(key) && (typeof item !== "object" || item === null);
      // Past its depth limit, `qs` leaves the rest of the brackets in one key.
      flatten(
        repeated ? name : key[0] === "[" ? name + key : `${name}[${key}]`,
        item,
        depth + 1,
      );
    }
  };
  for (const [name, value] of Object.entries(input)) flatten(name, value, 0);
  return pairs;
}
