// Maps the properties of a page state to the names of their URL parameters.

import { childName } from "../query-string/names.js";
import {
  isLeaf,
  isSpread,
  type StateCondition,
  type MapSpec,
  type ObjectSpec,
  type Properties,
  type StatePropertySpec,
  type Spec,
} from "./spec.js";

/** The key of the state itself. */
export const ROOT = "";

export function memberKey(
  parent: ObjectSpec | MapSpec,
  parentKey: string,
  name: string,
  param?: string,
): string {
  if (param !== undefined) return param;
  return parentKey === ROOT
    ? name
    : childName(parentKey, name, parent.encoding === "dot");
}

/** Whether a parameter is the key itself, or spells an item or a member beneath it. */
export function isUnder(name: string, key: string, spec: Spec): boolean {
  if (!name.startsWith(key)) return false;
  const next = name.charAt(key.length);
  if (!next) return true;
  return next === "[" ? !isLeaf(spec) : next === "." && spec.encoding === "dot";
}

/** A property whose key stands at the top of the query string. */
export interface KeyOwner {
  readonly key: string;
  readonly path: readonly string[];
  readonly spec: StatePropertySpec;
  /** The property's `when`, and that of each object around it. */
  readonly conditions: readonly StateCondition[];
}

export function ownersOf(
  properties: Properties,
  above: readonly string[] = [],
  inherited: readonly StateCondition[] = [],
): KeyOwner[] {
  return Object.entries(properties).flatMap(([name, spec]) => {
    if (spec.hidden) return [];
    const path = [...above, name];
    const conditions = spec.when ? [...inherited, spec.when] : inherited;
    const key = spec.param ?? (above.length ? undefined : name);
    const owners = isSpread(spec)
      ? ownersOf(spec.properties, path, conditions)
      : [];
    return key === undefined || spec.encoding === "flat"
      ? owners
      : [{ key, path, spec, conditions }, ...owners];
  });
}
