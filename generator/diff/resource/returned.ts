// What a resource's records hold, and where that is read from.

import { splitPointer } from "../../../templates/query/pointer.js";
import {
  breaking,
  exposure,
  note,
  type Finding,
  type Pair,
} from "../finding.js";
import { both, differs, nowNotOld, whole } from "../pairs.js";
import { compareRecords } from "../record.js";
import type { LiveResource } from "../version.js";

const MIGRATE = "Its answers stay if the database was migrated to match";

export function compareReturned(pair: Pair<LiveResource>): Finding[] {
  const findings = compareRecords(both(pair, ({ model }) => model.shape));
  const told = new Set(findings.map(({ pointer }) => pointer));
  const { old, now } = both(pair, ({ model }) => model.storage.properties);
  for (const [pointer, { hidden }] of Object.entries(old)) {
    if (hidden || told.has(pointer)) continue;
    if (!now[pointer] && splitPointer(pointer).length === 1)
      findings.push(
        breaking(pointer, ["response"], "is no longer loaded by list"),
      );
    const [before, after] = [old[pointer]!.column, now[pointer]?.column];
    // A migration explains a new name, but hardly that of another property's column.
    const owner = Object.keys(old).find(
      (other) => old[other]!.column === after,
    );
    if (after !== undefined && after !== before && owner)
      findings.push(
        breaking(pointer, ["response"], `is read from the column of ${owner}`),
      );
  }
  for (const [pointer, { hidden }] of Object.entries(now)) {
    if (
      !hidden &&
      !old[pointer] &&
      !told.has(pointer) &&
      splitPointer(pointer).length === 1
    )
      findings.push(exposure(pointer, "is now loaded by list"));
  }
  return findings;
}

/** Only `verify` can tell whether these are right. */
export function noteStorage(pair: Pair<LiveResource>): Finding[] {
  const storages = both(pair, ({ model }) => model.storage);
  const tables = both(storages, ({ table }) => table.join("."));
  const moved = Object.keys(storages.old.properties).filter((pointer) => {
    const specs = whole(
      both(storages, ({ properties }) => properties[pointer]),
    );
    if (!specs || specs.old.hidden) return false;
    const codes = both(specs, ({ stored }) => new Map(stored));
    const isRecoded =
      !specs.old.stored !== !specs.now.stored ||
      [...codes.old].some(
        ([member, code]) => (codes.now.get(member) ?? code) !== code,
      );
    return (
      isRecoded ||
      differs(both(specs, ({ column, storage }) => [column, storage]))
    );
  });
  return [
    ...(differs(tables)
      ? [note(null, `is read from the table ${nowNotOld(tables)}. ${MIGRATE}`)]
      : []),
    ...moved.map((pointer) =>
      note(pointer, `has another column or storage. ${MIGRATE}`),
    ),
  ];
}
