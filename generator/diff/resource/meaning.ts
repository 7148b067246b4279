// Changes that every parser accepts, but that give a URL other rows or another order.

import { compareValues } from "../../../templates/db/compare-values.js";
import type { Field } from "../../../templates/query/contract.js";
import {
  followPath,
  relationsAlong,
} from "../../../templates/query/relations/paths.js";
import { holdsDigits } from "../../../templates/query/scalars.js";
import { listed } from "../../load/wording.js";
import type { Pair } from "../finding.js";
import { both, differs, gained, inEither, nowNotOld, whole } from "../pairs.js";
import type { LiveResource } from "../version.js";
import { fieldAt } from "./paths.js";

// Each function gives the sentences that say what shifted, without their subject.

/** How the values at a pointer compare. */
export function comparisonShifts(
  pair: Pair<LiveResource>,
  pointer: string,
): string[] {
  const fields = whole(
    both(pair, ({ contract }) => fieldAt(contract, pointer)),
  );
  if (!fields) return [];
  const kinds = both(fields, comparedAs);
  return differs(kinds) ? [`is compared as ${nowNotOld(kinds)}`] : [];
}

/** How they sort. */
export function orderShifts(
  pair: Pair<LiveResource>,
  pointer: string,
): string[] {
  const ends = whole(both(pair, (side) => endOf(side, pointer)));
  if (!ends) return [];
  const nulls = both(
    ends,
    ({ owner, rest }) => owner?.storage.places.get(rest)?.nulls ?? "lowest",
  );
  return [
    ...comparisonShifts(pair, pointer),
    ...memberShifts(pair, pointer),
    ...(ends.old.canBeNil && ends.now.canBeNil && differs(nulls)
      ? [`sorts nil ${nowNotOld(nulls)}`]
      : []),
  ];
}

/** The order of an enum's members, as far as both versions have them. */
export function memberShifts(
  pair: Pair<LiveResource>,
  pointer: string,
): string[] {
  const fields = whole(
    both(pair, ({ contract }) => fieldAt(contract, pointer)),
  );
  if (!fields || !(fields.old.order ?? fields.now.order)) return [];
  const shared = inEither(both(fields, ({ values = [] }) => values)).filter(
    (member) =>
      [fields.old, fields.now].every(
        ({ values }) => values?.includes(member) ?? true,
      ),
  );
  const ranks = both(fields, ({ order, values }) =>
    order
      ? values!.filter((one) => shared.includes(one))
      : [...shared].sort(compareValues),
  );
  return differs(ranks)
    ? [`has the order ${listed(ranks.now.map(String))}`]
    : [];
}

/** Which rows the relation at a path's end leads to. */
export function relationShifts(
  pair: Pair<LiveResource>,
  path: string,
): string[] {
  const ends = both(pair, ({ contract, version }) => {
    const { owner, rest } = followPath(contract, path);
    return { owner: version.owning(owner), rest };
  });
  const owners = whole(both(ends, ({ owner }) => owner));
  return owners ? joinShifts(owners, ends.old.rest) : [];
}

/** The same for each relation on the way to a pointer. */
export function shiftsOnTheWay(
  pair: Pair<LiveResource>,
  pointer: string,
): string[] {
  let path = "";
  return relationsAlong(followPath(pair.old.contract, pointer)).flatMap(
    (relation) => relationShifts(pair, (path += relation.pointer)),
  );
}

/** What the field at a pointer is worked out from. */
export function aggregateShifts(
  pair: Pair<LiveResource>,
  pointer: string,
): string[] {
  const ends = whole(both(pair, (side) => endOf(side, pointer)));
  const owners = ends && whole(both(ends, ({ owner }) => owner));
  if (!owners) return [];
  const specs = both(
    ends,
    ({ owner, rest }) => owner!.model.links?.stored.aggregates?.[rest],
  );
  const names = both(specs, (spec) =>
    spec
      ? `the ${spec.function} of ${spec.relation}${spec.field ?? ""}`
      : "a column",
  );
  if (differs(names)) return [`is ${nowNotOld(names)}`];
  if (!specs.old) return [];
  const { relation } = specs.old;
  return joinShifts(owners, relation).map(
    (says) => `reads ${relation}, which ${says}`,
  );
}

/** `pointer` is a relation of both resources, and may be hidden. */
function joinShifts(owners: Pair<LiveResource>, pointer: string): string[] {
  const sides = whole(
    both(owners, (owner) => {
      const spec = owner.model.links?.stored.relations?.[pointer];
      return spec && { spec, owner, target: owner.version.named(spec.target) };
    }),
  );
  if (!sides) return [];
  const targets = both(sides, ({ spec, owner }) =>
    owner.version.nameToday(spec.target),
  );
  if (differs(targets)) return [`leads to ${nowNotOld(targets)}`];

  // A field or its column may have been renamed, but hardly both at once.
  const hasMoved = (end: "from" | "to") =>
    differs(both(sides, ({ spec }) => spec[end])) &&
    differs(
      both(sides, ({ spec, owner, target }) =>
        spec[end].map((field) => {
          const { storage } = end === "from" ? owner : target;
          const { column, path } = storage.locate(field);
          return [column.name, path];
        }),
      ),
    );
  const isRejoined =
    hasMoved("from") ||
    hasMoved("to") ||
    differs(both(sides, ({ spec }) => spec.through));
  const guards = gained(
    both(sides, ({ target: { model } }) => [
      ...(model.spec.require ?? []),
      ...(model.storage.scoped ?? []),
    ]),
  );
  return [
    ...(isRejoined ? ["joins other rows"] : []),
    ...(guards.length > 0
      ? [`makes list throw until scopes.${targets.now} fixes ${listed(guards)}`]
      : []),
  ];
}

function endOf({ contract, version }: LiveResource, pointer: string) {
  const { owner, rest, crossed } = followPath(contract, pointer);
  const field = owner.fields.get(rest);
  const holders = [contract, ...crossed.map((relation) => relation.target())];
  const mayLackRow = crossed.some(
    (relation, at) =>
      !version.owning(holders[at]!)?.model.links?.spec.relations?.[
        relation.pointer
      ]?.required,
  );
  return (
    field && {
      owner: version.owning(owner),
      rest,
      canBeNil: field.nullable || mayLackRow,
    }
  );
}

function comparedAs(field: Field): string {
  const { valueType, values, format } = field;
  if (holdsDigits(field)) return "an exact number";
  if (format) return "a time";
  const isNumeric =
    valueType === "integer" ||
    valueType === "number" ||
    typeof values?.[0] === "number";
  if (isNumeric) return "a number";
  return valueType === "string" || valueType === "enum"
    ? "text"
    : `a ${valueType}`;
}
