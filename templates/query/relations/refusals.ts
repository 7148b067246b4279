// The error for a path that a query may not name. It is worked out from what a browser knows,
// in which a hidden field and an unknown one are the same.

import { isOpen, refusal, type Contract } from "../contract.js";
import {
  DeniedFieldError,
  LimitError,
  NonallowedFieldError,
} from "../errors.js";
import { show } from "../messages.js";
import { isPathDenied, isRelationOpen, isSelectable } from "./access.js";
import {
  followPath,
  isListed,
  originOf,
  relationIndexOf,
  relationsAlong,
  relationsOf,
} from "./paths.js";
import { findRelation, hopsLeft } from "./quantifiers.js";

/** How a URL style writes what these errors quote. */
export interface PathSpelling {
  readonly pointer: (pointer: string) => string;
  /** A `some` on `relation` around a condition on `field`, both spelt already. */
  readonly some: (relation: string, field: string) => string;
}

const AS_POINTERS: PathSpelling = {
  pointer: (pointer) => pointer,
  some: (relation, field) => `${relation} some (${field} …)`,
};

/** `listed` are the resource's own pointers that suit the action, and `name` is what was typed. */
export function refusePath(
  contract: Contract,
  action: string,
  pointer: string,
  listed: readonly string[],
  spelling = AS_POINTERS,
  name = pointer,
): Error {
  const cause = `Cannot ${action} ${show(name)}`;
  const { contract: root, pointer: start } = originOf(contract);
  const end = followPath(contract, pointer);
  const follows = action === "filter by" || action === "sort by";

  if (follows && hopsLeft(root, start + pointer) < 0) {
    const { hops } = relationIndexOf(root)!;
    return new LimitError(
      `${cause}: a path may cross at most ${hops} relation${hops > 1 ? "s" : ""}.`,
    );
  }
  const suits = (path: string) =>
    listed.includes(path) || suitsAction(contract, action, path);
  if (suits(pointer) && isPathDenied(root, start + pointer))
    return new DeniedFieldError(`${cause}: it is denied here.`);

  const many = end.crossed.findIndex((relation) => relation.many);
  if (follows && many >= 0) {
    const toMany = end.crossed
      .slice(0, many + 1)
      .map((relation) => relation.pointer)
      .join("");
    const relation = spelling.pointer(toMany);
    const problem = `${cause}: a record has many ${relation}`;
    if (action === "sort by")
      return new NonallowedFieldError(`${problem}, and so no one value.`);
    if (isRelationOpen(root, start + toMany)) {
      const field = spelling.pointer(pointer.slice(toMany.length));
      return new NonallowedFieldError(
        `${problem}. Say which must match with some, every or none, as in ${show(spelling.some(relation, field))}.`,
      );
    }
  }

  const toOwner = pointer.slice(0, pointer.length - end.rest.length);
  const isChoice = (path: string) =>
    action === "filter by" && followPath(contract, path).relation
      ? findRelation(contract, path)
      : suits(path) && isOpen(contract, path);
  const near = pointersNear(end.owner, toOwner).filter(isChoice);
  const choices =
    toOwner && near.length > 0
      ? near
      : [...listed, ...pointersNear(contract, "")].filter(isChoice);
  return refusal({}, action, name, [...new Set(choices)].map(spelling.pointer));
}

/** Whether the schemas allow the action on the pointer, whatever `allow` and `deny` say. */
function suitsAction(
  contract: Contract,
  action: string,
  pointer: string,
): boolean {
  if (action === "select") return isSelectable(contract, pointer);
  const field = contract.fields.get(pointer);
  if (action === "sort by") return !!field?.sortable;
  if (action !== "filter by") return false;
  if (field) return field.operators.length > 0;
  const end = followPath(contract, pointer);
  return (
    !!end.relation && isListed(relationsAlong(end), "filter", pointer, true)
  );
}

/** The owner's fields and relations, and the fields of those relations, each after `prefix`. */
function pointersNear(owner: Contract, prefix: string): string[] {
  const related = relationsOf(owner);
  return [
    ...owner.fields.keys(),
    ...related.map(({ pointer }) => pointer),
    ...related.flatMap(({ pointer, target }) =>
      [...target().fields.keys()].map((inner) => pointer + inner),
    ),
  ].map((pointer) => prefix + pointer);
}
