// The data that a resource's generated `.db.ts` file hands to the back ends.

import type { FieldSpecs } from "../query/spec.js";

export type Nulls = "lowest" | "highest" | "last";

/** A column's type, where it is not the default for the field's type. */
export type StorageKind =
  /** An array of scalars in a native PostgreSQL array, not in JSON. */
  | "array"
  /** A date, date-time, UUID, enum, decimal, 64-bit integer or time kept as text. */
  | "text"
  /** A decimal, 64-bit integer or time that is known not to be text, or a boolean that is only ever 0 or 1. */
  | "native"
  /** A string that MongoDB keeps as an ObjectId. */
  | "objectId"
  /** A number in a 4-byte float. */
  | "float4"
  /** A date-time as a number, counted from 1970. */
  | "epochSeconds"
  | "epochMillis"
  /** A UUID as its 16 bytes. */
  | "binary"
  /** A UUID as text in upper case. */
  | "uppercase"
  /** A string in PostgreSQL's citext, which compares whatever the letter case. */
  | "citext"
  /** An array in a MySQL `SET`. */
  | "set";

/** Each member of an enum or a boolean with what is stored for it, in the order in which they sort. */
export type StoredMembers = readonly (readonly [
  member: string | number | boolean,
  code: string | number,
])[];

export interface PropertySpec {
  /**
   * The column, or document key, that holds the property. A nested property has one only
   * if it names its own; a top-level object has none if each of its members does.
   */
  readonly column?: string;
  readonly storage?: StorageKind;
  readonly stored?: StoredMembers;
  /** Set when it differs from the resource's. */
  readonly nulls?: Nulls;
  /** Not in its parent's `required`. */
  readonly optional?: true;
  /** The property itself admits null. */
  readonly nullable?: true;
  /** A tuple: the next segment of a pointer is a position, not a name. */
  readonly tuple?: true;
  /** Never selected or returned. */
  readonly hidden?: true;
  /** A property that is no field and holds a plain scalar of unknown or mixed type, not JSON. */
  readonly plain?: true;
}

/**
 * Takes hidden properties out of a value at any depth, through arrays, maps and recursion.
 * Numbers are positions in `StorageSpec.redact`, whose first rule is for the record.
 */
export interface RedactRule {
  /** Properties to remove. */
  readonly drop?: readonly string[];
  /** When present, every property that is not among these is removed. */
  readonly keep?: readonly string[];
  /** The rules for named properties and tuple positions. */
  readonly into?: readonly (readonly [name: string, rule: number])[];
  /** The rule for every other item of an array or value of a map. */
  readonly each?: number;
}

export interface StorageSpec<Hidden extends FieldSpecs = FieldSpecs> {
  /** The table, after its schema if it has one. */
  readonly table: readonly string[];
  /** `lowest` when absent. */
  readonly nulls?: Nulls;
  /** The zone of a filter's days and local times, unless a call names another. UTC when absent. */
  readonly timeZone?: string;
  /** Set when a search is split into words, and not taken as one phrase. */
  readonly search?: "words" | "words without accents";
  /** The sorts for which `indexes()` writes DDL, each as its clauses. */
  readonly indexes: readonly (readonly string[])[];
  /**
   * By pointer, in the schema's order, parents first: every top-level property, and each
   * nested field or parent of one that has something to say.
   */
  readonly properties: Readonly<Record<string, PropertySpec>>;
  /** Hidden fields, which only a `scope` may name. */
  readonly hidden?: Hidden;
  /** The fields that a scope must fix before any statement reads this resource. */
  readonly scoped?: readonly string[];
  /** The name of every resource that was generated with this one, where `scopes` may name them. */
  readonly resources?: readonly string[];
  /** Present when a hidden property lies anywhere in the record. */
  readonly redact?: readonly RedactRule[];
}
