// Reads what an endpoint answered: a page, a refusal of the query, or something else.

import {
  DeniedFieldError,
  InvalidTargetError,
  InvalidValueError,
  LimitError,
  NonallowedFieldError,
  ParserError,
  QueryError,
  RequiredFieldError,
  StringifyError,
  type Problem,
} from "../query/errors.js";
import type { Page } from "../query/types.js";
import type { JsonApiErrorDocument } from "../url/styles/jsonapi/errors.js";
import { RequestError } from "./request-error.js";

/** What the answer's JSON may be. None of it is trusted before it is checked. */
type Answer = Partial<Page<unknown> & Problem & JsonApiErrorDocument>;

const QUERY_ERRORS = [
  QueryError,
  ParserError,
  NonallowedFieldError,
  DeniedFieldError,
  RequiredFieldError,
  InvalidValueError,
  LimitError,
  InvalidTargetError,
  StringifyError,
];

/** Gives the page, with whatever the server added to it. `request` names the request in an error. */
export function readAnswer(
  request: string,
  { ok, status, headers }: Response,
  body: string,
): Page<unknown> {
  let answer: Answer | undefined;
  try {
    answer = JSON.parse(body) as Answer;
  } catch {
    // It is reported below, with the type that it has.
  }
  if (ok && isPage(answer)) return answer;
  const refusal = status === 400 && answer && toQueryError(answer);
  if (refusal) throw refusal;
  const type = body ? (headers.get("content-type") ?? "text") : "no body";
  throw new RequestError(
    `${request} answered ${status} with ${type.split(";")[0]}, not a page.`,
    { status, body },
  );
}

function isPage(answer: Answer | undefined): answer is Page<unknown> {
  return (
    Array.isArray(answer?.data) &&
    [answer.next, answer.prev].every(
      (cursor) => cursor === null || typeof cursor === "string",
    )
  );
}

/** The error that `toJSON` or `toJsonApiErrors` was given. */
function toQueryError(answer: Answer): QueryError | undefined {
  const first = answer.errors?.[0];
  const { code, detail } = first ?? answer;
  if (typeof detail !== "string") return undefined;
  const parameter = first?.source?.parameter ?? answer.parameter;
  const position = first?.meta?.position ?? answer.position;
  return QUERY_ERRORS.map((Kind) => new Kind(detail, parameter, position)).find(
    (error) => error.code === code,
  );
}
