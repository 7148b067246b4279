import { splitPointer } from "../../../templates/query/pointer.js";
import type { Fault } from "../../fault.js";
import { Refusal } from "../../load/source.js";
import type { StyleName } from "../../options/index.js";
import type { Candidate } from "../candidates.js";
import { memberNames } from "../names/member-names.js";
import type { FieldNote, Named, ResourceModel } from "../model.js";
import type { Notices } from "../notices.js";
import {
  isReference,
  MAX_REACH,
  ownMembers,
  reachOf,
} from "../shapes/reach.js";
import { branchesOf, unite } from "../shapes/unions.js";
import { checkNoneWithin } from "../relations/declarations.js";
import { referenceOf } from "../relations/targets.js";
import { redactRules } from "./redact.js";
import { whyRelation } from "./app-loaded.js";
import { hide, rewrite } from "../shapes/rewrite.js";
import { looksLikeDecimal } from "./column-keys.js";
import { ResourceContext } from "./context.js";
import type { Property, Shape } from "../shape.js";
import { likelyKey, specOf } from "./spec.js";
import { storageOf } from "./storage.js";
import {
  countEntries,
  DEFAULT_DEPTH,
  entriesOf,
  itemsOf,
  lineOf,
  valuesOf,
  type TreeEntry,
} from "./tree.js";
import { snake } from "../names/words.js";

/** Where schemas refer to each other, the number of pointers grows exponentially with the depth. */
const MAX_ENTRIES = 50_000;

export interface ModelRun {
  readonly faults: Fault[];
  readonly notices: Notices;
  readonly style: StyleName;
  /** The shapes of schemas that name a table. */
  readonly tables: ReadonlySet<Shape>;
  /** The shapes of resources' records. */
  readonly records: ReadonlySet<Shape>;
  /** By name, each resource that has been opened. */
  readonly contexts: Map<string, ResourceContext>;
}

/** All are opened before any is built, since one's lists may name another's fields. */
export function openResource(
  named: Named,
  candidate: Candidate,
  run: ModelRun,
): ResourceContext {
  checkedReach(named, candidate);
  const entries = entriesOf(
    named.shape,
    depthOf(named, candidate, run),
    (property) => whyRelation(property, candidate),
  );
  const scope = new ResourceContext(
    named.name,
    entries,
    candidate.annotation,
    run,
  );
  run.contexts.set(named.name, scope);
  return scope;
}

export function buildResource(
  named: Named,
  candidate: Candidate,
  scope: ResourceContext,
  run: ModelRun,
): ResourceModel {
  const { entries } = scope;
  const own = withoutRelations(named.shape);
  const reach = checkedReach({ ...named, shape: own }, candidate);
  const outermost = new Set([own, ...branchesOf(own)]);
  checkNoneWithin(
    scope,
    reach.filter((shape) => !outermost.has(shape) && !run.records.has(shape)),
  );
  const spec = specOf(scope, run.style);
  const storage = storageOf(scope, {
    defaultTable: snake(candidate.name),
    defaultSort: spec.defaultSort,
    hasOwnTable: (shape) => shape === candidate.shape || run.tables.has(shape),
  });
  const redact = redactRules(reach);
  if (Object.keys(spec.fields).length === 0)
    run.notices.noteFieldless(named.name);
  else if (spec.key.length === 0 && !scope.annotation.has("key"))
    run.notices.noteKeyless(named.name, likelyKey(scope));
  for (const { pointer } of entries.filter(looksLikeDecimal))
    run.notices.noteLikelyDecimal(named.name, pointer);
  run.notices.noteSecrets(named.name, reach);
  return {
    ...named,
    shape: hiddenInEveryBranch(named.shape, entries),
    spec,
    storage: { ...storage, ...(redact && { redact }) },
    notes: notesOf(entries.filter(({ field, hidden }) => field && !hidden)),

    skipped: entries.flatMap(skippedOf),
  };
}

/** The record as it is stored. */
function withoutRelations(record: Shape): Shape {
  const isRelation = ({ shape }: Property) => isReference(shape);
  const branches = branchesOf(record);
  if (!branches.flatMap(ownMembers).some(isRelation)) return record;
  return unite(
    branches.map((branch) =>
      branch.kind === "object"
        ? {
            ...branch,
            properties: branch.properties.filter((at) => !isRelation(at)),
          }
        : branch,
    ),
  );
}

export function checkedReach({ name, shape }: Named, { node }: Candidate) {
  const reach = reachOf(shape);
  if (reach) return reach;
  throw new Refusal(
    node.fault(
      `Through its $refs, ${name} is nested more than ${MAX_REACH} levels deep.`,
      "Flatten it. A schema that holds itself needs only a $ref to itself.",
    ),
  );
}

function depthOf({ name, shape }: Named, candidate: Candidate, run: ModelRun) {
  const chosen = candidate.annotation.get("depth");
  const wanted = Number(chosen?.scalar ?? DEFAULT_DEPTH);
  let depth = wanted;
  while (depth > 1 && countEntries(shape, depth, MAX_ENTRIES) > MAX_ENTRIES) {
    depth--;
  }
  if (depth === wanted) return depth;
  const cause = `${name} has more than ${MAX_ENTRIES} properties at a depth of ${wanted}`;
  if (chosen)
    run.faults.push(chosen.fault(`${cause}.`, `Lower it to ${depth}.`));
  else run.notices.add(`${cause}, so its fields end at a depth of ${depth}.`);
  return depth;
}

/** What one branch of a union hides is never returned, so no branch's type may promise it. */
function hiddenInEveryBranch(
  record: Shape,
  entries: readonly TreeEntry[],
): Shape {
  let shape = record;
  for (const { pointer, property, parent } of entries) {
    if (!property.hidden || parent?.hidden) continue;
    const holders = parent ? lineOf(parent).map((at) => at.property.shape) : [];
    if (![record, ...holders].some(({ kind }) => kind === "union")) continue;
    shape = rewrite(shape, splitPointer(pointer), (at) =>
      at.hidden ? at : hide(property.hiddenBecause)(at),
    );
  }
  return shape;
}

function notesOf(fields: readonly TreeEntry[]): Map<string, FieldNote> {
  const members = memberNames(fields.map(({ pointer }) => pointer));
  return new Map(
    fields.map(({ pointer, property }) => [
      pointer,
      {
        member: members.get(pointer)!,
        description: property.description,
        deprecated: property.deprecated,
        admitsNull: property.nullable,
      },
    ]),
  );
}

function skippedOf(entry: TreeEntry) {
  const { pointer, property, parent, skipped, isRelation } = entry;
  const isDeclared = isRelation && referenceOf(property.shape);
  if (parent?.hidden || (isDeclared && !property.hidden)) return [];
  const use = itemsOf(entry)
    ? "an array of objects, which is filtered with some, every or none"
    : valuesOf(entry) && "a map, which is filtered by key";
  const reason = property.hidden
    ? `hidden: ${property.hiddenBecause}`
    : (use ?? skipped);
  return reason === undefined ? [] : { pointer, reason };
}
