// Adds what a resource is related to. It runs once every resource has its own fields and key.

import type { StoredRelationSpec } from "../../../templates/db/relations/spec.js";
import type { RelationModel, ResourceModel } from "../model.js";
import type { ResourceContext } from "../resource/context.js";
import { aggregatesOf, withExtremes } from "./aggregates.js";
import { collectionsOf } from "./collections.js";
import { joinsOf } from "./joins.js";
import { checkIncludes, listedBeneath } from "./lists.js";
import { contractsOf, withReachedFields } from "./reached.js";

export function withRelations(
  built: ReadonlyMap<ResourceContext, ResourceModel>,
): ResourceModel[] {
  const plain = new Map([...built.values()].map((at) => [at.name, at]));
  const linked = new Map(
    Array.from(built, ([scope, resource]): [ResourceContext, ResourceModel] => {
      const links = linksOf(scope, (name) => plain.get(name)!.spec.key);
      if (!links) return [scope, resource];
      const storage = withExtremes(resource.storage, links.stored, plain);
      return [scope, { ...resource, storage, links }];
    }),
  );
  const resources = [...linked.values()];
  // What follows walks across relations, and would only repeat the faults of one.
  if ([...built.keys()].some(({ faults }) => faults.length > 0))
    return resources;
  const contracts = contractsOf(resources);
  const byName = new Map(resources.map((at) => [at.name, at]));
  return Array.from(linked, ([scope, resource]) =>
    resource.links
      ? withReachedFields(resource, scope, contracts(resource.name), byName)
      : resource,
  );
}

function linksOf(
  scope: ResourceContext,
  keyOf: (resource: string) => readonly string[],
): ResourceModel["links"] {
  const joins = Object.entries(joinsOf(scope, keyOf));
  const aggregates = [...aggregatesOf(scope)];
  const collections = collectionsOf(scope);
  checkIncludes(scope);
  const isVisible = ([pointer]: [string, unknown]) =>
    !scope.entryAt(pointer)!.hidden;

  const relations = joins
    .filter(isVisible)
    .map(([pointer, join]) => [pointer, shown(scope, pointer, join)] as const);
  const sources = aggregates
    .filter(isVisible)
    .flatMap(([pointer, { visibleSource: source }]) =>
      source ? [[pointer, source] as const] : [],
    );
  const specs = aggregates.map(([at, { spec }]) => [at, spec] as const);
  const hops = scope.annotation.get("hops")?.scalar as number | undefined;
  if (joins.length + Object.keys(collections.spec).length === 0) return;
  return {
    spec: {
      ...(relations[0] && { relations: Object.fromEntries(relations) }),
      ...(sources[0] && { aggregates: Object.fromEntries(sources) }),
      ...collections.spec,
      ...(hops && { hops }),
    },
    stored: {
      ...(joins[0] && { relations: Object.fromEntries(joins) }),
      ...(specs[0] && { aggregates: Object.fromEntries(specs) }),
      ...(collections.stored && { arrays: collections.stored }),
    },
    reached: {},
  };
}

/** What a browser may know of a relation. */
function shown(
  scope: ResourceContext,
  pointer: string,
  { target, many, required, from, to, through }: StoredRelationSpec<string>,
): RelationModel {
  const entry = scope.entryAt(pointer)!;
  const other = scope.within(entry)!;
  const filter = listedBeneath(scope, entry, "filter");
  const sort = many ? undefined : listedBeneath(scope, entry, "sort");
  const joins = (through ? [] : from)
    .map((own, at) => [own, to[at]!] as const)
    .filter(([own]) => !scope.entryAt(own)!.hidden)
    .filter(([, theirs]) => !other.entryAt(theirs)!.hidden);
  return {
    resource: target,
    ...(many && { many }),
    // A client cannot see the server's scopes, but a scoped resource always has one.
    ...(required && !other.strings("scoped")?.length && { required }),
    ...(filter && { filter }),
    ...(sort && { sort }),
    ...(joins.length > 0 && { joins }),
  };
}
