// What filters and sorts can do with each field, in the resource and across its relations.

import type { Field } from "../../../templates/query/contract.js";
import { followPath } from "../../../templates/query/relations/paths.js";
import { breaking, type Finding, type Pair } from "../finding.js";
import { both, differs, inEither, nowNotOld, whole } from "../pairs.js";
import type { LiveResource } from "../version.js";
import { compareCursors } from "./order.js";
import {
  aggregateShifts,
  comparisonShifts,
  memberShifts,
  orderShifts,
  relationShifts,
} from "./meaning.js";
import { fieldAt, pathsOf, pointersIn, type Path } from "./paths.js";
import {
  compareUses,
  filterLosses,
  operatorsAt,
  relationLosses,
  sortLosses,
} from "./uses.js";

export function compareFields(pair: Pair<LiveResource>): Finding[] {
  const roots = both(pair, ({ contract }) => contract);
  return pathsOf(roots).flatMap((path) => {
    const all = inEither(both(path.rows, pointersIn)).map(
      (own) => path.pointer + own,
    );
    const pointers = hasChanged(pair, path) ? all : [];
    const redeclared = pointers.filter(
      (pointer) =>
        path.isRelisted ||
        differs(
          both(roots, (root) => ({ ...fieldAt(root, pointer), index: 0 })),
        ),
    );
    const isInBoth = path.pointer && path.rows.old && path.rows.now;
    return [
      ...(isInBoth ? relationShifts(pair, path.pointer) : []).map((says) =>
        breaking(path.pointer, ["response", "cursor"], says),
      ),
      ...compareUses(pair, (sides) => [
        ...(path.isRelisted ? relationLosses(sides, path.pointer) : []),
        ...redeclared.flatMap((pointer) => [
          ...sortLosses(sides, pointer),
          ...filterLosses(sides, pointer),
        ]),
      ]),
      ...pointers.flatMap((pointer) => compareMeanings(pair, pointer)),
      ...all.flatMap((pointer) => compareAggregates(pair, path, pointer)),
    ];
  });
}

/** Whether any field on the path may differ. A project has too many paths to look at the fields of each. */
function hasChanged(
  pair: Pair<LiveResource>,
  { pointer, rows, isRelisted }: Path,
): boolean {
  if (isRelisted || !rows.old || !rows.now || differs(both(pair, zoneOf)))
    return true;
  return differs(
    both(pair, ({ contract, version }) => {
      // The model of a JSON array's items is part of its holder's.
      const { crossed, relation } = followPath(contract, pointer);
      const declared = [...crossed, ...(relation ? [relation] : [])].filter(
        (at) => !at.stored,
      );
      const { model } = version.owning(declared.at(-1)?.target() ?? contract)!;
      const { arrays, maps } = model.links?.spec ?? {};
      const { nulls, properties } = model.storage;
      return [model.spec.fields, arrays, maps, nulls, properties];
    }),
  );
}

function compareMeanings(pair: Pair<LiveResource>, pointer: string): Finding[] {
  const fields = whole(
    both(pair, ({ contract }) => fieldAt(contract, pointer)),
  );
  if (!fields) return [];
  const sorted = both(pair, ({ contract }) => contract.fields.get(pointer));
  const isSortable = sorted.old?.sortable && sorted.now?.sortable;
  const inOrder = isSortable ? orderShifts(pair, pointer) : [];
  const inFilter = [
    ...comparisonShifts(pair, pointer),
    ...zoneShifts(pair, fields),
    ...(fields.old.order && fields.now.order
      ? memberShifts(pair, pointer)
      : []),
  ].map((says) => breaking(pointer, ["response"], says));
  if (
    sorted.old?.nullable &&
    sorted.now?.nullable === false &&
    fields.old.type !== "array"
  )
    inFilter.push(
      breaking(
        pointer,
        ["types"],
        "can no longer be compared with null in code",
      ),
    );
  const isFiltered =
    inFilter.length > 0 &&
    [pair.old, pair.now].every((side) => operatorsAt(side, pointer).length > 0);
  return [
    ...inOrder.map((says) => breaking(pointer, ["response", "cursor"], says)),
    ...(isFiltered ? inFilter : []),
    ...(isSortable ? compareCursors(pair, pointer) : []),
  ];
}

function compareAggregates(
  pair: Pair<LiveResource>,
  path: Path,
  pointer: string,
): Finding[] {
  const own = pointer.slice(path.pointer.length);
  const isAggregate = (side: "old" | "now") => {
    const rows = path.rows[side];
    return (
      rows &&
      pair[side].version.owning(rows)?.model.links?.stored.aggregates?.[own]
    );
  };
  if (!isAggregate("old") && !isAggregate("now")) return [];
  return aggregateShifts(pair, pointer).map((says) =>
    breaking(pointer, ["response", "cursor"], says),
  );
}

export function zoneShifts(
  pair: Pair<LiveResource>,
  fields: Pair<Field>,
): string[] {
  const zones = both(pair, zoneOf);
  return fields.old.valueType === "date-time" && differs(zones)
    ? [`reads days and local times in ${nowNotOld(zones)}`]
    : [];
}

const zones = new Map<string, string>();

/** By its canonical name, since a zone may have several. */
function zoneOf({ model }: LiveResource): string {
  const { timeZone = "UTC" } = model.storage;
  if (!zones.has(timeZone))
    zones.set(
      timeZone,
      new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone,
    );
  return zones.get(timeZone)!;
}
