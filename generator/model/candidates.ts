import { definitionsOf, isApi, isSchemaValue } from "../load/dialect.js";
import type { Documents } from "../load/documents.js";
import type { Node } from "../load/node.js";
import { stem } from "../load/paths.js";
import { annotationsOf, isLeftOut } from "./annotations/index.js";

import type { Shape } from "./shape.js";
import type { Shaper } from "./shapes/shaper.js";
import { closure } from "./closure.js";
import { wrapped } from "./shapes/traits.js";
import { branchesOf, unite } from "./shapes/unions.js";
import type { Annotation } from "./annotations/validate.js";
import { naturalName } from "./names/words.js";

/** A root or definition that describes an object. */
export interface Candidate {
  readonly node: Node;
  /** Its name, unless that clashes. */
  readonly name: string;
  readonly shape: Shape;
  readonly annotation: Annotation;
  /** It is a resource without `--resource` naming it. */
  readonly byDefault: boolean;
  readonly isPageState: boolean;
  /** The schema or the config says to write nothing for it. */
  readonly leftOut: boolean;
  /** The config's `fields`, by pointer. */
  readonly overrides: ReadonlyMap<Node, Annotation>;
}

/** What a schema that extends another does not take from it. */
const IDENTITY = ["name", "kind", "table", "indexes"];

/** Every root and definition of the inputs, at any depth. */
export function namedSchemas(root: Node): Node[] {
  const within = (node: Node) => definitionsOf(node).filter(isSchemaValue);
  return closure(isApi(root) ? within(root) : [root], within);
}

function findCandidates(
  documents: Documents,
  shaper: Shaper,
  roots: readonly Node[],
): Candidate[] {
  const shapes = new Map<Node, Shape>();
  const defaults = new Set<Node>();
  for (const root of roots) {
    for (const node of namedSchemas(root)) {
      const shape = recordShape(shaper.shapeOf(node));
      // `{ "type": "object", "definitions": … }` is a common way to hold definitions.
      const isHolder =
        node === root &&
        definitionsOf(root).length > 0 &&
        !root.get("x-ordery")?.isObject;
      if (shape && !(isHolder && isBare(shape))) shapes.set(node, shape);
    }
    if (isLeftOut(root)) continue;
    const own = shapes.has(root) ? [root] : definitionsOf(root);
    for (const node of own) defaults.add(node);
  }

  const candidates = Array.from(shapes, ([node, shape]): Candidate => {
    const annotation = inheritedAnnotation(node, documents, (other, key) => {
      if (recordShape(shaper.shapeOf(other)) !== shape) return false;
      // `BookList` is not a second `Book`, but a root that only refers to `#/$defs/Book` is it.
      return key !== "name" || !defaults.has(other);
    });
    const { property } = annotationsOf(node);
    return {
      node,
      name: naturalName(annotation.get("name")?.string ?? keyOf(node)),
      shape,
      annotation,
      byDefault: defaults.has(node),
      isPageState: annotation.get("kind")?.string === "params",
      leftOut: isLeftOut(node) || property.get("hidden")?.scalar === true,
      overrides: new Map(),
    };
  });
  return withoutAliases(candidates);
}

/** The candidates that a run can write, and those that only bear on them. */
export interface Found {
  readonly own: readonly Candidate[];
  /** Those of all the project's inputs, of which the run's may be a part. */
  readonly project: readonly Candidate[];
  /** Those in files that only a `$ref` leads to. */
  readonly referred: readonly Candidate[];
}

export function findAll(documents: Documents, shaper: Shaper): Found {
  const { roots, neighbours, referred } = documents;
  const find = (from: readonly Node[]) =>
    findCandidates(documents, shaper, from);
  const byPath = (a: Node, b: Node) => (a.source.file < b.source.file ? -1 : 1);
  const own = find(roots);
  const project =
    neighbours.length > 0 ? find([...roots, ...neighbours].sort(byPath)) : own;
  return { own, project, referred: find(referred.sort(byPath)) };
}

function keyOf(node: Node): string {
  return node.parent ? node.key : stem(node.source.file);
}

/** The objects that a shape describes, itself or as the items of an array. */
export function recordShape(shape: Shape): Shape | undefined {
  const branches = branchesOf(shape);
  const objects = branches
    .flatMap((at) => (at.kind === "array" ? branchesOf(at.items.shape) : at))
    .filter(({ kind }) => kind === "object");
  if (objects.length === 0) return undefined;
  const whole = shape.kind === "array" ? shape.items.shape : shape;
  const isPure = branchesOf(whole).every(({ kind }) => kind === "object");
  return isPure ? whole : unite(objects);
}

function isBare(shape: Shape): boolean {
  return shape.kind === "object" && shape.properties.length === 0;
}

/** A schema's own keys, over those of the schemas that it extends or is a list of. */
function inheritedAnnotation(
  node: Node,
  documents: Documents,
  sharesIdentity: (other: Node, key: string) => boolean,
): Annotation {
  const within = (schema: Node) => [
    ...(schema.get("allOf")?.items ?? []),
    ...[schema.get("items") ?? []].flat(),
  ];
  const inline = closure([node], within);
  const all = closure(inline, (at) => [
    ...wrapped(at, documents),
    ...within(at),
  ]);
  const annotation = new Map<string, Node>();
  for (const schema of all.reverse()) {
    const { resource, either, property } = annotationsOf(schema);
    // On a resource, `"sort": false` is the empty list.
    const switches = [...property].filter(
      ([key, { isList }]) => (key === "sort" || key === "filter") && !isList,
    );
    for (const [key, value] of [...resource, ...either, ...switches]) {
      const applies =
        !IDENTITY.includes(key) ||
        inline.includes(schema) ||
        sharesIdentity(schema, key);
      if (applies) annotation.set(key, value);
    }
  }
  return annotation;
}

/** `Pet: { $ref: pet.yaml }` beside pet.yaml is one resource, as is a root and its `$defs/Pet`. */
function withoutAliases(candidates: readonly Candidate[]): Candidate[] {
  const rank = ({ byDefault, node }: Candidate) =>
    (byDefault ? 0 : 4) +
    (node.get("x-ordery") ? 0 : 2) +
    (node.get("$ref") ? 1 : 0);
  const best = new Map<Shape, Map<string, Candidate>>();
  for (const candidate of candidates) {
    const byName = best.get(candidate.shape) ?? new Map<string, Candidate>();
    const rival = byName.get(candidate.name);
    if (!rival || rank(candidate) < rank(rival))
      byName.set(candidate.name, candidate);
    best.set(candidate.shape, byName);
  }
  return candidates.filter((at) => best.get(at.shape)!.get(at.name) === at);
}
