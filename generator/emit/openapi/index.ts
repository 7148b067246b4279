// openapi.json: OpenAPI 3.1 components for a user's own description to refer to.

import type { ResourceModel } from "../../model/model.js";
import { contractsOf } from "../../model/relations/reached.js";
import type { StyleName } from "../../options/index.js";
import { errorSchemas, errorResponse } from "./errors.js";
import { parametersOf } from "./parameters.js";
import { RecordSchemas, reference } from "./records.js";
import { summaryProperties } from "./summaries.js";

type Components = Map<string, object>;

/** What belongs to a resource is named after it and a dot, which no schema's name has. */
export function emitOpenApi(
  resources: readonly ResourceModel[],
  style: StyleName,
): object {
  const records = new RecordSchemas(resources);
  const contractOf = contractsOf(resources);
  const schemas: Components = records.components();
  const parameters: Components = new Map();
  const responses: Components = new Map();
  const pathItems: Components = new Map();

  for (const resource of resources) {
    const key = records.keyOf(resource);
    schemas
      .set(`${key}.Sparse`, records.sparse(resource))
      .set(`${key}.Page`, pageOf(key, resource))
      .set(`${key}.SparsePage`, pageOf(`${key}.Sparse`, resource));
    const own = parametersOf(
      contractOf(resource.name),
      { resource, key, schemas },
      style,
    );
    for (const [name, parameter] of own)
      parameters.set(`${key}.${name}`, parameter);
    responses.set(`${key}.Page`, {
      description: `A page of ${resource.name}. With \`fields\`, a row has only those.`,
      content: {
        "application/json": {
          schema: reference("schemas", `${key}.SparsePage`),
        },
      },
    });
    pathItems.set(`${key}.List`, {
      get: {
        summary: `List ${resource.name}`,
        parameters: [...own.keys()].map((name) =>
          reference("parameters", `${key}.${name}`),
        ),
        responses: {
          200: reference("responses", `${key}.Page`),
          400: reference("responses", "Query.Error"),
        },
      },
    });
  }
  responses.set("Query.Error", errorResponse(style));

  return {
    openapi: "3.1.0",
    info: {
      title: "List queries",
      description: `Parameters, pages and errors of list endpoints, in the ${style} URL style.`,
      version: "1",
    },
    components: {
      pathItems: Object.fromEntries(pathItems),
      parameters: Object.fromEntries(parameters),
      responses: Object.fromEntries(responses),
      schemas: { ...Object.fromEntries(schemas), ...errorSchemas(style) },
    },
  };
}

function pageOf(row: string, resource: ResourceModel): object {
  const cursor = (description: string) => ({
    type: ["string", "null"],
    description,
  });
  return {
    type: "object",
    required: ["data", "next", "prev"],
    properties: {
      data: { type: "array", items: reference("schemas", row) },
      next: cursor("The cursor of the next page, if there is one."),
      prev: cursor("The cursor of the page before, if there is one."),
      total: {
        type: "integer",
        minimum: 0,
        description: "How many rows match in all, when a count was asked for.",
      },
      ...summaryProperties(resource),
    },
  };
}
