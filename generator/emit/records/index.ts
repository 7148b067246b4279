import type { Shape } from "../../model/shape.js";
import { docComment } from "../literal.js";
import type { Module } from "../module.js";
import { planTypes, type Root, type TypeName } from "./plan.js";
import { toSchema } from "./schema.js";

export type { Root };

/**
 * Adds each root's type to its module, and after it the types that it is made of. Those
 * that several modules need go to `shared`, which may be the module of a lone root.
 */
export function declareRecordTypes(
  roots: readonly Root[],
  shared: Module,
): void {
  const names = planTypes(roots, shared);
  const byName = new Map(roots.map((root) => [root.name, root]));

  function nameIn(user: Module, shape: Shape): string | undefined {
    const reference = shape.kind === "unknown" ? shape.reference : undefined;
    const type = reference ? byName.get(reference.resource) : names.get(shape);
    if (!type) return undefined;
    const name =
      type.module === user
        ? type.name
        : user.importType(type.module.path, type.name);
    return reference?.many ? `${name}[]` : name;
  }

  function declare({ module, name }: TypeName, shape: Shape, doc?: string) {
    const schema = toSchema(shape, (inner) => nameIn(module, inner));
    module.add({ kind: "record", name, doc, ...schema });
  }

  for (const root of roots) {
    const doc = docComment(root.description);
    const twin =
      names.get(root.shape) === root
        ? undefined
        : nameIn(root.module, root.shape);
    if (twin)
      root.module.add({ kind: "type", name: root.name, type: twin, doc });
    else declare(root, root.shape, doc);
  }
  const rootShapes = new Set(roots.map(({ shape }) => shape));
  for (const [shape, type] of names) {
    if (!rootShapes.has(shape)) declare(type, shape);
  }
}
