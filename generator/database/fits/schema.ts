// A declaration as the JSON Schema of a property.

import type { SqlEngine } from "../../../templates/db/sql/engines.js";
import type { ColumnType } from "../catalogue.js";
import { DECLARATIONS } from "./declarations.js";
import { fitOf, ruleOf, type Declared } from "./index.js";

export interface TypeSchema {
  readonly type: string | readonly string[];
  readonly format?: string;
  readonly enum?: readonly string[];
  readonly items?: TypeSchema;
  readonly "x-ordery"?: {
    readonly storage?: string;
    readonly order?: "declared";
    readonly sort?: false;
    readonly filter?: false;
  };
}

export function schemaOf(
  engine: SqlEngine,
  column: ColumnType,
  declared: Declared,
): TypeSchema {
  const { storage } = DECLARATIONS[declared.as];
  const isClosed =
    declared.as !== "object" &&
    fitOf(engine, column, declared) === "only shows";
  const settings = {
    ...(storage && { storage }),
    ...(declared.as === "enum" && { order: "declared" as const }),
    ...(ruleOf(engine, column).ownOrder && { sort: false as const }),
    ...(isClosed && ({ sort: false, filter: false } as const)),
  };
  return {
    ...keywordsOf(engine, column, declared),
    ...(Object.keys(settings).length > 0 && { "x-ordery": settings }),
  };
}

function keywordsOf(
  engine: SqlEngine,
  column: ColumnType,
  { as, items }: Declared,
): TypeSchema {
  const { type, format } = DECLARATIONS[as];
  return {
    type,
    ...(format && { format }),
    ...(as === "integer" && ruleOf(engine, column).wide && { format: "int64" }),
    ...(as === "enum" && column.members?.length && { enum: column.members }),
    ...(items && {
      items: keywordsOf(engine, column.items ?? column, { as: items }),
    }),
  };
}
