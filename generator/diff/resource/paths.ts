// The relations and JSON arrays that a filter or a sort can reach in either version.

import type { Contract, Field } from "../../../templates/query/contract.js";
import { covers } from "../../../templates/query/pointer.js";
import {
  countHops,
  followPath,
  isListed,
  relationIndexOf,
  relationsAlong,
  relationsOf,
} from "../../../templates/query/relations/paths.js";
import { mapsOf } from "../../emit/openapi/paths.js";
import type { Pair } from "../finding.js";
import { both, differs, inEither } from "../pairs.js";

/** Stands for every key of a map. */
const ANY_KEY = "/key";

export interface Path {
  /** Empty for the resource itself. */
  readonly pointer: string;
  /** The contract of the rows there, in each version that reaches them. */
  readonly rows: Pair<Contract | undefined>;
  /** The lists on the way there let other fields through than they did. */
  readonly isRelisted: boolean;
}

/** Paths multiply with each hop. So beneath each of the resource's relations, one stands for all that end alike. */
export function pathsOf(roots: Pair<Contract>): Path[] {
  const paths: Path[] = [{ pointer: "", rows: roots, isRelisted: false }];
  const seen = new Set<string>();
  for (const { pointer: above, rows: holders } of paths) {
    const steps = both(holders, (holder) =>
      holder ? relationsOf(holder).map(({ pointer }) => pointer) : [],
    );
    for (const step of inEither(steps)) {
      const pointer = above + step;
      const ends = both(roots, (root) => endOf(root, pointer));
      if (!ends.old && !ends.now) continue;
      const marks = both(ends, (end) => end?.mark);
      const key = JSON.stringify([
        marks,
        both(holders, (at) => at?.spec.name),
        step,
      ]);
      if (seen.has(key)) continue;
      seen.add(key);
      const rows = both(ends, (end) => end?.rows);
      paths.push({ pointer, rows, isRelisted: differs(marks) });
    }
  }
  return paths;
}

/** Undefined where the path is closed. Its `mark` has all that bears on the fields beneath it. */
function endOf(root: Contract, pointer: string) {
  const end = followPath(root, pointer);
  const along = relationsAlong(end);
  const hops = countHops(along);
  if (!end.relation || hops > relationIndexOf(root)!.hops) return undefined;
  const isMany = along.some(({ many }) => many);
  const uses = (["filter", "sort"] as const).filter(
    (use) => !(isMany && use === "sort") && isListed(along, use, pointer, true),
  );
  if (uses.length === 0) return undefined;
  let rest = pointer;
  const lists = along.flatMap((relation) => {
    rest = rest.slice(relation.pointer.length);
    return uses.flatMap((use) => {
      const list = relation[use];
      if (!list || list.some((one) => covers(one, rest))) return [];
      const beneath = list.filter((one) => covers(rest, one));
      return [[use, beneath.map((one) => one.slice(rest.length))]];
    });
  });
  const mark = [along[0]!.pointer, hops, isMany, uses, lists];
  return { rows: end.relation.target(), mark };
}

/** The pointers of a contract's own fields, and of one entry of each map. */
export function pointersIn(rows: Contract | undefined): string[] {
  return rows ? [...rows.fields.keys(), ...entriesOf(rows)] : [];
}

export function entriesOf(rows: Contract): string[] {
  return mapsOf(rows).map((map) => map + ANY_KEY);
}

/** The field at the end of a path, as its own resource has it. */
export function fieldAt(root: Contract, pointer: string): Field | undefined {
  const { owner, rest } = followPath(root, pointer);
  return owner.fields.get(rest);
}

/** The filter that asks for `condition` at the pointer, with `some` at each to-many on the way. */
export function filterAt(
  root: Contract,
  pointer: string,
  condition: object,
): object {
  let head = "";
  for (const relation of followPath(root, pointer).crossed) {
    head += relation.pointer;
    if (!relation.many) continue;
    const some = filterAt(
      relation.target(),
      pointer.slice(head.length),
      condition,
    );
    return { [head]: { some } };
  }
  return { [pointer]: condition };
}
