import type { Field } from "../../query/contract.js";
import type { FieldSource, SourcedField } from "./types.js";

/** Undefined for a field that the row itself holds. */
export function sourceOf(field: Field): FieldSource | undefined {
  return (field as Partial<SourcedField>).source;
}
