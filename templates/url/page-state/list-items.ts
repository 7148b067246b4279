// A list is read in any of `a=1`, `a[]=1` and `a[0]=1`, whichever it is written in, since
// frameworks turn one into another.

import { InvalidValueError, LimitError } from "../../query/errors.js";
import { MAX_LIST_VALUES } from "../../query/limits.js";
import { invalid } from "../../query/messages.js";
import { checkCount, splitItems } from "../params/delimited.js";
import { readsEmpty } from "../params/scalar.js";
import { isIndex } from "../query-string/names.js";
import { decode } from "../text.js";
import { bySteps, isWhole, piece, type StateEntry } from "./entries.js";
import { isLeaf, itemSpec, type ListSpec, type Spec } from "./spec.js";

/** The entries of each item, or null for a list that is null. */
export function listItems(
  spec: ListSpec,
  key: string,
  entries: readonly StateEntry[],
): StateEntry[][] | null {
  const plain = entries.filter(isWhole);
  const indexed = bySteps(entries, false);
  const appended = indexed.get("") ?? [];
  indexed.delete("");
  if (!appended.every(isWhole))
    throw new InvalidValueError(`${key} needs an index for each item.`);

  const [first] = [...plain, ...appended];
  if (entries.length === 1 && first && !first.value) {
    const suits = spec.encoding === "bracket" || plain.length === 1;
    const emptyItem =
      first.value === "" &&
      suits &&
      spec.encoding !== "underscore" &&
      holdsEmptyText(itemSpec(spec, 0));
    if (emptyItem) return [[first]];
    const bare = first.value === null || spec.encoding !== "underscore";
    return spec.nullable && plain.length === 1 && bare ? null : [];
  }

  checkCount(plain.length + appended.length + indexed.size);
  const items = [...plain, ...appended].flatMap((entry) => split(spec, entry));
  return [...items.map((item) => [item]), ...inOrder(spec, key, indexed)];
}

export function holdsEmptyText(spec: Spec | undefined): boolean {
  return !!spec && isLeaf(spec) && readsEmpty(spec);
}

function split(spec: ListSpec, entry: StateEntry): StateEntry[] {
  const { value, raw } = entry;
  if (!value) return [entry];
  if (spec.encoding === "underscore") return splitItems(value).map(piece);
  if (spec.encoding !== "comma") return [entry];
  // `%2C` is part of an item only where an item could hold a comma.
  const texts =
    raw && [spec.items].flat().some(holdsComma)
      ? raw.split(",").map(decode)
      : value.split(",");
  return texts.map(piece);
}

function holdsComma(spec: Spec): boolean {
  if (!isLeaf(spec)) return false;
  const spellings = [spec.values ?? [], ...(spec.aliases ?? [])].flat();
  return spec.type === "string" || spellings.join("").includes(",");
}

/** Sorts items by index and closes gaps. A tuple refuses a gap, since its positions have meaning. */
function inOrder(
  spec: ListSpec,
  key: string,
  indexed: ReadonlyMap<string, StateEntry[]>,
): StateEntry[][] {
  for (const index of indexed.keys()) {
    if (!isIndex(index)) throw invalid(key, "an index in its brackets", index);
    if (+index >= MAX_LIST_VALUES)
      throw new LimitError(`An index must be below ${MAX_LIST_VALUES}.`);
    if (+index >= indexed.size && !("type" in spec.items))
      throw new InvalidValueError(`${key} lacks a value before [${index}].`);
  }
  return [...indexed].sort(([a], [b]) => +a - +b).map(([, group]) => group);
}
