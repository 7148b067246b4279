// Decides which shapes get a name, and in which module. Whatever occurs twice is named, so
// the output grows with the input however the schemas refer to each other.

import { pascalCase } from "change-case";
import type { Shape } from "../../model/shape.js";
import type { Module } from "../module.js";
import { edgesOf } from "./graph.js";

/** A record type that its module exports under a fixed name. */
export interface Root {
  readonly module: Module;
  readonly name: string;
  readonly shape: Shape;
  readonly description: string | undefined;
}

export interface TypeName {
  readonly module: Module;
  readonly name: string;
}

interface Visit {
  uses: number;
  readonly depth: number;
  /** The named type that holds the shape, and the property that it is in. Both make up its name. */
  readonly owner: string;
  readonly property: string;
}

const MAX_INLINE_DEPTH = 8;
const MAX_REPEATED_VALUES = 4;

/** Types that more than one module needs, other than the roots, are placed in `shared`. */
export function planTypes(
  roots: readonly Root[],
  shared: Module,
): Map<Shape, TypeName> {
  const names = new Map<Shape, TypeName>();
  for (const root of roots) {
    const isNamesake = root.name === typeName(root.shape.label ?? "");
    if (isNamesake || !names.has(root.shape)) names.set(root.shape, root);
  }
  const homes = findHomes(names, shared);
  for (const [shape, visit] of survey(names)) {
    if (names.has(shape) || !deservesName(shape, visit)) continue;
    const module = homes.get(shape) ?? shared;
    const wanted = shape.label ?? `${visit.owner} ${visit.property || "part"}`;
    names.set(shape, { module, name: module.local(typeName(wanted)) });
  }
  return names;
}

function survey(roots: ReadonlyMap<Shape, TypeName>): Map<Shape, Visit> {
  const visits = new Map<Shape, Visit>();
  for (const [shape, { name }] of roots) {
    visits.set(shape, { uses: 0, depth: 0, owner: name, property: "" });
  }
  for (const [parent, above] of visits) {
    // A tuple is written out once for each length that it may have.
    const repeats =
      parent.kind === "tuple" && parent.positions.some((one) => !one.required);
    const label = roots.has(parent) ? undefined : parent.label;
    for (const { shape, name } of edgesOf(parent)) {
      const visit = visits.get(shape) ?? {
        uses: 0,
        depth: label ? 1 : above.depth + 1,
        owner: label ?? above.owner,
        property: name ?? (label ? "" : above.property),
      };
      visit.uses += repeats ? 2 : 1;
      visits.set(shape, visit);
    }
  }
  return visits;
}

/** The module that declares each shape: the only one that uses it, or else `shared`. */
function findHomes(
  roots: ReadonlyMap<Shape, TypeName>,
  shared: Module,
): Map<Shape, Module> {
  const homes = new Map<Shape, Module>();
  const queue = [...roots].map(([shape, { module }]) => ({ shape, module }));
  for (const { shape: parent, module: user } of queue) {
    for (const { shape } of edgesOf(parent)) {
      const home = homes.get(shape);
      if (roots.has(shape) || home === user || home === shared) continue;
      const module = home ? shared : user;
      homes.set(shape, module);
      queue.push({ shape, module });
    }
  }
  return homes;
}

function deservesName(shape: Shape, { uses, depth }: Visit): boolean {
  if (shape.kind === "scalar") {
    const count = shape.values?.length ?? 0;
    return uses > 1 && count > (shape.label ? 1 : MAX_REPEATED_VALUES);
  }
  if (shape.kind === "unknown") return false;
  const hasMembers =
    (shape.kind === "object" && shape.properties.length > 0) ||
    shape.kind === "tuple";
  const isShort =
    !hasMembers && edgesOf(shape).every((edge) => isPlain(edge.shape));
  if (isShort) return false;
  return uses > 1 || Boolean(shape.label) || depth % MAX_INLINE_DEPTH === 0;
}

function isPlain(shape: Shape): boolean {
  return shape.kind === "unknown" || (shape.kind === "scalar" && !shape.values);
}

function typeName(words: string): string {
  const name = pascalCase(words, {
    locale: false,
    mergeAmbiguousCharacters: true,
  }).replace(/\P{ID_Continue}/gu, "");
  return /^\p{ID_Start}/u.test(name) ? name : `Type${name}`;
}
