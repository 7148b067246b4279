// What a schema says of each column, in the terms of the table of fits.

import type { SqlEngine } from "../../templates/db/sql/engines.js";
import { lineage } from "../../templates/db/storage.js";
import type { PropertySpec } from "../../templates/db/storage-spec.js";
import { splitPointer } from "../../templates/query/pointer.js";
import type { FieldSpec } from "../../templates/query/spec.js";
import type { Declaration } from "../database/fits/declarations.js";
import type { Declared } from "../database/fits/index.js";
import type { ResourceModel } from "../model/model.js";
import { MARKED_HIDDEN } from "../model/shapes/traits.js";

export interface StatedColumn {
  readonly pointer: string;
  readonly name: string;
  readonly declared: Declared;
  /** What the column holds for each member of an enum, in their order. */
  readonly members: readonly (string | number)[] | undefined;
  readonly hasDeclaredOrder: boolean;
  readonly admitsNil: boolean;
  /** A request can make a statement sort, filter or join by it, or by a field within it. */
  readonly isCompared: boolean;
  /** It is hidden for being a secret or input only, as a `password` is, and nothing declared reads it. */
  readonly isIdle: boolean;
}

/** These storages mean something to one engine only. One schema may serve the others too. */
const ENGINES_OF_STORAGE: Readonly<Record<string, readonly SqlEngine[]>> = {
  array: ["postgres"],
  citext: ["postgres"],
  set: ["mysql"],
  float4: ["postgres", "mysql"],
  objectId: [],
};

export function statedColumns(
  { spec, storage, skipped }: ResourceModel,
  engine: SqlEngine,
): Map<string, StatedColumn> {
  const { properties, hidden = {}, scoped = [] } = storage;
  const open = Object.entries(spec.fields)
    .filter(([, field]) => isOpen(field))
    .map(([pointer]) => pointer);
  const compared = new Set(
    [...open, ...spec.key, ...(spec.search ?? []), ...scoped].flatMap(lineOf),
  );
  const stated = new Map<string, StatedColumn>();
  for (const [pointer, property] of Object.entries(properties)) {
    if (property.column === undefined) continue;
    const field = spec.fields[pointer] ?? hidden[pointer];
    const line = lineOf(pointer);
    const isSecret = skipped.some(
      ({ pointer: at, reason }) =>
        line.includes(at) &&
        reason.startsWith("hidden: ") &&
        !reason.endsWith(MARKED_HIDDEN),
    );
    stated.set(pointer, {
      pointer,
      name: property.column,
      declared: declarationOf(field, property, engine),
      members: field?.values,
      hasDeclaredOrder: false,
      admitsNil:
        !spec.key.includes(pointer) &&
        line.some((at) => properties[at]?.optional ?? properties[at]?.nullable),
      isCompared: compared.has(pointer),
      isIdle: isSecret && !compared.has(pointer),
    });
  }
  return stated;
}

function lineOf(pointer: string): string[] {
  return lineage(splitPointer(pointer));
}

function isOpen({ type, sortable, operators }: FieldSpec): boolean {
  return (type !== "array" && sortable !== false) || operators?.length !== 0;
}

function declarationOf(
  field: FieldSpec | undefined,
  { storage, plain }: PropertySpec,
  engine: SqlEngine,
): Declared {
  if (!field) return { as: plain ? "mixed" : "object" };
  const applies =
    !!storage && (ENGINES_OF_STORAGE[storage]?.includes(engine) ?? true);
  const scalar = (field.items ?? field.type) as Declaration;
  const type = typeof field.values?.[0] === "number" ? "numeric enum" : scalar;
  const suffix = applies && type !== "numeric enum" ? `:${storage}` : "";
  return field.type === "array"
    ? { as: `array${applies ? `:${storage}` : ""}` as Declaration, items: type }
    : { as: `${type}${suffix}` as Declaration };
}
