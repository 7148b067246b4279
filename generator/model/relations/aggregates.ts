// `x-ordery.aggregate`: a field that is worked out from the rows of a to-many relation.

import type { AggregateSpec } from "../../../templates/db/relations/spec.js";
import type { StorageSpec } from "../../../templates/db/storage-spec.js";
import { covers } from "../../../templates/query/pointer.js";
import type { FieldSpec } from "../../../templates/query/spec.js";
import type { Node } from "../../load/node.js";
import { didYouMean, quote } from "../../load/wording.js";
import type { Links, ResourceModel } from "../model.js";
import type { ResourceContext } from "../resource/context.js";
import { isAggregate, type TreeEntry } from "../resource/tree.js";
import { BROKEN } from "../types.js";
import { declared, familyOf, isNumeric, typeName } from "./declarations.js";
import { referenceOf } from "./targets.js";

type Objection = readonly [problem: string, mend: string] | undefined;

export interface Aggregate {
  readonly spec: AggregateSpec;
  /** As much of what it reads as a browser may know. Undefined for a hidden relation. */
  readonly visibleSource: string | undefined;
}

/** By pointer, each aggregate that has no fault. */
export function aggregatesOf(scope: ResourceContext): Map<string, Aggregate> {
  const aggregates = new Map<string, Aggregate>();
  for (const [entry, node] of declared(scope, "aggregate")) {
    if (entry.isRelation && entry.property.annotation["relation"]) continue;
    const [source] = node.entries.values();
    const aggregate = readAggregate(scope, entry, source!);
    if (aggregate) aggregates.set(entry.pointer, aggregate);
  }
  return aggregates;
}

/** A `min` or a `max` comes from the database in the form of the column that it reads. */
export function withExtremes(
  storage: StorageSpec,
  { relations = {}, aggregates = {} }: Links["stored"],
  resources: ReadonlyMap<string, ResourceModel>,
): StorageSpec {
  const properties = { ...storage.properties };
  for (const [pointer, spec] of Object.entries(aggregates)) {
    const target = resources.get(relations[spec.relation]?.target ?? "");
    const kind = target?.storage.properties[spec.field ?? ""]?.storage;
    if (kind && (spec.function === "min" || spec.function === "max"))
      properties[pointer] = { ...properties[pointer], storage: kind };
  }
  return { ...storage, properties };
}

function readAggregate(
  scope: ResourceContext,
  entry: TreeEntry,
  node: Node,
): Aggregate | undefined {
  const name = node.key as AggregateSpec["function"];
  const pointer = node.string!;
  const subject = `The aggregate ${quote(entry.property.name)} of ${scope.name}`;
  const refuse = (problem: string, mend: string): undefined => {
    scope.faults.push(node.fault(`${subject} ${problem}.`, mend));
  };
  const names = `names ${quote(pointer)}, which`;

  const holder = scope.entries.find((at) => covers(at.pointer, pointer));
  const reference = holder && referenceOf(holder.property.shape);
  // A relation without a target has a fault of its own.
  if (holder?.property.shape === BROKEN) return undefined;
  if (!reference && holder?.property.annotation["relation"]) return undefined;
  if (!holder || !reference?.many) {
    const known = scope.entries
      .filter((at) => !at.parent && referenceOf(at.property.shape)?.many)
      .map((at) => at.pointer);
    const mend =
      known.length > 0
        ? didYouMean(pointer, known)
        : `Declare one first: an array of another resource, with "relation".`;
    return refuse(`${names} is not in a relation to many`, mend);
  }

  const relation = holder.pointer;
  const field = pointer.slice(relation.length);
  if (name === "count" && field)
    return refuse("counts a field", `Count the rows: ${quote(relation)}.`);
  if (name !== "count" && !field) {
    const mend = `Name a field of it, as in "${relation}/total".`;
    return refuse(`${names} is a relation`, mend);
  }
  const read = field
    ? scope.field(name, node, { across: "many", hidden: true, subject })
    : undefined;
  if (field && !read) return undefined;
  if (read && !scope.within(holder)!.entryAt(field)) {
    const mend = "Name a field of the related resource itself.";
    return refuse(`${names} lies beyond ${quote(relation)}`, mend);
  }

  const isHidden = holder.hidden || !!read?.hidden;
  const isDecided = "hidden" in entry.property.annotation || entry.hidden;
  if (isHidden && !isDecided) {
    const mend = `Give the aggregate "hidden": false if clients may know it, or else true.`;
    return refuse(`${names} is hidden`, mend);
  }
  const objection =
    (read && whyUnreadable(name, read)) ??
    whyMistyped(name, entry, read?.field);
  if (objection) return refuse(...objection);
  return {
    spec: { function: name, relation, ...(field && { field }) },
    visibleSource: holder.hidden ? undefined : isHidden ? relation : pointer,
  };
}

function whyUnreadable(name: string, read: TreeEntry): Objection {
  const field = read.field!;
  const takes = `takes the ${name} of ${quote(read.pointer)}, which`;
  if (isAggregate(read)) return [`${takes} is an aggregate`, "Name a column."];
  const isOrdered = !["array", "boolean", "uuid", "enum"].includes(field.type);
  const addsUp = name === "sum" || name === "avg";
  if (addsUp ? isNumeric(field) : isOrdered) return undefined;
  const mend = addsUp ? "Name a number." : "Name a number, a date or text.";
  return [`${takes} has the type ${typeName(field)}`, mend];
}

function whyMistyped(
  name: string,
  { field }: TreeEntry,
  read: FieldSpec = { type: "integer" },
): Objection {
  const hasFraction = (at: FieldSpec) =>
    ["number", "decimal"].includes(typeName(at));
  const needsFraction = name === "avg" || hasFraction(read);
  const fits =
    field &&
    field.type !== "enum" &&
    familyOf(field) === familyOf(read) &&
    // A min or a max is one of the stored values, and compares as they do.
    (field.format === read.format || (name !== "min" && name !== "max")) &&
    (!needsFraction || hasFraction(field));
  if (fits) return undefined;
  const wanted =
    name === "avg" && !hasFraction(read) ? "number" : typeName(read);
  return [
    field ? `has the type ${typeName(field)}` : "is no field",
    `Give it the type of its ${name}: ${wanted}.`,
  ];
}
