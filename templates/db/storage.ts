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
import type { Reach } from "./relations/reach.js";
import type { ScopeReader } from "./scopes.js";
import type {
  Nulls,
  PropertySpec,
  StorageKind,
  StorageSpec,
  StoredMembers,
} from "./storage-spec.js";
import type { TimeZone } from "./time-zone.js";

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
  readonly stored?: StoredMembers | undefined;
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
  /** Where any pointer beneath a column is found. */
  readonly locate: (pointer: string) => FieldLocation;
  readonly relations?: StorageRelations;
  /** Never set: it carries the types. */
  readonly "~types"?: Types;
}

/** What a resource with relations adds. The code comes with its spec, so that others do not pay for it. */
export interface StorageRelations {
  /** For a field across a to-one, its place in the related row. For a map's entry, its own. */
  placeOf(field: Field): FieldLocation;
  /** Whether the pointer names a JSON array of objects. */
  holdsItems(pointer: string): boolean;
  /** Whether relations lead to the named resource. */
  reaches(name: string): boolean;
  start(readScope: ScopeReader, zone: TimeZone): Reach;
}

export type StorageLink = (contract: Contract, spec: StorageSpec) => Storage;

type NoFields = Record<never, never>;

export function defineStorage<
  Types extends ResourceTypes,
  const Hidden extends FieldSpecs = NoFields,
>(
  resource: Contracted<Types>,
  spec: StorageSpec<Hidden> & { readonly link?: StorageLink },
): Storage<Types, Hidden> {
  const index = spec.link ?? indexStorage;
  return index(resource["~contract"], spec) as Storage<Types, Hidden>;
}

/** `wholeColumn` names a column that holds the whole record as JSON. */
export function indexStorage(
  contract: Contract,
  spec: StorageSpec,
  wholeColumn?: string,
): Storage {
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
  if (wholeColumn !== undefined) {
    const whole = { pointer: "", names: [], property: {}, field: undefined };
    columns.set("", { ...whole, name: wholeColumn });
  }
  const locate = (pointer: string) => findPlace(spec, columns, pointer);
  const isShown = ({ names }: Column) =>
    lineage(names).every((pointer) => !spec.properties[pointer]?.hidden);
  return {
    contract,
    scopeContract: { ...contract, fields },
    spec,
    columns: [...columns.values()].filter(isShown),
    places: new Map(
      [...fields.keys()].map((pointer) => [pointer, locate(pointer)]),
    ),
    locate,
  };
}

export function placeOf(storage: Storage, field: Field): FieldLocation {
  return storage.places.get(field.pointer) ?? storage.relations!.placeOf(field);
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
  let column = columns.get("");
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
    stored: parent?.stored,
    nulls: parent?.nulls ?? spec.nulls ?? "lowest",
    optional,
  };
}
