// One call's way across relations. Every hop is made here, and so every hop has its scope.

import type { Include, Loading } from "../../query/checked-query.js";
import type { Field, SortTerm } from "../../query/contract.js";
import type { FilterNode, Quantifier } from "../../query/filter-tree.js";
import { checkRequired } from "../../query/required.js";
import {
  isJunction,
  junction,
  toPredicate,
  type Predicate,
} from "../predicate.js";
import { toStableOrder, type OrderTerm } from "../prepared-query.js";
import { columnsFor } from "../record.js";
import type { ScopeReader } from "../scopes.js";
import type { Storage, StorageRelations } from "../storage.js";
import type { TimeZone } from "../time-zone.js";
import {
  complement,
  groupByRelation,
  holdsOfNil,
  relationOf,
  seenFromTarget,
} from "./to-one.js";
import type { StoredRelationsSpec } from "./spec.js";
import type {
  FieldSource,
  Hop,
  Link,
  PreparedInclude,
  PreparedLoading,
  SourcedField,
  TableLink,
} from "./types.js";

/** What `storedRelations` keeps in a storage's `relations`. */
export interface LinkIndex extends StorageRelations {
  readonly spec: StoredRelationsSpec<() => Storage>;
  /** The relation or JSON array at a pointer. */
  link(pointer: string): Link;
}

const EVERY_ROW = junction("and", []);

export function linkIndexOf(storage: Storage): LinkIndex | undefined {
  return storage.relations as LinkIndex | undefined;
}

export function isEveryRow(where: Predicate): boolean {
  return where.kind === "and" && where.parts.length === 0;
}

/** The sort of a to-many's included rows. */
export function includedSort({ sort, target }: TableLink): readonly SortTerm[] {
  const { terms, defaultSort } = target.contract;
  return sort?.map((clause) => terms.get(clause)!) ?? defaultSort;
}

export class Reach {
  private readonly readScope: ScopeReader | undefined;
  private readonly zone: TimeZone;
  /** Those whose scope is being written. A scope that leads back to its own resource ends there. */
  private readonly entered = new Set<Storage>();

  /** With no `readScope` nothing is scoped, which suits only what is never run. */
  constructor(readScope: ScopeReader | undefined, zone: TimeZone) {
    this.readScope = readScope;
    this.zone = zone;
  }

  /** A resource's own scope as a predicate. */
  scope(storage: Storage, scope: FilterNode): Predicate {
    this.entered.add(storage);
    const predicate = this.filter(storage, scope);
    this.entered.delete(storage);
    return predicate;
  }

  filter(storage: Storage, filter: FilterNode): Predicate {
    const quantify = (node: Quantifier, negated: boolean) =>
      this.quantify(storage, node, negated);
    return this.route(storage, toPredicate(filter, this.zone, false, quantify));
  }

  /** Turns tests of fields across a to-one into tests of its row, and gives what remains its source. */
  route(storage: Storage, predicate: Predicate): Predicate {
    if (predicate.kind === "related") return predicate;
    const pointer = relationOf(predicate);
    if (pointer !== undefined) {
      const link = linkIndexOf(storage)!.link(pointer);
      // With no related row its fields are nil. What holds of nil fails only on a row that fails it.
      const negated = holdsOfNil(predicate);
      const inner = seenFromTarget(negated ? complement(predicate) : predicate);
      return this.related(link, this.route(link.target, inner), negated);
    }
    if (isJunction(predicate)) {
      const parts = groupByRelation(predicate);
      return junction(
        predicate.kind,
        parts.map((part) => this.route(storage, part)),
      );
    }
    const field = this.field(storage, predicate.field);
    return predicate.kind === "field"
      ? { ...predicate, field, other: this.field(storage, predicate.other) }
      : { ...predicate, field };
  }

  order(storage: Storage, order: readonly OrderTerm[]): OrderTerm[] {
    return order.map((term) => ({
      ...term,
      field: this.field(storage, term.field),
    }));
  }

  loading(storage: Storage, { fields, includes }: Loading): PreparedLoading {
    const declared = linkIndexOf(storage)?.spec.aggregates;
    return {
      aggregates: columnsFor(storage, fields)
        .filter(({ pointer }) => declared?.[pointer])
        .map(({ field }) => this.field(storage, field!) as SourcedField),
      includes: includes.map((include) => this.include(storage, include)),
    };
  }

  /** The field with its source, if other rows hold its value. */
  field(storage: Storage, field: Field): Field {
    const index = linkIndexOf(storage);
    const sourced = (source: FieldSource, nullable: boolean): SourcedField => ({
      ...field,
      nullable,
      source,
    });
    if (field.through) {
      const hop = this.hop(storage, field.through.relation.pointer);
      const inner = this.field(hop.link.target, field.through.field);
      const isTrusted = hop.link.required && isEveryRow(hop.where);
      return sourced(
        { ...hop, kind: "through", field: inner },
        inner.nullable || !isTrusted,
      );
    }
    const aggregate = index?.spec.aggregates?.[field.pointer];
    if (!aggregate) return field;
    const hop = this.hop(storage, aggregate.relation);
    const { fields } = hop.link.target.scopeContract;
    return sourced(
      {
        ...hop,
        kind: "aggregate",
        function: aggregate.function,
        field: aggregate.field ? fields.get(aggregate.field) : undefined,
      },
      field.nullable,
    );
  }

  /** The rows in scope of the relation at a pointer. */
  hop(storage: Storage, pointer: string): Hop {
    const link = linkIndexOf(storage)!.link(pointer) as TableLink;
    return { link, where: this.scopeAt(link) };
  }

  private include(owner: Storage, include: Include): PreparedInclude {
    const hop = this.hop(owner, include.relation.pointer);
    const { target, many } = hop.link;
    const terms = includedSort(hop.link);
    return {
      ...hop,
      ...this.loading(target, include),
      fields: include.fields,
      order: many ? this.order(target, toStableOrder(target, terms)) : [],
    };
  }

  private quantify(
    storage: Storage,
    { quantifier, relations, filter }: Quantifier,
    negated: boolean,
  ): Predicate {
    const cross = (owner: Storage, at: number, none: boolean): Predicate => {
      const link = linkIndexOf(owner)!.link(relations[at]!.pointer);
      if (at < relations.length - 1)
        return this.related(link, cross(link.target, at + 1, false), none);
      const inner = filter ? this.filter(link.target, filter) : EVERY_ROW;
      const sought = quantifier === "every" ? complement(inner) : inner;
      return this.related(link, sought, none);
    };
    return cross(storage, 0, negated === (quantifier === "some"));
  }

  private related(link: Link, inner: Predicate, negated: boolean): Predicate {
    const where = junction("and", [this.scopeAt(link), inner]);
    return { kind: "related", link, where, negated };
  }

  private scopeAt({ kind, owner, pointer, target }: Link): Predicate {
    if (kind === "items" || !this.readScope || this.entered.has(target))
      return EVERY_ROW;
    const scope = this.readScope(target);
    for (const required of target.contract.require) {
      try {
        checkRequired({ ...target.contract, require: [required] }, scope);
      } catch {
        const { name } = target.contract.spec;
        throw new Error(
          `${pointer} of ${owner.contract.spec.name} reaches ${name}, which requires ${required}: compare it with a value in scopes.${name}.`,
        );
      }
    }
    return this.scope(target, scope);
  }
}
