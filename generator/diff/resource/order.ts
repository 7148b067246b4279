// The order of a list, and the cursors that mark a place in it.

import { toStableOrder } from "../../../templates/db/prepared-query.js";
import type { SortTerm } from "../../../templates/query/contract.js";
import {
  writeCursor,
  type CursorValue,
} from "../../../templates/query/cursor.js";
import { totalOrder } from "../../../templates/query/sort.js";
import { sampleValue } from "../../emit/openapi/example.js";
import { listed, quote } from "../../load/wording.js";
import { breaking, type Finding, type Pair } from "../finding.js";
import { both, differs, nowNotOld } from "../pairs.js";
import { valuesOfField } from "../samples.js";
import type { LiveResource } from "../version.js";
import { comparisonShifts, memberShifts, orderShifts } from "./meaning.js";
import { refusalOf } from "./trial.js";

const REORDERS = ["response", "cursor"] as const;

export function compareOrders(pair: Pair<LiveResource>): Finding[] {
  const keys = both(pair, ({ model }) => listed(model.spec.key) || "none");
  const defaults = both(pair, ({ contract }) =>
    clausesOf(totalOrder(contract, contract.defaultSort)),
  );
  const sorts = both(
    pair,
    ({ contract }) => clausesOf(contract.defaultSort) || "its key",
  );
  const example = () => refusalOf(pair, { after: cursorOf(pair, undefined) });
  const findings: Finding[] = [];
  if (isRenamed(pair))
    findings.push(
      breaking(
        null,
        ["cursor"],
        "has cursors that belong to its new name",
        example(),
      ),
    );
  if (differs(keys))
    findings.push(
      breaking(null, REORDERS, `has the key ${nowNotOld(keys)}`, example()),
    );
  else findings.push(...compareTies(pair));
  if (differs(sorts) && differs(defaults))
    findings.push(
      breaking(
        null,
        REORDERS,
        `is sorted by default by ${nowNotOld(sorts)}`,
        example(),
      ),
    );
  return findings;
}

/** The fields that end every order, whether or not a query may sort by them. */
function compareTies(pair: Pair<LiveResource>): Finding[] {
  const ties = both(pair, ({ storage }) => tiesOf(storage));
  const hasKey = pair.old.contract.key.length > 0;
  if (ties.old.some((pointer, at) => pointer !== ties.now[at])) {
    const says = `has no key, and now breaks ties by ${listed(ties.now)}`;
    return [breaking(null, REORDERS, says)];
  }
  return ties.old.flatMap((pointer) => [
    ...(hasKey
      ? orderShifts(pair, pointer)
      : [...comparisonShifts(pair, pointer), ...memberShifts(pair, pointer)]
    ).map((says) => breaking(pointer, REORDERS, says)),
    ...compareCursors(pair, pointer),
  ]);
}

export function tiesOf(storage: LiveResource["storage"]): string[] {
  return toStableOrder(storage, []).map(({ field }) => field.pointer);
}

/** The cursors that hold a value of the field. */
export function compareCursors(
  pair: Pair<LiveResource>,
  pointer: string,
): Finding[] {
  const { old, now } = both(pair, ({ contract }) =>
    contract.fields.get(pointer)!,
  );
  const keys = both(pair, ({ model }) => model.spec.key);
  if (keys.old.length === 0 || differs(keys) || isRenamed(pair)) return [];
  if (
    old.type === now.type &&
    old.nullable === now.nullable &&
    !differs({ old: old.values, now: now.values })
  )
    return [];
  const isKey = keys.old.includes(pointer);
  const sort = isKey ? [] : [pair.old.contract.terms.get(`${pointer}:asc`)!];
  const values = [...valuesOfField(old, now), ...(old.nullable ? [null] : [])];
  for (const value of values as CursorValue[]) {
    const after = cursorOf(pair, sort, { [pointer]: value });
    const example = refusalOf(pair, {
      sort: sort.map(({ clause }) => clause),
      after,
    });
    const says = `can no longer be ${value === null ? "nil" : quote(value)} in a cursor`;
    if (example) return [breaking(pointer, ["cursor"], says, example)];
  }
  return [];
}

/** A cursor that the old version could have given out. */
function cursorOf(
  { old: { contract } }: Pair<LiveResource>,
  sort: readonly SortTerm[] = contract.defaultSort,
  given: Readonly<Record<string, CursorValue>> = {},
): string {
  const order = totalOrder(contract, sort);
  const row = order.map(({ field }) =>
    field.pointer in given ? given[field.pointer] : sampleValue(field),
  );
  const values = contract.key.length > 0 ? row : [contract.spec.limit.default];
  return writeCursor(contract, order, values as CursorValue[]);
}

function isRenamed(pair: Pair<LiveResource>): boolean {
  return differs(both(pair, ({ model }) => model.name));
}

export function clausesOf(terms: readonly SortTerm[]): string {
  return terms.map(({ clause }) => clause).join();
}
