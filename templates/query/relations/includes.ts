// Which related records a query loads, and which of their fields.

import type { CheckedQuery, Include, Loading } from "../checked-query.js";
import type { Contract } from "../contract.js";
import {
  DeniedFieldError,
  InvalidValueError,
  NonallowedFieldError,
} from "../errors.js";
import { show } from "../messages.js";
import { covers, joinPointer, splitPointer } from "../pointer.js";
import { isPathAllowed, isPathDenied } from "./access.js";
import { followPath, relationsAlong, relationsOf } from "./paths.js";

/** The fields that a URL style asks of every included record of a resource. */
export type FieldsetOf = (
  target: Contract,
  path: string,
) => readonly string[] | undefined;

/** The pointers of the declared relations that `include` names, parents first. */
export function includedPaths(
  contract: Contract,
  include: CheckedQuery["include"],
): string[] {
  const paths = new Set<string>();
  for (const dotted of include ?? []) {
    const names = dotted.split(".");
    for (let length = 1; length <= names.length; length++) {
      const path = joinPointer(names.slice(0, length));
      const { relation } = followPath(contract, path);
      // The rest of the path is the application's to load.
      if (!relation || relation.stored) break;
      paths.add(path);
    }
  }
  return [...paths];
}

/** Including a relation names its pointer, and so every field that its records have. */
export function checkIncludeAccess(contract: Contract, path: string): void {
  if (!contract.allow && !contract.deny) return;
  const cause = `Cannot include ${show(splitPointer(path).join("."))}`;
  const { fields, spec } = followPath(contract, path).relation!.target();
  if (isPathDenied(contract, path))
    throw new DeniedFieldError(`${cause}: it is denied here.`);
  if (!isPathAllowed(contract, path))
    throw new NonallowedFieldError(`${cause}: it is not allowed here.`);
  const held = [...fields.keys(), ...(spec.parts ?? [])];
  if (held.some((pointer) => isPathDenied(contract, path + pointer)))
    throw new DeniedFieldError(`${cause}: a field of it is denied here.`);
}

/** A field of a relation that is not loaded would be missing from the page without a word. */
export function checkLoaded(
  contract: Contract,
  paths: readonly string[],
  pointer: string,
  spell: (pointer: string) => string,
): void {
  const needed = relationsAlong(followPath(contract, pointer))
    .filter(({ stored }) => !stored)
    .map((relation) => relation.pointer)
    .join("");
  if (!needed || paths.includes(needed)) return;
  throw new InvalidValueError(
    `Cannot select ${show(spell(pointer))} unless include names ${show(splitPointer(needed).join("."))}.`,
  );
}

/** An included record is whole unless `fields`, or its type's fieldset, names something in it. */
export function toLoading(
  owner: Contract,
  paths: readonly string[],
  fields: readonly string[] | undefined,
  fieldsetOf: FieldsetOf,
  prefix = "",
): Loading {
  const loaded = relationsOf(owner).filter(({ pointer }) =>
    paths.includes(prefix + pointer),
  );
  const includes = loaded.map((relation): Include => {
    const { pointer } = relation;
    const target = relation.target();
    const beneath = (fields ?? [])
      .filter((asked) => covers(pointer, asked))
      .map((asked) => asked.slice(pointer.length));
    const isTrimmed = beneath.length > 0 && !beneath.includes("");
    const path = prefix + pointer;
    const inner = isTrimmed ? beneath : fieldsetOf(target, path);
    return { relation, ...toLoading(target, paths, inner, fieldsetOf, path) };
  });
  const isOwn = (asked: string) =>
    relationsOf(owner).every(
      ({ pointer, stored }) => stored || !covers(pointer, asked),
    );
  return { fields: fields?.filter(isOwn), includes };
}
