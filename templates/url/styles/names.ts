// Looks fields up for the styles that do not name them by pointer. Errors use the style's
// own spelling.

import {
  isOpen,
  refusal,
  type Contract,
  type Field,
  type Relations,
  type SortTerm,
} from "../../query/contract.js";
import { DeniedFieldError, QueryError } from "../../query/errors.js";
import { checkLimit, MAX_SORT_FIELDS } from "../../query/limits.js";
import { show } from "../../query/messages.js";
import { splitPointer } from "../../query/pointer.js";

/** A field, or an object that a query's `fields` may name. */
interface NamedField {
  readonly pointer: string;
  readonly name: string;
  readonly field: Field | undefined;
  readonly ascending: SortTerm | undefined;
  readonly descending: SortTerm | undefined;
}

export interface Naming {
  /** The name that is written for a pointer. */
  readonly spell: (pointer: string) => string;
  /** A resource's fields, by every spelling that the style accepts. */
  readonly index: (contract: Contract) => ReadonlyMap<string, NamedField>;
}

/** What a resource with relations has for the names that are not its own fields'. */
export interface NamedPaths {
  reach(contract: Contract, name: string): NamedField | undefined;
  /** `listed` are the resource's own pointers that suit the action. */
  refuseName(
    contract: Contract,
    action: string,
    name: string,
    listed: readonly string[],
  ): Error;
}

function pathsOf({ relations }: Contract): NamedPaths | undefined {
  return relations as (Relations & NamedPaths) | undefined;
}

export function describeField(
  { fields, terms }: Contract,
  pointer: string,
  name: string,
): NamedField {
  const field = fields.get(pointer);
  const term = (suffix: string) =>
    field?.sortable ? terms.get(pointer + suffix) : undefined;
  return {
    pointer,
    name,
    field,
    ascending: term(":asc"),
    descending: term(":desc"),
  };
}

function lookUp(naming: Naming, contract: Contract, name: string) {
  return (
    naming.index(contract).get(name) ?? pathsOf(contract)?.reach(contract, name)
  );
}

/** `spellPath` escapes the property names of a pointer, and joins them with `separator`. */
export function createNaming(
  separator: string,
  spellPath: (path: string[]) => string,
): Naming {
  const spell = (pointer: string) => spellPath(splitPointer(pointer));
  // Keyed by the fields, which every narrowed copy of a contract shares.
  const indexes = new WeakMap<object, Map<string, NamedField>>();

  function build(contract: Contract): Map<string, NamedField> {
    const { fields, spec } = contract;
    const index = new Map<string, NamedField>();
    for (const pointer of [...fields.keys(), ...(spec.parts ?? [])]) {
      const named = describeField(contract, pointer, spell(pointer));
      // A name without its escapes is read too, unless it is another field's.
      const plain = splitPointer(pointer).join(separator);
      if (!index.has(plain)) index.set(plain, named);
      index.set(named.name, named);
    }
    indexes.set(fields, index);
    return index;
  }

  return {
    spell,
    index: (contract) => indexes.get(contract.fields) ?? build(contract),
  };
}

export function findField(
  naming: Naming,
  contract: Contract,
  name: string,
): Field {
  const field = lookUp(naming, contract, name)?.field;
  if (field?.operators.length && isOpen(contract, field.pointer)) return field;
  throw refuse(
    naming,
    contract,
    "filter by",
    name,
    (named) => named.field?.operators.length,
  );
}

export function addNamedTerm(
  naming: Naming,
  contract: Contract,
  terms: SortTerm[],
  name: string,
  descending: boolean,
): void {
  const named = lookUp(naming, contract, name);
  const term = descending ? named?.descending : named?.ascending;
  if (!term || !isOpen(contract, term.field.pointer))
    throw refuse(naming, contract, "sort by", name, (one) => one.ascending);
  checkLimit(terms.push(term), MAX_SORT_FIELDS, "sort fields");
}

/** The pointer for a name in a query's `fields`, or for a field that a search looks in. */
export function findPointer(
  naming: Naming,
  contract: Contract,
  action: "select" | "search",
  name: string,
): string {
  const pointer = lookUp(naming, contract, name)?.pointer;
  if (pointer !== undefined && isOpen(contract, pointer)) return pointer;
  throw refuse(
    naming,
    contract,
    action,
    name,
    (named) =>
      action === "select" || contract.spec.search?.includes(named.pointer),
  );
}

function refuse(
  naming: Naming,
  contract: Contract,
  action: string,
  name: string,
  suits: (named: NamedField) => unknown,
): Error {
  const index = naming.index(contract);
  const suitable = [...new Set(index.values())].filter(suits);
  const paths = pathsOf(contract);
  if (paths) {
    const listed =
      action === "search"
        ? contract.spec.search!
        : suitable.map((one) => one.pointer);
    return paths.refuseName(contract, action, name, listed);
  }
  const named = index.get(name);
  if (named && suits(named) && !isOpen({ deny: contract.deny }, named.pointer))
    return new DeniedFieldError(
      `Cannot ${action} ${show(name)}: it is denied here.`,
    );
  const open = suitable
    .filter((one) => isOpen(contract, one.pointer))
    .map((one) => one.name);
  return refusal({}, action, name, open);
}

/**
 * Respells a name in an error's message. Only its first use changes, since later ones may quote
 * the client.
 */
export function rename(error: unknown, subject: string, name: string): unknown {
  if (error instanceof QueryError) {
    error.message = ` ${error.message}`
      .replace(` ${subject} `, () => ` ${name} `)
      .slice(1);
  }
  return error;
}
