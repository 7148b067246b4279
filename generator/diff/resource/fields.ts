// What filters and sorts can do with each field, in the resource and across its relations.

import type { Field } from "../../../templates/query/contract.js";
import { followPath } from "../../../templates/query/relations/paths.js";
import { operandFor, sampleValue } from "../../emit/openapi/example.js";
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
import { fieldAt, filterAt, pathsOf, pointersIn, type Path } from "./paths.js";
import { takes } from "./trial.js";
import {
  compareUses,
  filterLosses,
  relationLosses,
  sortLosses,
} from "./uses.js";

export function compareFields(pair: Pair<LiveResource>): Finding[] {
  return pathsOf(both(pair, ({ contract }) => contract)).flatMap((path) => {
    const pointers = inEither(both(path.rows, pointersIn)).map(
      (own) => path.pointer + own,
    );
    const isChanged = hasChanged(pair, path);
    const isInBoth = path.rows.old && path.rows.now;
    return [
      ...(path.pointer && isInBoth
        ? relationShifts(pair, path.pointer)
        : []
      ).map((says) => breaking(path.pointer, ["response", "cursor"], says)),
      ...compareUses(pair, (sides) => [
        ...(path.isRelisted ? relationLosses(sides, path.pointer) : []),
        ...(isChanged ? pointers : []).flatMap((pointer) => [
          ...sortLosses(sides, pointer),
          ...filterLosses(sides, pointer),
        ]),
      ]),
      ...pointers.flatMap((pointer) => [
        ...(isChanged ? compareMeanings(pair, pointer) : []),
        ...compareAggregates(pair, path, pointer),
      ]),
    ];
  });
}

/** Trying every operator on every path takes long, so it is done only where there is cause. */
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
  const inBoth = (test: (side: LiveResource) => unknown) =>
    test(pair.old) && test(pair.now);
  const isSortable = inBoth(
    ({ contract }) => contract.fields.get(pointer)?.sortable,
  );
  const isFilterable = inBoth((side) => canFilter(side, pointer));
  const isRanged = isFilterable && fields.old.order && fields.now.order;
  const inOrder = isSortable ? orderShifts(pair, pointer) : [];
  const inFilter = [
    ...(isFilterable
      ? [...comparisonShifts(pair, pointer), ...zoneShifts(pair, fields)]
      : []),
    ...(isRanged ? memberShifts(pair, pointer) : []),
  ];
  return [
    ...inOrder.map((says) => breaking(pointer, ["response", "cursor"], says)),
    ...inFilter.map((says) => breaking(pointer, ["response"], says)),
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

function canFilter(resource: LiveResource, pointer: string): boolean {
  const field = fieldAt(resource.contract, pointer)!;
  return field.operators.slice(0, 1).some((operator) => {
    const condition = { [operator]: operandFor(operator, sampleValue(field)) };
    return takes(resource, {
      filter: filterAt(resource.contract, pointer, condition),
    });
  });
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
