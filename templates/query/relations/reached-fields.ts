// The fields that a resource does not list: those of its to-one relations, and its maps' entries.
// There are too many to make ahead, so each is made when a query names it.

import {
  createField,
  createTerm,
  type Contract,
  type Field,
  type Relation,
  type SortTerm,
} from "../contract.js";
import { DIRECTION_SUFFIX, isPointer } from "../order.js";
import { covers, joinPointer, splitPointer } from "../pointer.js";
import { SCALARS } from "../scalars.js";
import { followPath, isListed, relationIndexOf, relationsOf } from "./paths.js";

/** Iterates over its own entries only, but looks further for a key that it lacks. */
class ReachingMap<Entry> extends Map<string, Entry> {
  private readonly reach: (key: string) => Entry | undefined;

  constructor(
    own: ReadonlyMap<string, Entry>,
    reach: (key: string) => Entry | undefined,
  ) {
    super(own);
    this.reach = reach;
  }

  override get(key: string): Entry | undefined {
    return super.get(key) ?? this.reach(key);
  }

  override has(key: string): boolean {
    return this.get(key) !== undefined;
  }
}

/** The contract's fields, and those at most `hops` to-one relations away. */
export function fieldsWithin(
  contract: Contract,
  hops: number,
): ReadonlyMap<string, Field> {
  return new ReachingMap(contract.fields, (pointer) =>
    followPath(contract, pointer).crossed.length <= hops
      ? reachField(contract, pointer)
      : undefined,
  );
}

/** The contract's own fields, and those one to-one relation away. */
export function nearFields(contract: Contract): Field[] {
  const reached = relationsOf(contract).flatMap((relation) =>
    fieldsAcross(contract, relation),
  );
  return [...contract.fields.values(), ...reached];
}

/** The own fields of the relation's target, which lies at `path`. None for a to-many. */
export function fieldsAcross(
  contract: Contract,
  relation: Relation,
  path = relation.pointer,
): Field[] {
  return [...relation.target().fields.keys()].flatMap(
    (pointer) => contract.fields.get(path + pointer) ?? [],
  );
}

/** The sort terms of the contract's own fields, and of the other sortable ones in `fields`. */
export function termsOver(
  contract: Contract,
  fields: ReadonlyMap<string, Field>,
): ReadonlyMap<string, SortTerm> {
  const known = new Map<Field, readonly SortTerm[]>();
  function termOf(pointer: string, descending: boolean) {
    const field = fields.get(pointer);
    if (!field?.sortable) return undefined;
    if (!known.has(field))
      known.set(field, [createTerm(field, false), createTerm(field, true)]);
    return known.get(field)![+descending];
  }
  return new ReachingMap(contract.terms, (clause) => {
    const pointer = clause.replace(DIRECTION_SUFFIX, "");
    const direction = clause.slice(pointer.length);
    // A suffix is a direction before it is part of a field's name.
    const directed =
      (direction === ":asc" || direction === ":desc") &&
      termOf(pointer, direction === ":desc");
    return directed || termOf(clause, false);
  });
}

function reachField(contract: Contract, pointer: string): Field | undefined {
  const index = relationIndexOf(contract);
  const known = index?.reached.get(pointer);
  if (known) return known;
  const relation = relationsOf(contract).find((at) =>
    covers(at.pointer, pointer),
  );
  if (!relation) return entryField(contract, pointer);
  const rest = pointer.slice(relation.pointer.length);
  if (relation.many || !rest) return undefined;
  const target = relation.target();
  const inner = target.fields.get(rest) ?? reachField(target, rest);
  if (!inner) return undefined;
  const field: Field = {
    ...inner,
    pointer,
    index: contract.fields.size,
    path: splitPointer(pointer),
    // Even a required relation's row is absent when a scope leaves it out.
    nullable: true,
    sortable: inner.sortable && isListed([relation], "sort", pointer),
    operators: isListed([relation], "filter", pointer) ? inner.operators : [],
    through: { relation, field: inner },
  };
  // A client can name any number of a map's keys.
  if (!field.entry) index?.reached.set(pointer, field);
  return field;
}

function entryField(contract: Contract, pointer: string): Field | undefined {
  if (!isPointer(pointer)) return undefined;
  const map = pointer.slice(0, pointer.lastIndexOf("/"));
  const spec = relationIndexOf(contract)?.spec.maps?.[map];
  const key = splitPointer(pointer).pop()!;
  const isKey =
    map + joinPointer([key]) === pointer &&
    SCALARS.string.check(key, { pointer, valueType: "string" }) !== undefined;
  if (!spec || !isKey) return undefined;
  return {
    ...createField(pointer, spec, contract.fields.size),
    nullable: true,
    sortable: false,
    entry: { map, key },
  };
}
