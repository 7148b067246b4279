// A resource's spec, indexed for look-up, and the whitelist that every name must pass.

import { DeniedFieldError, NonallowedFieldError } from "./errors.js";
import { invalid, oneOf, show } from "./messages.js";
import { isPointer, writeClause } from "./order.js";
import { covers, splitPointer } from "./pointer.js";
import { operatorsOf } from "./scalars.js";
import type {
  FieldSpec,
  FieldType,
  FilterOperator,
  ResourceSpec,
  ScalarType,
} from "./spec.js";
import { suggest } from "./suggest.js";
import type { ResourceTypes } from "./types.js";
import type { ValueSpec } from "./values.js";

export interface Field extends ValueSpec, Pick<FieldSpec, "order"> {
  /** Its place in the schema. Fields with `through` or `entry` share one, after all others. */
  readonly index: number;
  /** The property names of its pointer. */
  readonly path: readonly string[];
  readonly type: FieldType;
  readonly nullable: boolean;
  readonly sortable: boolean;
  readonly operators: readonly FilterOperator[];
  /** It lies across a to-one relation, where it is `field`, which may lie across another. */
  readonly through?: { readonly relation: Relation; readonly field: Field };
  /** It is the value at `key` of the map at `map`, a pointer of the resource that holds the map. */
  readonly entry?: { readonly map: string; readonly key: string };
}

/** The way from a record to other records, or to the objects of an array that it holds. */
export interface Relation {
  readonly pointer: string;
  readonly many: boolean;
  /** It is an array in the record's own JSON, whose items `target` describes. */
  readonly stored: boolean;
  /** The target's pointers that a filter or a sort may reach. Undefined: all that it allows. */
  readonly filter: readonly string[] | undefined;
  readonly sort: readonly string[] | undefined;
  /** Pairs of visible fields that hold the same value: the record's, then the target's. */
  readonly joins: readonly (readonly [from: string, to: string])[];
  readonly target: () => Contract;
}

/**
 * Takes over the whitelist of a resource that has relations. The code comes with the resource's
 * spec, so that others do not pay for it. Later steps of checking each extend this with theirs.
 */
export interface Relations {
  isOpen(narrowing: Narrowing, pointer: string): boolean;
  refusal(
    narrowing: Narrowing,
    action: string,
    name: string,
    candidates: readonly string[],
  ): Error;
  /** Whether a query's `fields` may name the pointer, `allow` and `deny` apart. */
  selects(contract: Contract, pointer: string): boolean;
}

export interface LinkedSpec extends ResourceSpec {
  /** Adds the resource's relations, aggregates, JSON arrays and maps to its contract. */
  readonly link?: (contract: Contract) => Contract;
}

/** The members of a contract that decide whether a field may be named. */
type Gate = Narrowing & Pick<Contract, "relations">;

export interface SortTerm {
  readonly field: Field;
  readonly descending: boolean;
  /** As a query spells it: `"/price:desc"`. */
  readonly clause: string;
}

/** Narrows one call. A pointer covers all beneath it. */
export interface Narrowing<Pointer extends string = string> {
  /** The only fields that the request may name. */
  readonly allow?: readonly Pointer[] | undefined;
  /** Fields that the request may not name. */
  readonly deny?: readonly Pointer[] | undefined;
  /** Fields that the filter must constrain, beside those that the schema requires. */
  readonly require?: readonly Pointer[] | undefined;
}

export interface Contract extends Narrowing {
  readonly spec: ResourceSpec;
  /** Lists the resource's own. `get` also finds those through to-one relations, and maps' entries. */
  readonly fields: ReadonlyMap<string, Field>;
  /** By each spelling of a clause on a sortable field. */
  readonly terms: ReadonlyMap<string, SortTerm>;
  readonly key: readonly Field[];
  /** The terms of the key, each ascending and then descending. */
  readonly keyTerms: readonly SortTerm[];
  readonly defaultSort: readonly SortTerm[];
  readonly require: readonly string[];
  readonly relations?: Relations;
}

/** What a back end needs of a resource. */
export interface Contracted<Types extends ResourceTypes> {
  /** For the runtime's own use. */
  readonly "~contract": Contract;
  /** Never set: it carries the types. */
  readonly "~types"?: Types;
}

export function createField(
  pointer: string,
  spec: FieldSpec,
  index: number,
): Field {
  const { type, operators = operatorsOf(spec) } = spec;
  return {
    ...spec,
    pointer,
    index,
    path: splitPointer(pointer),
    type,
    valueType: spec.items ?? (type as ScalarType),
    nullable: !!spec.nullable,
    sortable: spec.sortable ?? type !== "array",
    operators: operators.includes("has") ? [...operators, "empty"] : operators,
  };
}

export function createTerm(field: Field, descending: boolean): SortTerm {
  return { field, descending, clause: writeClause(field.pointer, descending) };
}

export function createContract(spec: LinkedSpec): Contract {
  const fields = new Map<string, Field>();
  const terms = new Map<string, SortTerm>();
  for (const [pointer, fieldSpec] of Object.entries(spec.fields)) {
    const field = createField(pointer, fieldSpec, fields.size);
    fields.set(pointer, field);
    if (!field.sortable) continue;
    const ascending = createTerm(field, false);
    // `/a:desc` means `/a` descending, even if another field is named `a:desc`.
    if (!terms.has(pointer)) terms.set(pointer, ascending);
    terms
      .set(pointer + ":asc", ascending)
      .set(pointer + ":desc", createTerm(field, true));
  }
  const key = spec.key.map((pointer) => fields.get(pointer)!);
  const contract = {
    spec,
    fields,
    terms,
    key,
    keyTerms: key.flatMap((field) => [
      createTerm(field, false),
      createTerm(field, true),
    ]),
    defaultSort: spec.defaultSort.map((clause) => terms.get(clause)!),
    allow: undefined,
    deny: undefined,
    require: spec.require ?? [],
  };
  return spec.link?.(contract) ?? contract;
}

export function narrow(
  contract: Contract,
  options: Narrowing | undefined,
): Contract {
  if (!options) return contract;
  const { allow, deny } = options;
  for (const pointers of [allow, deny, options.require]) {
    // Plain JavaScript may pass a malformed `deny`, which would silently deny nothing.
    if (
      pointers !== undefined &&
      !(Array.isArray(pointers) && pointers.every(isPointer))
    )
      throw invalid(
        "allow, deny or require",
        'pointers such as ["/name"]',
        pointers,
      );
  }
  return {
    ...contract,
    allow,
    deny,
    require: contract.require.concat(options.require ?? []),
  };
}

/** An object counts as denied when a part of it is: selecting it would return that part. */
function isDenied({ deny }: Narrowing, pointer: string): boolean {
  return !!deny?.some(
    (denied) => covers(denied, pointer) || covers(pointer, denied),
  );
}

export function isOpen(narrowing: Gate, pointer: string): boolean {
  if (narrowing.relations)
    return narrowing.relations.isOpen(narrowing, pointer);
  const { allow, deny } = narrowing;
  if (allow && !allow.some((allowed) => covers(allowed, pointer))) return false;
  return !deny || !isDenied(narrowing, pointer);
}

/**
 * The error for a name that is not allowed. It mentions only the `candidates` that the call
 * allows.
 */
export function refusal(
  narrowing: Gate,
  action: string,
  name: string,
  candidates: readonly string[],
): Error {
  if (narrowing.relations)
    return narrowing.relations.refusal(narrowing, action, name, candidates);
  const cause = `Cannot ${action} ${show(name)}`;
  if (candidates.includes(name) && isDenied(narrowing, name)) {
    return new DeniedFieldError(`${cause}: it is denied here.`);
  }
  const open = candidates.filter((candidate) => isOpen(narrowing, candidate));
  const near = suggest(name, open);
  const hint = near
    ? `Did you mean ${show(near)}?`
    : open.length
      ? `Use ${oneOf(open)}.`
      : "Nothing is allowed.";
  return new NonallowedFieldError(`${cause}. ${hint}`);
}

export function pointersWhere(
  contract: Contract,
  test: (field: Field) => unknown,
): string[] {
  return [...contract.fields.values()]
    .filter(test)
    .map((field) => field.pointer);
}

export function findFilterField(contract: Contract, pointer: string): Field {
  const field = contract.fields.get(pointer);
  if (field?.operators.length && isOpen(contract, pointer)) return field;
  throw refusal(
    contract,
    "filter by",
    pointer,
    pointersWhere(contract, (other) => other.operators.length),
  );
}
