// Makes a resource's `fields` tell of every member of its enums.

import type { Contract } from "../query/contract.js";
import { nearFields } from "../query/relations/reached-fields.js";

/** Adds the fields that are one to-one relation away. It asks for them late, as modules may import each other. */
export function withRelatedFields<
  Resource extends { readonly "~contract": Contract; readonly fields: object },
>(resource: Resource): Resource {
  const own = resource.fields;
  let all: object | undefined;
  function describe(): object {
    const related = nearFields(resource["~contract"]).flatMap(
      ({ pointer, through, sortable, operators }) => {
        if (!through || !(sortable || operators.length > 0)) return [];
        const info = {
          ...through.relation.target().spec.fields[through.field.pointer],
          nullable: true,
          sortable,
          operators: operators.filter((name) => name !== "empty"),
        };
        return [[pointer, info] as const];
      },
    );
    return { ...own, ...Object.fromEntries(related) };
  }
  return Object.defineProperty(resource, "fields", {
    get: () => (all ??= describe()),
  });
}
