// What a schema says of each column, in the terms of the table of fits.

import type { SqlEngine } from "../../templates/db/sql/engines.js";
import { lineage } from "../../templates/db/storage.js";
import type { PropertySpec } from "../../templates/db/storage-spec.js";
import { splitPointer } from "../../templates/query/pointer.js";
import type { FieldSpec } from "../../templates/query/spec.js";
import {
  DECLARATIONS,
  type Declaration,
} from "../database/fits/declarations.js";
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
  { spec, storage, skipped, links }: ResourceModel,
  engine: SqlEngine,
): Map<string, StatedColumn> {
  const { properties, hidden = {}, scoped = [] } = storage;
  const open = Object.entries(spec.fields)
    .filter(([, field]) => isOpen(field))
    .map(([pointer]) => pointer);
  const joined = Object.values(links?.stored.relations ?? {}).flatMap(
    ({ from }) => from,
  );
  const compared = new Set(
    [
      ...open,
      ...spec.key,
      ...(spec.search ?? []),
      ...scoped,
      ...joined,
    ].flatMap(lineOf),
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
      members: property.stored?.map(([, code]) => code) ?? field?.values,
      hasDeclaredOrder: field?.order === "declared",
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
  { storage, stored, plain }: PropertySpec,
  engine: SqlEngine,
): Declared {
  if (!field) return { as: plain ? "mixed" : "object" };
  const applies =
    !!storage && (ENGINES_OF_STORAGE[storage]?.includes(engine) ?? true);
  const withStorage = (type: string) => {
    const name = `${type}:${storage}`;
    return (applies && name in DECLARATIONS ? name : type) as Declaration;
  };
  const member = stored?.[0]?.[1] ?? field.values?.[0];
  const scalar =
    member !== undefined
      ? typeof member === "number"
        ? "numeric enum"
        : "enum"
      : (field.format?.replace("uint", "int") ?? field.items ?? field.type);
  return field.type === "array"
    ? { as: withStorage("array"), items: scalar as Declaration }
    : { as: withStorage(scalar) };
}
