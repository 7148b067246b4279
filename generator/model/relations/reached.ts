// What a query can reach across relations. The runtime's own contracts say, so the two cannot differ.

import {
  createContract,
  type Contract,
} from "../../../templates/query/contract.js";
import { DIRECTION_SUFFIX } from "../../../templates/query/order.js";
import { isRelationOpen } from "../../../templates/query/relations/access.js";
import { linkContract } from "../../../templates/query/relations/link.js";
import {
  countHops,
  followPath,
  relationIndexOf,
  relationsAlong,
} from "../../../templates/query/relations/paths.js";
import type { FieldSpec, Operator } from "../../../templates/query/spec.js";
import type { Node } from "../../load/node.js";
import type { ResourceModel } from "../model.js";
import { memberNames } from "../names/member-names.js";
import type { ResourceContext } from "../resource/context.js";
import { searchNodesOf } from "../resource/search.js";

/** Gives each resource's contract by its name. */
export function contractsOf(
  resources: readonly ResourceModel[],
): (name: string) => Contract {
  const byName = new Map(resources.map((at) => [at.name, at]));
  const made = new Map<string, Contract>();
  function make({ spec, links }: ResourceModel): Contract {
    const plain = createContract(spec);
    if (!links) return plain;
    const relations = Object.entries(links.spec.relations ?? {}).map(
      ([pointer, relation]) => {
        const resource = () => ({ "~contract": find(relation.resource) });
        return [pointer, { ...relation, resource }] as const;
      },
    );
    return linkContract(plain, {
      ...links.spec,
      relations: Object.fromEntries(relations),
    });
  }
  function find(name: string): Contract {
    if (!made.has(name)) made.set(name, make(byName.get(name)!));
    return made.get(name)!;
  }
  return find;
}

/** Adds the fields that are one to-one away, and checks the paths that the resource's lists name. */
export function withReachedFields(
  resource: ResourceModel,
  scope: ResourceContext,
  contract: Contract,
  resources: ReadonlyMap<string, ResourceModel>,
): ResourceModel {
  checkPaths(scope, contract, resource.spec.defaultSort);
  const links = resource.links!;
  const reached: Record<string, FieldSpec> = {};
  const notes = new Map(resource.notes);
  for (const [prefix, to] of Object.entries(links.spec.relations ?? {})) {
    const target = resources.get(to.resource)!;
    for (const [inner, spec] of Object.entries(target.spec.fields)) {
      const field = contract.fields.get(prefix + inner);
      if (!field || (!field.sortable && field.operators.length === 0)) continue;
      reached[field.pointer] = {
        ...spec,
        nullable: true,
        ...(!field.sortable && { sortable: false }),
        ...(field.operators.length === 0 && { operators: [] as Operator[] }),
      };
      notes.set(field.pointer, target.notes.get(inner)!);
    }
  }
  for (const [pointer, member] of memberNames([...notes.keys()]))
    notes.set(pointer, { ...notes.get(pointer)!, member });
  return { ...resource, notes, links: { ...links, reached } };
}

function checkPaths(
  scope: ResourceContext,
  contract: Contract,
  defaultSort: readonly string[],
): void {
  const { hops } = relationIndexOf(contract)!;
  function check(key: string, node: Node, pointer = node.string ?? "") {
    const refuse = (problem: string, mend: string) =>
      scope.refuse(key, node, pointer, problem, mend);
    const end = followPath(contract, pointer);
    const count = countHops(relationsAlong(end));
    if (count > hops)
      return refuse(`crosses ${count} relations`, `Raise "hops" to ${count}.`);
    if (key === "search" || end.crossed.length === 0) return;
    const field =
      contract.fields.get(pointer) ?? end.owner.fields.get(end.rest);
    const isOpen =
      key === "filter"
        ? field?.operators.length !== 0 && isRelationOpen(contract, pointer)
        : field?.sortable !== false;
    if (isOpen) return;
    const use = key === "filter" ? "filtered" : "sorted";
    const mend = `Let it be ${use} in ${end.owner.spec.name} and on the way there, or take it out of ${key}.`;
    refuse(`may not be ${use}`, mend);
  }
  for (const key of ["sort", "filter"])
    for (const node of scope.strings(key) ?? []) check(key, node);
  for (const node of searchNodesOf(scope)) check("search", node);
  const node = scope.annotation.get("defaultSort");
  for (const clause of node ? defaultSort : [])
    check("defaultSort", node!, clause.replace(DIRECTION_SUFFIX, ""));
}
