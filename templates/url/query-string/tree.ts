// Gathers parameters whose names have structure. Maps hold it until the end, so that no name
// can reach a prototype and no index can size an array.

import { MAX_DEPTH, MAX_LIST_VALUES } from "../../query/limits.js";
import { isIndex, readRoot, readStep } from "./names.js";
import type { QueryStringOptions } from "./option-types.js";
import { sortNames, type Syntax } from "./options.js";

export interface Branch {
  readonly values: unknown[];
  /** Its spelling makes it a list, even of one value. */
  list: boolean;
  /** A child is called by a name, not by an index. */
  named: boolean;
  children: Map<string, Branch> | undefined;
}

export function createBranch(): Branch {
  return { values: [], list: false, named: false, children: undefined };
}

/** The branch that a parameter's decoded name leads to. */
export function reach(root: Branch, name: string, syntax: Syntax): Branch {
  const { suffix, nested } = syntax;
  // In a nested name, `[]` is read with the other brackets, since it may be escaped.
  const marked =
    suffix !== "" &&
    !(nested && suffix === "[]") &&
    name.length > suffix.length &&
    name.endsWith(suffix);
  const path = marked ? name.slice(0, -suffix.length) : name;
  const branch = (nested ? reachNested : reachFlat)(root, path, syntax);
  branch.list ||= marked;
  return branch;
}

function reachFlat(root: Branch, name: string, { indexed }: Syntax): Branch {
  const open = indexed && name.endsWith("]") ? name.lastIndexOf("[") : -1;
  const index = name.slice(open + 1, -1);
  return open > 0 && isIndex(index)
    ? child(child(root, name.slice(0, open), true), index, false)
    : child(root, name, true);
}

/** A name that is malformed or too deep stays whole, so nothing is lost. */
function reachNested(root: Branch, name: string, { dots }: Syntax): Branch {
  const [first, start] = readRoot(name, dots);
  const steps: [step: string, named: boolean][] = [];
  let list = false;
  for (let at = start; at < name.length;) {
    const [step, end] = readStep(name, at, dots) ?? [];
    const dotted = name[at] === ".";
    if (!first || !end || (dotted && !step) || steps.length === MAX_DEPTH)
      return child(root, name, true);
    list = !step && end === name.length;
    // `a[][b]` is a member of the list's first item.
    if (!list) steps.push([step || "0", dotted || !isIndex(step || "0")]);
    at = end;
  }
  const branch = steps.reduce(
    (parent, [step, named]) => child(parent, step, named),
    child(root, first, true),
  );
  branch.list ||= list;
  return branch;
}

/** The branch that a path of names and indexes leads to. */
export function reachPath(root: Branch, path: readonly string[]): Branch {
  // As with a name that is too deep, the rest stays whole.
  const rest = path.slice(MAX_DEPTH).join(".");
  return [...path.slice(0, MAX_DEPTH), ...(rest ? [rest] : [])].reduce(
    (parent, step) => child(parent, step, !isIndex(step)),
    root,
  );
}

function child(parent: Branch, step: string, named: boolean): Branch {
  const children = (parent.children ??= new Map<string, Branch>());
  let branch = children.get(step);
  if (!branch) children.set(step, (branch = createBranch()));
  parent.named ||= named;
  return branch;
}

export function toObject(
  { children }: Branch,
  options: QueryStringOptions,
): Record<string, unknown> {
  const object = Object.create(null) as Record<string, unknown>;
  for (const name of sortNames([...(children?.keys() ?? [])], options.sort))
    object[name] = toValue(children!.get(name)!, options);
  return object;
}

/** A name that has both values and members gives a list of them all. */
function toValue(branch: Branch, options: QueryStringOptions): unknown {
  const { values, list, named, children } = branch;
  if (children) {
    const { nested, sparse } = options;
    const items = [...children];
    // Where there are objects, a high index is more likely an id than a place in a list.
    const limit =
      nested || sparse ? Math.max(MAX_LIST_VALUES, items.length) : Infinity;
    if (!named && items.every(([index]) => +index <= limit - 1)) {
      const placed: unknown[] = [];
      for (const [index, item] of items.sort(([a], [b]) => +a - +b))
        placed[sparse ? +index : placed.length] = toValue(item, options);
      return values.concat(placed);
    }
    values.push(toObject(branch, options));
  }
  return list || values.length > 1 ? values : values[0];
}
