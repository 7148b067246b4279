import { splitPointer } from "../../query/pointer.js";
import { readFields } from "../columns/read.js";
import { isAbsent, put, valueAt } from "../record.js";
import type { Storage } from "../storage.js";
import { toJson } from "../stored-values.js";

/** Copies a row's visible properties into a record, in JSON's types. */
export function recordCopier(
  storage: Storage,
): (row: object, asked?: readonly string[]) => Record<string, unknown> {
  const properties = Object.entries(storage.spec.properties)
    .filter(
      ([pointer, { hidden }]) => !hidden && pointer.lastIndexOf("/") === 0,
    )
    .map(([pointer, property]) => ({
      pointer,
      property,
      names: splitPointer(pointer),
    }));
  return (row, asked) => {
    const record = {};
    for (const { pointer, property, names } of properties) {
      const value = valueAt(row, names);
      if (value !== undefined && !isAbsent(property, value))
        put(record, names[0]!, toJson(storage, value, pointer));
    }
    return readFields(storage, record, asked, "memory");
  };
}
