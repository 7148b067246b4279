import type { RelationsSpec } from "../../templates/query/relations/spec.js";
import { holdsDigits } from "../../templates/query/scalars.js";
import type { FieldSpecs } from "../../templates/query/spec.js";
import { closure } from "../model/closure.js";
import type { ResourceModel } from "../model/model.js";
import type { Neighbours } from "./relations.js";

/** Whether a filter can name a field that it may give as a number or as text. */
export function reachesDigits(
  resource: ResourceModel,
  neighbours: Neighbours,
): boolean {
  const reached = closure([resource], ({ links }) =>
    Object.values(links?.spec.relations ?? {}).map((relation) =>
      neighbours.named(relation.resource),
    ),
  );
  return reached.some(({ spec, links }) =>
    hasDigits({ ...links?.spec, fields: spec.fields }),
  );
}

function hasDigits({
  fields,
  maps,
  arrays = {},
}: { fields: FieldSpecs } & Pick<RelationsSpec, "maps" | "arrays">): boolean {
  return (
    [fields, maps ?? {}].some((specs) =>
      Object.values(specs).some((field) => field.wide ?? holdsDigits(field)),
    ) || Object.values(arrays).some(hasDigits)
  );
}
