// Which schemas describe each member of an object or array, across the parts of a conjunction.

import type { Node } from "../../load/node.js";
import type { Conjunction, Conjunctions } from "./conjunction.js";
import { closure } from "../closure.js";

/** `firm` schemas always hold; `maybe` ones come from a branch, a `then` or an `else`. */
export interface Declarations {
  readonly firm: readonly Node[];
  readonly maybe: readonly Node[];
}

/** A conjunction's parts, with those of its unions and conditions as optional ones. */
export function partsOf(
  { parts, unions, maybe }: Conjunction,
  conjunctions: Conjunctions,
): Declarations {
  // A child that extends its parent's `oneOf` has chosen its branch: its siblings do not apply.
  const isChosen = (branch: Node) => {
    const own = conjunctions.of(branch).parts;
    return own.length > 0 && own.every((part) => parts.includes(part));
  };
  const open = (lists: readonly Node[]) =>
    lists.flatMap(({ items }) => (items.some(isChosen) ? [] : items));
  const optional = closure([...open(unions), ...maybe], (schema) => {
    const inner = conjunctions.of(schema);
    return [...open(inner.unions), ...inner.maybe];
  }).flatMap((schema) => conjunctions.of(schema).parts);
  return {
    firm: parts,
    maybe: [...new Set(optional)].filter((part) => !parts.includes(part)),
  };
}

/** By name, in the order in which the names first appear. */
export function declarationsByName(
  parts: Declarations,
  membersOf: (part: Node) => Iterable<Node>,
): Map<string, Declarations> {
  const byName = new Map<string, { firm: Node[]; maybe: Node[] }>();
  for (const kind of ["firm", "maybe"] as const) {
    for (const part of parts[kind]) {
      for (const member of membersOf(part)) {
        const found = byName.get(member.key) ?? { firm: [], maybe: [] };
        found[kind].push(member);
        byName.set(member.key, found);
      }
    }
  }
  return byName;
}

export function propertiesOf(part: Node): Iterable<Node> {
  return part.get("properties")?.entries.values() ?? [];
}

export function positionsOf(part: Node): readonly Node[] {
  return (part.get("prefixItems") ?? part.get("items"))?.items ?? [];
}

/** The schemas of an array's items, or of those after a tuple's positions. */
export function itemsOf(part: Node): Node[] {
  const keywords = part.get("items")?.isList
    ? ["additionalItems"]
    : ["items", "unevaluatedItems"];
  return typed(keywords.map((keyword) => part.get(keyword)));
}

/** The schemas of a map's values. */
export function valuesOf(part: Node): Node[] {
  return typed([
    ...(part.get("patternProperties")?.entries.values() ?? []),
    part.get("additionalProperties"),
    part.get("unevaluatedProperties"),
  ]);
}

/** The `patternProperties` or `additionalProperties` of `part` that apply to the property `name`. */
export function valuesFor(part: Node, name: string): Node[] {
  const patterns = [...(part.get("patternProperties")?.entries.values() ?? [])];
  const matching = patterns.filter(({ key }) => matches(key, name));
  const isAdditional = matching.length === 0 && !part.at(["properties", name]);
  return typed(isAdditional ? [part.get("additionalProperties")] : matching);
}

function matches(pattern: string, name: string): boolean {
  for (const flags of ["u", ""]) {
    try {
      return new RegExp(pattern, flags).test(name);
    } catch {
      // Many patterns are valid only without `u`, and some are not JavaScript's at all.
    }
  }
  return false;
}

function typed(schemas: (Node | undefined)[]): Node[] {
  return schemas.filter((schema): schema is Node => !!schema?.entries.size);
}
