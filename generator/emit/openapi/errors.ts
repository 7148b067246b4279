// The bodies of a 400 response: `error.toJSON()`, and `toJsonApiErrors(error)`.

import type { StyleName } from "../../options/index.js";
import { reference } from "./records.js";

const TEXT = { type: "string" };
const CODE = {
  type: "string",
  description:
    "Stable: invalid_syntax, nonallowed_field, denied_field, required_field, invalid_value or limit_exceeded.",
};
const DETAIL = {
  type: "string",
  description: "The cause, and what would be accepted.",
};
const PARAMETER = { type: "string", description: "The parameter at fault." };
const POSITION = {
  type: "integer",
  minimum: 0,
  description: "Where in the parameter's decoded text, from 0.",
};

function object(properties: object, required: readonly string[] = []): object {
  return {
    type: "object",
    ...(required.length > 0 && { required }),
    properties,
  };
}

const PROBLEM = {
  description: "An RFC 9457 problem.",
  ...object(
    {
      type: TEXT,
      title: TEXT,
      status: { type: "integer", const: 400 },
      detail: DETAIL,
      code: CODE,
      parameter: PARAMETER,
      position: POSITION,
    },
    ["type", "title", "status", "detail", "code"],
  ),
};

const JSON_API_ERROR = object(
  {
    status: { type: "string", const: "400" },
    code: CODE,
    title: TEXT,
    detail: DETAIL,
    source: object({ parameter: PARAMETER }, ["parameter"]),
    links: object({ type: TEXT }, ["type"]),
    meta: object({
      position: POSITION,
      page: object({ maxSize: { type: "integer" } }, ["maxSize"]),
    }),
  },
  ["status", "code", "title", "detail"],
);

export function errorSchemas(style: StyleName): object {
  return {
    "Query.Problem": PROBLEM,
    ...(style === "jsonapi" && {
      "Query.JsonApiErrors": {
        description: "A JSON:API error document.",
        ...object({ errors: { type: "array", items: JSON_API_ERROR } }, [
          "errors",
        ]),
      },
    }),
  };
}

export function errorResponse(style: StyleName): object {
  const problem = { schema: reference("schemas", "Query.Problem") };
  return {
    description: "The query is malformed, or asks for what is not allowed.",
    content: {
      "application/problem+json": problem,
      "application/json": problem,
      ...(style === "jsonapi" && {
        "application/vnd.api+json": {
          schema: reference("schemas", "Query.JsonApiErrors"),
        },
      }),
    },
  };
}
