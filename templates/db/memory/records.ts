import { splitPointer } from "../../query/pointer.js";
import { askedFields, readFields } from "../columns/read.js";
import { isAbsent, put, valueAt } from "../record.js";
import type { Storage } from "../storage.js";
import { toJson } from "../stored-values.js";

/** Copies a row's visible properties into a record, in JSON's types. */
export function recordCopier(
  storage: Storage,
  fields?: readonly string[],
): (row: object) => Record<string, unknown> {
  const properties = Object.entries(storage.spec.properties)
    .filter(
      ([pointer, { hidden }]) => !hidden && pointer.lastIndexOf("/") === 0,
    )
    .map(([pointer, property]) => ({
      pointer,
      property,
      names: splitPointer(pointer),
    }));
  const asked = askedFields(storage, fields);
  return (row) => {
    const record = {};
    for (const { pointer, property, names } of properties) {
      const value = valueAt(row, names);
      if (value !== undefined && !isAbsent(property, value))
        put(record, names[0]!, toJson(storage, value, pointer));
    }
    return readFields(storage, record, asked, "memory");
  };
}
