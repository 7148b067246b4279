// The jsonapi style's filter: an object of operators for each field, and one for the groups.

import type { Contract, Field } from "../../../templates/query/contract.js";
import { MAX_PATTERN_LENGTH } from "../../../templates/query/limits.js";
import {
  FLIPPED,
  takesList,
  takesRange,
} from "../../../templates/query/operators.js";
import type { FilterOperator } from "../../../templates/query/spec.js";
import { writeText, type Value } from "../../../templates/query/values.js";
import {
  naming,
  writeList,
} from "../../../templates/url/styles/jsonapi/spelling.js";
import type { ResourceModel } from "../../model/model.js";
import { memberNames } from "../../model/names/member-names.js";
import { Identifiers } from "../identifiers.js";
import { filterable, sampleCondition } from "./example.js";
import {
  LIMITS,
  paragraphs,
  relationList,
  requirement,
  TIMES,
} from "./filters.js";
import { code, parameter, type OpenApiParameter } from "./parameter.js";
import { mapsOf, openRelations, rowFields } from "./paths.js";
import { reference, scalarSchema, toKey } from "./records.js";

/** A resource on its way to parameters, which may add to `schemas` under its `key`. */
export interface Described {
  readonly resource: ResourceModel;
  readonly key: string;
  readonly schemas: Map<string, object>;
}

const DEEP = { style: "deepObject", explode: true };

export function jsonapiFilters(
  contract: Contract,
  { resource, key, schemas }: Described,
): [string, OpenApiParameter][] {
  const conditions: [string, object][] = [];
  const parameters: [string, OpenApiParameter][] = [];
  for (const field of filterable(contract)) {
    const note = resource.notes.get(field.pointer)!;
    const name = naming.spell(field.pointer);
    const member = toKey(note.member);
    schemas.set(`${key}.Filter.${member}`, operatorsOf(field));
    const schema = reference("schemas", `${key}.Filter.${member}`);
    conditions.push([name, schema]);
    parameters.push([
      `filter.${member}`,
      parameter(
        `filter[${name}]`,
        note.description ?? `Conditions on ${code(name)}.`,
        schema,
        {
          ...(note.deprecated && { deprecated: true }),
          ...DEEP,
          example: exampleOf(contract, field),
        },
      ),
    ]);
  }
  const taken = new Identifiers();
  for (const { member } of resource.notes.values()) taken.claim(toKey(member));
  for (const relation of openRelations(contract)) {
    const name = naming.spell(relation.pointer);
    const member = taken.claim(
      toKey(memberNames([relation.pointer]).get(relation.pointer)!),
    );
    const component = `${key}.Filter.${member}`;
    const schema = reference("schemas", component);
    if (relation.many) {
      const fields = rowFields(contract, relation).map(
        (field): [string, object] => [
          naming.spell(field.pointer),
          operatorsOf(field),
        ],
      );
      const rows = reference("schemas", `${component}.Rows`);
      schemas
        .set(`${component}.Rows`, filterOf(relation.target(), fields, rows))
        .set(component, closed({ some: rows, every: rows, none: rows }));
    } else {
      schemas.set(component, closed({ null: { type: "boolean" } }));
    }
    conditions.push([name, schema]);
    const description = relation.many
      ? `Conditions that some, every or none of ${code(name)} must meet.`
      : `Whether a record lacks ${code(name)}.`;
    parameters.push([
      `filter.${member}`,
      parameter(`filter[${name}]`, description, schema, DEEP),
    ]);
  }
  if (parameters.length + mapsOf(contract).length === 0) return [];

  const filter = reference("schemas", `${key}.Filter`);
  schemas.set(`${key}.Filter`, filterOf(contract, conditions, filter));
  const description = paragraphs(
    "Groups of conditions, such as `filter[or][0][FIELD][OPERATOR]=VALUE`. A client must write nested objects as brackets.",
    "Also read: `filter[FIELD]=A,B` for any of several values, and `filter[FIELD][gt][field]=OTHER` to compare fields. In a list, a backslash goes before a comma or a backslash, and `\\N` is nil.",
    relationList(contract, naming.spell, {
      many: "`filter[RELATION][some][FIELD][OPERATOR]=VALUE`, or with `every` or `none`",
      nil: "`filter[RELATION][null]=true`",
    }),
    requirement(contract, naming.spell),
    LIMITS,
  );
  return [
    ...parameters,
    [
      "filter",
      parameter("filter", description, filterOf(contract, [], filter), DEEP),
    ],
  ];
}

/** `filter` refers to the schema that a group holds. Paths that are too many to list pass by their start. */
function filterOf(
  contract: Contract,
  conditions: readonly [string, object][],
  filter: object,
): object {
  const branches = {
    type: "object",
    description: "Filters by index, from 0.",
    propertyNames: { pattern: "^\\d{1,3}$" },
    additionalProperties: filter,
  };
  const groups = { or: branches, and: branches, not: filter };
  const starts = [
    ...openRelations(contract).map(({ pointer }) => pointer),
    ...mapsOf(contract),
  ].map((pointer) =>
    naming.spell(pointer).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"),
  );
  return {
    ...closed({ ...Object.fromEntries(conditions), ...groups }),
    ...(starts[0] && {
      patternProperties: {
        [`^(${starts.join("|")})(\\.|$)`]: {
          type: "object",
          additionalProperties: true,
        },
      },
    }),
  };
}

function closed(properties: object): object {
  return { type: "object", properties, additionalProperties: false };
}

function operatorsOf(field: Field): object {
  const value =
    field.valueType === "date-time"
      ? { type: "string", description: TIMES }
      : scalarSchema({
          type: field.valueType,
          ...(field.values && { values: field.values }),
          // A filter's time may lack the seconds and the offset that this format demands.
          ...(field.format &&
            field.format !== "time" && { format: field.format }),
        });
  // OpenAPI defines no way to write an array inside a `deepObject`.
  const schemaOf = (operator: FilterOperator): object => {
    if (operator === "empty") return { type: "boolean" };
    if (takesList(operator))
      return { type: "string", description: "Comma-separated values." };
    if (takesRange(operator))
      return { type: "string", description: "Two comma-separated bounds." };
    return FLIPPED[operator] || operator === "has"
      ? value
      : { type: "string", maxLength: MAX_PATTERN_LENGTH };
  };
  const properties: Record<string, object> = {};
  for (const operator of field.operators)
    properties[operator] = schemaOf(operator);
  if (field.nullable && properties["eq"] && properties["neq"])
    properties["null"] = { type: "boolean" };
  return closed(properties);
}

function exampleOf(contract: Contract, field: Field): object | undefined {
  const condition = sampleCondition(contract, field);
  if (!condition) return undefined;
  const { operator, operand } = condition;
  return {
    [operator]: Array.isArray(operand)
      ? writeList((operand as Value[]).map(writeText))
      : operand,
  };
}
