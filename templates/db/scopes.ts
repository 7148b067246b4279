// The server's own filters for one call: `scope` for the listed resource, `scopes` for any.

import { checkFilter, isRecord } from "../query/filter-object.js";
import { join, startReading, type FilterNode } from "../query/filter-tree.js";
import { locate, show } from "../query/messages.js";
import type { Storage } from "./storage.js";

export interface ScopeInputs {
  readonly scope?: unknown;
  readonly scopes?: unknown;
}

/** Gives the scope of a resource that is about to be read. It throws if that leaves a `scoped` field free. */
export type ScopeReader = (storage: Storage) => FilterNode;

export function readScopes(
  listed: Storage,
  options: ScopeInputs | undefined,
): ScopeReader {
  const { scope, scopes } = options ?? {};
  const byName = scopes === undefined ? undefined : checkNames(listed, scopes);
  return (storage) => {
    const { name } = storage.contract.spec;
    const parts: FilterNode[] = [];
    if (byName?.has(name)) parts.push(checkEntry(storage, byName.get(name)));
    if (scope !== undefined && name === listed.contract.spec.name) {
      try {
        parts.push(checkScope(storage, scope));
      } catch (error) {
        throw locate(error, "scope");
      }
    }
    const whole = join("and", parts);
    for (const pointer of storage.spec.scoped ?? []) {
      if (!fixes(whole, pointer)) {
        const option = storage === listed ? "scope" : `scopes.${name}`;
        throw new Error(
          `${name} is scoped: give ${option} an "eq" or an "in" on ${pointer}, in every "or" branch.`,
        );
      }
    }
    return whole;
  };
}

/** A misspelt name or a missing filter would leave a resource open without a word. */
function checkNames(listed: Storage, scopes: unknown): Map<string, unknown> {
  if (!isRecord(scopes))
    throw new TypeError("scopes must be an object, by resource name.");
  const entries = Object.entries(scopes);
  for (const [name, filter] of entries) {
    if (
      name !== listed.contract.spec.name &&
      !listed.spec.resources?.includes(name) &&
      !listed.relations?.reaches(name)
    )
      throw new Error(`scopes names ${show(name)}, which is no resource here.`);
    if (!isRecord(filter))
      throw new TypeError(
        `scopes.${name} must be a filter, not ${show(filter)}. Leave the name out for no scope.`,
      );
  }
  return new Map(entries);
}

function checkScope(storage: Storage, scope: unknown): FilterNode {
  return checkFilter(startReading(storage.scopeContract), scope, true);
}

/** Not a `QueryError`, which a server would send to its client with the hidden names in it. */
function checkEntry(storage: Storage, scope: unknown): FilterNode {
  try {
    return checkScope(storage, scope);
  } catch (error) {
    const { name } = storage.contract.spec;
    // eslint-disable-next-line preserve-caught-error -- `cause` needs a newer `lib` than users may have
    throw new Error(`scopes.${name}: ${(error as Error).message}`);
  }
}

/** Whether every row that passes has one of the given values at the pointer. */
function fixes(node: FilterNode, pointer: string): boolean {
  switch (node.kind) {
    case "comparison":
      return (
        node.field.pointer === pointer &&
        !node.other &&
        (node.operator === "eq" || node.operator === "in")
      );
    case "and":
      return node.parts.some((part) => fixes(part, pointer));
    case "or":
      return node.parts.every((part) => fixes(part, pointer));
    case "not":
    case "quantifier":
      return false;
  }
}
