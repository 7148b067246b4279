// Where a resource's fields are kept, indexed for the back ends.

import {
  createField,
  type Contract,
  type Contracted,
  type Field,
} from "../query/contract.js";
import { joinPointer, splitPointer } from "../query/pointer.js";
import { operatorsOf } from "../query/scalars.js";
import type { FieldSpecs } from "../query/spec.js";
import type { ResourceTypes } from "../query/types.js";
import type {
  Nulls,
  PropertySpec,
  StorageKind,
  StorageSpec,
} from "./storage-spec.js";

/** A column of a table, or a top-level key of a document. */
export interface Column {
  readonly name: string;
  /** The property that it holds, and the names on the way there. */
  readonly pointer: string;
  readonly names: readonly string[];
  readonly property: PropertySpec;
  /** Absent when the property is an object, or could not be typed. */
  readonly field: Field | undefined;
}

/** Where one field is found. */
export interface FieldLocation {
  readonly column: Column;
  /** The way into the column's JSON, with tuple positions as numbers. Empty for the column itself. */
  readonly path: readonly (string | number)[];
  readonly storage: StorageKind | undefined;
  readonly nulls: Nulls;
  /** It can be absent from a document, not only null. */
  readonly optional: boolean;
}

export interface Storage<
  Types extends ResourceTypes = ResourceTypes,
  Hidden extends FieldSpecs = FieldSpecs,
> {
  readonly contract: Contract;
  /** What a `scope` may name: every field, hidden ones too, with every operator of its type. */
  readonly scopeContract: Contract;
  readonly spec: StorageSpec<Hidden>;
  /** Those that a record is made of: none is hidden. Parents come first. */
  readonly columns: readonly Column[];
  /** By pointer, for every field of `scopeContract`. */
  readonly places: ReadonlyMap<string, FieldLocation>;
  /** Never set: it carries the types. */
  readonly "~types"?: Types;
}

type NoFields = Record<never, never>;

export function defineStorage<
  Types extends ResourceTypes,
  const Hidden extends FieldSpecs = NoFields,
>(
  resource: Contracted<Types>,
  spec: StorageSpec<Hidden>,
): Storage<Types, Hidden> {
  const contract = resource["~contract"];
  const fields = new Map<string, Field>();
  for (const [pointer, field] of Object.entries({
    ...contract.spec.fields,
    ...spec.hidden,
  })) {
    fields.set(
      pointer,
      createField(
        pointer,
        { ...field, operators: operatorsOf(field) },
        fields.size,
      ),
    );
  }
  const columns = new Map<string, Column>();
  for (const [pointer, property] of Object.entries(spec.properties)) {
    if (property.column === undefined) continue;
    columns.set(pointer, {
      name: property.column,
      pointer,
      names: splitPointer(pointer),
      property,
      field: fields.get(pointer),
    });
  }
  const isShown = ({ names }: Column) =>
    lineage(names).every((pointer) => !spec.properties[pointer]?.hidden);
  return {
    contract,
    scopeContract: { ...contract, fields },
    spec,
    columns: [...columns.values()].filter(isShown),
    places: new Map(
      [...fields.keys()].map((pointer) => [
        pointer,
        findPlace(spec, columns, pointer),
      ]),
    ),
  };
}

export function placeOf(storage: Storage, field: Field): FieldLocation {
  return storage.places.get(field.pointer)!;
}

/** The pointers from the top-level property down to the one named. */
export function lineage(names: readonly string[]): string[] {
  return names.map((_, at) => joinPointer(names.slice(0, at + 1)));
}

function findPlace(
  spec: StorageSpec,
  columns: ReadonlyMap<string, Column>,
  pointer: string,
): FieldLocation {
  const names = splitPointer(pointer);
  let column: Column | undefined;
  let path: (string | number)[] = [];
  let optional = false;
  let parent: PropertySpec | undefined;
  for (const [at, step] of lineage(names).entries()) {
    const own = columns.get(step);
    if (own) [column, path] = [own, []];
    else path.push(parent?.tuple ? Number(names[at]) : names[at]!);
    // Beneath a null parent there is nothing.
    optional ||= !!parent?.nullable;
    parent = spec.properties[step];
    optional ||= !!parent?.optional;
  }
  if (!column)
    throw new Error(`No column holds ${pointer}. Run ordery-gen again.`);
  return {
    column,
    path,
    storage: parent?.storage,
    nulls: parent?.nulls ?? spec.nulls ?? "lowest",
    optional,
  };
}
