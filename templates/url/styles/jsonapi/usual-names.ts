// Nearly every filter parameter is `filter[name]` or `filter[name][operator]`. A table of
// these names is faster than parsing each one.

import type { Contract, Field } from "../../../query/contract.js";
import type { FilterOperator } from "../../../query/spec.js";
import { naming } from "./spelling.js";

export interface Subject {
  readonly field: Field;
  /** None in `filter[genre]=sf,crime`. */
  readonly operator: FilterOperator | undefined;
}

// Keyed by the fields, which every narrowed copy of a contract shares.
const prepared = /* @__PURE__ */ new WeakMap<object, Map<string, Subject>>();

/** The table for a resource. The caller must still apply `allow` and `deny`. */
export function usualNames({ fields }: Contract): ReadonlyMap<string, Subject> {
  let subjects = prepared.get(fields);
  if (subjects) return subjects;
  prepared.set(fields, (subjects = new Map<string, Subject>()));
  for (const field of fields.values()) {
    const name = `filter[${naming.spell(field.pointer)}]`;
    if (field.operators.length > 0)
      subjects.set(name, { field, operator: undefined });
    for (const operator of field.operators)
      subjects.set(`${name}[${operator}]`, { field, operator });
  }
  return subjects;
}
