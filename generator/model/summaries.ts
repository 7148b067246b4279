// `x-ordery.facets` and `x-ordery.stats`: the fields that a query may have counted or summed.

import type { SummaryMember } from "../../templates/query/checked-query.js";
import type { Contract, Field } from "../../templates/query/contract.js";
import { covers } from "../../templates/query/pointer.js";
import { isRelationOpen } from "../../templates/query/relations/access.js";
import {
  countHops,
  followPath,
  relationIndexOf,
} from "../../templates/query/relations/paths.js";
import { isSummed } from "../../templates/query/summaries/members.js";
import type { ResourceModel } from "./model.js";
import { contractsOf } from "./relations/reached.js";
import type { ResourceContext } from "./resource/context.js";

type Objection = readonly [problem: string, mend: string] | undefined;

/** `resources` are in the order of `scopes`, and have their relations. */
export function withSummaries(
  resources: readonly ResourceModel[],
  scopes: readonly ResourceContext[],
): ResourceModel[] {
  // A path across a faulty relation leads nowhere.
  if (scopes.some(({ faults }) => faults.length > 0)) return [...resources];
  const contractOf = contractsOf(resources);
  return resources.map((resource, at) => {
    const members = (["facets", "stats"] as const).flatMap((member) => {
      const scope = scopes[at]!;
      if (!scope.strings(member)?.length) return [];
      return [
        [member, fieldsOf(member, scope, resource, contractOf(resource.name))],
      ];
    });
    return members.length > 0
      ? {
          ...resource,
          summaries: Object.fromEntries(members) as NonNullable<
            ResourceModel["summaries"]
          >,
        }
      : resource;
  });
}

function fieldsOf(
  member: SummaryMember,
  scope: ResourceContext,
  { storage }: ResourceModel,
  contract: Contract,
): Map<string, Field> {
  const fields = new Map<string, Field>();
  for (const node of scope.strings(member)!) {
    const across = member === "facets" ? "many" : "one";
    const pointer = scope.field(member, node, { across })?.pointer;
    if (pointer === undefined) continue;
    const { owner, rest } = followPath(contract, pointer);
    const field = owner.fields.get(rest)!;
    const objection =
      whyUnreachable(contract, pointer, field, member) ??
      (member === "facets"
        ? whyNoFacet(pointer, contract.require, storage.scoped ?? [])
        : whyNoStatistic(field));
    if (objection) scope.refuse(member, node, pointer, ...objection);
    else fields.set(pointer, field);
  }
  return fields;
}

function whyUnreachable(
  contract: Contract,
  pointer: string,
  field: Field,
  member: SummaryMember,
): Objection {
  const { crossed, owner } = followPath(contract, pointer);
  if (crossed.length === 0) return undefined;
  const count = countHops(crossed);
  if (count > relationIndexOf(contract)!.hops)
    return [`crosses ${count} relations`, `Raise "hops" to ${count}.`];
  // Counts tell as much of a related field as a filter does.
  if (field.operators.length > 0 && isRelationOpen(contract, pointer))
    return undefined;
  return [
    "may not be filtered",
    `Let it be filtered in ${owner.spec.name} and on the way there, or take it out of ${member}.`,
  ];
}

function whyNoFacet(
  pointer: string,
  required: readonly string[],
  scoped: readonly string[],
): Objection {
  const isIn = (list: readonly string[]) =>
    list.some((one) => covers(one, pointer));
  const list = isIn(required) ? "require" : isIn(scoped) && "scoped";
  if (!list) return undefined;
  return [
    `is in ${list}, and a facet leaves out the conditions on its field`,
    `Take it out of facets, or out of ${list}.`,
  ];
}

function whyNoStatistic(field: Field): Objection {
  if (
    isSummed(field) ||
    field.type.startsWith("date") ||
    (field.format === "time" && field.type !== "array")
  )
    return undefined;
  return [
    `has the type ${field.type}`,
    "Name a number, a decimal, a date or a time.",
  ];
}
