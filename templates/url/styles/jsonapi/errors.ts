import {
  InvalidValueError,
  LimitError,
  type QueryError,
} from "../../../query/errors.js";

export interface JsonApiError {
  status: "400";
  code: string;
  title: string;
  detail: string;
  source?: { parameter: string };
  /** Set for the errors that the cursor pagination profile defines. */
  links?: { type: string };
  meta?: { position?: number; page?: { maxSize: number } };
}

export interface JsonApiErrorDocument {
  errors: JsonApiError[];
}

export class PageSizeError extends LimitError {
  readonly maxSize: number;

  constructor(maxSize: number) {
    super(`At most ${maxSize} rows in a page are allowed.`);
    this.maxSize = maxSize;
  }
}

/** Both `page[after]` and `page[before]` were given. */
export class PageRangeError extends InvalidValueError {}

const PROFILE = "https://jsonapi.org/profiles/ethanresnick/cursor-pagination/";

const TITLES: Readonly<Record<string, string>> = {
  invalid_syntax: "Invalid syntax",
  nonallowed_field: "Field not allowed",
  denied_field: "Field denied",
  required_field: "Filter required",
  invalid_value: "Invalid value",
  limit_exceeded: "Limit exceeded",
};

/**
 * The body of a JSON:API 400 response, for an error from `parse` or a list such as `ignored`.
 *
 * ```ts
 * toJsonApiErrors(book.parse("sort=prize").error!).errors[0]?.source; // { parameter: "sort" }
 * ```
 */
export function toJsonApiErrors(
  errors: QueryError | readonly QueryError[],
): JsonApiErrorDocument {
  return { errors: [errors].flat().map(toErrorObject) };
}

function toErrorObject(error: QueryError): JsonApiError {
  const { code, message: detail, parameter, position } = error;
  const title = TITLES[code] ?? "Invalid query";
  const object: JsonApiError = { status: "400", code, title, detail };
  if (parameter !== undefined) object.source = { parameter };
  if (position !== undefined) object.meta = { position };
  if (error instanceof PageSizeError) {
    object.links = { type: PROFILE + "max-size-exceeded" };
    object.meta = { page: { maxSize: error.maxSize } };
  } else if (error instanceof PageRangeError) {
    object.links = { type: PROFILE + "range-pagination-not-supported" };
  }
  return object;
}
