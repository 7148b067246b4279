// One slice's state in a store: how it is read and changed. The hooks and `createQueryStore` share this.

import type { QueryError } from "../../query/errors.js";
import { invalid, oneOf } from "../../query/messages.js";
import type { Slice } from "../codec.js";
import { ownText, toEdit, type ParamChanges } from "./edit.js";
import type { SearchStore } from "./search-store.js";
import { share } from "./share.js";

/**
 * `push` adds a history entry, and `replace` changes the current one. The forms that end in `In`
 * keep the parameters that the update does not name. The other two remove them.
 */
export type UpdateType = "pushIn" | "push" | "replaceIn" | "replace";

export interface UpdateOptions {
  /** Default: `pushIn`. */
  readonly updateType?: UpdateType | undefined;
  /** Milliseconds of quiet before the URL is written. The state still changes at once. */
  readonly debounce?: number | undefined;
}

export interface QueryOptions extends UpdateOptions {
  /** Put before each parameter's name, so that two lists can share a page. */
  readonly prefix?: string | undefined;
}

/**
 * Changes the query. Throws a `QueryError`, and changes nothing, on a value that is not allowed.
 *
 * ```ts
 * setQuery({ sort: ["/price"] }); // ?sort=/price, in a new history entry
 * setQuery((now) => ({ limit: now.limit + 10 }), "replaceIn"); // ?sort=/price&limit=30
 * ```
 */
export type SetQuery<Value, Input> = (
  changes: ParamChanges<Value, Input>,
  update?: UpdateType | UpdateOptions,
) => void;

export interface SliceSettings<Value, Input> extends UpdateOptions {
  readonly store: SearchStore;
  readonly slice: Slice<Value, Input>;
  readonly prefix: string;
}

export interface SliceReading<Value> {
  readonly value: Value;
  readonly ignored: readonly QueryError[];
}

export const UPDATE_TYPES = ["pushIn", "push", "replaceIn", "replace"];

export function changeSlice<Value extends object, Input>(
  settings: SliceSettings<Value, Input>,
  changes: ParamChanges<Value, Input>,
  update: UpdateType | UpdateOptions | undefined,
): void {
  const { store, slice, prefix } = settings;
  const {
    updateType = settings.updateType ?? "pushIn",
    debounce = settings.debounce ?? 0,
  }: UpdateOptions =
    typeof update === "string" ? { updateType: update } : (update ?? {});
  if (!UPDATE_TYPES.includes(updateType))
    throw invalid("updateType", oneOf(UPDATE_TYPES), updateType);
  store.edit(
    (current) =>
      toEdit(slice, prefix, current, changes, updateType.endsWith("In")),
    updateType.startsWith("push"),
    debounce,
  );
}

/** Makes a function that reads a slice from a query string. What is unchanged keeps its identity. */
export function createSliceReader<Value, Input>(): (
  settings: SliceSettings<Value, Input>,
  search: string,
) => SliceReading<Value> {
  let lastSlice: Slice<Value, Input> | undefined;
  let lastText: string | undefined;
  let reading: SliceReading<Value>;
  return ({ slice, prefix }, search) => {
    const text = ownText(slice, prefix, search);
    if (text !== lastText || slice !== lastSlice) {
      reading = share(reading, slice.read(text));
      lastText = text;
      lastSlice = slice;
    }
    return reading;
  };
}
