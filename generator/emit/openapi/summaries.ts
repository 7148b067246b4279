// A page's `facets` and `stats`.

import type { Field } from "../../../templates/query/contract.js";
import { isSummed } from "../../../templates/query/summaries/members.js";
import type { ResourceModel } from "../../model/model.js";
import { summariesOf } from "../summaries.js";
import { scalarSchema } from "./records.js";

export const SUMMARY_DESCRIPTIONS = {
  facets:
    "The fields by whose values to count the records. Each count leaves out the top-level conditions on that field alone.",
  stats:
    "The fields of which to give the least and greatest value, and for numbers the sum and the mean.",
};

const COUNT = { type: "integer", minimum: 0 };

/** The further properties of the resource's page. */
export function summaryProperties(resource: ResourceModel): object {
  return Object.fromEntries(
    summariesOf(resource).map(([member, fields]) => {
      const schemaOf = member === "facets" ? facetSchema : statisticSchema;
      const properties = Array.from(
        fields,
        ([pointer, field]) => [pointer, schemaOf(field)] as const,
      );
      const description = `By pointer, for the fields that \`${member}\` asked for.`;
      return [
        member,
        {
          type: "object",
          description,
          properties: Object.fromEntries(properties),
        },
      ];
    }),
  );
}

function whole(properties: object): object {
  return { type: "object", required: Object.keys(properties), properties };
}

function valueSchema({ valueType, values, format }: Field): object {
  return scalarSchema({
    type: valueType,
    ...(values && { values }),
    ...(format && { format }),
  });
}

function facetSchema(field: Field): object {
  return whole({
    values: {
      type: "array",
      maxItems: 100,
      items: whole({ value: valueSchema(field), count: COUNT }),
    },
    nil: { ...COUNT, description: "How many records have no value." },
    more: { type: "boolean", description: "Whether values were cut." },
  });
}

function statisticSchema(field: Field): object {
  const orNull = (schema: object) => ({ anyOf: [schema, { type: "null" }] });
  const value = valueSchema(field);
  const ends = { min: orNull(value), max: orNull(value) };
  if (!isSummed(field)) return whole(ends);
  const mean = field.format
    ? { type: "string", format: "decimal" }
    : { type: "number" };
  return whole({ ...ends, sum: value, avg: orNull(mean) });
}
