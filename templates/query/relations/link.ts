// Joins a contract to the resources that it is related to.

import type { QueryRelations } from "../checked-query.js";
import {
  createContract,
  type Contract,
  type Relation,
  type SortTerm,
} from "../contract.js";
import type { FilterRelations } from "../filter-object.js";
import { isPathOpen, isSelectable } from "./access.js";
import { completeQuery } from "./complete.js";
import type { RelationIndex } from "./paths.js";
import { checkQuantifiers } from "./quantifiers.js";
import { fieldsWithin, termsOver } from "./reached-fields.js";
import { refusePath } from "./refusals.js";
import { DEFAULT_HOPS, type ItemsSpec, type RelationsSpec } from "./spec.js";

/**
 * The contract with relations, given one without. It asks for no other resource until a query
 * does. `syntax` is what a URL style adds to its `relations`.
 */
export function linkContract(
  plain: Contract,
  spec: RelationsSpec,
  syntax?: object,
): Contract {
  const hops = spec.hops ?? DEFAULT_HOPS;
  const relations: RelationIndex & FilterRelations & QueryRelations = {
    spec,
    all: [...declaredRelations(spec), ...storedArrays(plain, spec)],
    hops,
    reached: new Map(),
    isOpen: isPathOpen,
    refusal: refusePath,
    selects: isSelectable,
    check: checkQuantifiers,
    complete: completeQuery,
    ...syntax,
  };
  const linked = { ...plain, relations };
  const fields = fieldsWithin(linked, hops);
  const terms = termsOver(linked, fields);
  let defaultSort: SortTerm[] | undefined;
  return {
    ...linked,
    fields,
    terms,
    // It may name a field of a resource whose module has not loaded yet.
    get defaultSort() {
      return (defaultSort ??= plain.spec.defaultSort.map((clause) =>
        terms.get(clause)!,
      ));
    },
  };
}

function declaredRelations({ relations = {} }: RelationsSpec): Relation[] {
  return Object.entries(relations).map(([pointer, relation]) => ({
    pointer,
    many: !!relation.many,
    stored: false,
    filter: relation.filter,
    sort: relation.sort,
    joins: relation.joins ?? [],
    target: () => relation.resource()["~contract"],
  }));
}

function storedArrays(
  holder: Contract,
  { arrays = {} }: RelationsSpec,
): Relation[] {
  return Object.entries(arrays).map(([pointer, items]) => {
    const contract = itemsContract(holder, pointer, items);
    return {
      pointer,
      many: true,
      stored: true,
      filter: items.filter,
      sort: undefined,
      joins: [],
      target: () => contract,
    };
  });
}

function itemsContract(
  { spec }: Contract,
  pointer: string,
  items: ItemsSpec,
): Contract {
  const plain = createContract({
    name: spec.name + pointer,
    fields: items.fields,
    parts: items.parts ?? [],
    key: [],
    defaultSort: [],
    limit: spec.limit,
  });
  return linkContract(plain, items);
}
