// Gathers parameters whose names have structure. Maps hold it until the end, so that no name
// can reach a prototype and no index can size an array.

import { MAX_DEPTH, MAX_LIST_VALUES } from "../../query/limits.js";
import { isIndex, readRoot, readStep } from "./names.js";
import { sortNames, type QueryStringOptions, type Syntax } from "./options.js";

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

function child(parent: Branch, step: string, named: boolean): Branch {
  const children = (parent.children ??= new Map<string, Branch>());
  let branch = children.get(step);
  if (!branch) children.set(step, (branch = createBranch()));
  parent.named ||= named;
  return branch;
}

export function toObject(
  { children }: Branch,
  sort: QueryStringOptions["sort"],
): Record<string, unknown> {
  const object = Object.create(null) as Record<string, unknown>;
  for (const name of sortNames([...(children?.keys() ?? [])], sort))
    object[name] = toValue(children!.get(name)!, sort);
  return object;
}

/** A name that has both values and members gives a list of them all. */
function toValue(branch: Branch, sort: QueryStringOptions["sort"]): unknown {
  const { values, list, named, children } = branch;
  if (children) {
    const items = [...children];
    const limit = Math.max(MAX_LIST_VALUES, items.length);
    if (!named && items.every(([index]) => +index < limit)) {
      items.sort(([a], [b]) => +a - +b);
      return values.concat(items.map(([, item]) => toValue(item, sort)));
    }
    values.push(toObject(branch, sort));
  }
  return list || values.length > 1 ? values : values[0];
}
