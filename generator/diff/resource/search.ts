import { MAX_PATTERN_LENGTH } from "../../../templates/query/limits.js";
import { listed } from "../../load/wording.js";
import { breaking, exposure, type Finding, type Pair } from "../finding.js";
import { both, differs, gained, lost, nowNotOld, whole } from "../pairs.js";
import type { LiveResource } from "../version.js";
import { zoneShifts } from "./fields.js";
import { aggregateShifts, shiftsOnTheWay } from "./meaning.js";
import { fieldAt } from "./paths.js";
import { refusalOf } from "./trial.js";
import { compareUses, lossOf } from "./uses.js";

export function compareSearches(pair: Pair<LiveResource>): Finding[] {
  const lists = both(pair, ({ model }) => model.spec.search ?? []);
  if (lists.old.length === 0 || lists.now.length === 0)
    return compareUses(pair, (sides) =>
      lossOf(sides, null, "searched", { search: "a" }),
    );

  const answer = (says: string) => breaking(null, ["response"], says);
  const findings: Finding[] = [];
  if (lost(lists).length > 0)
    findings.push(answer(`no longer searches ${listed(lost(lists))}`));
  if (gained(lists).length > 0)
    findings.push(answer(`now also searches ${listed(gained(lists))}`));
  findings.push(
    ...gained(lists).map((pointer) => exposure(pointer, "can now be searched")),
  );
  const modes = both(pair, ({ model }) => model.storage.search ?? "one phrase");
  if (differs(modes)) findings.push(answer(`searches for ${nowNotOld(modes)}`));

  const most = pair.now.model.spec.searchLength ?? MAX_PATTERN_LENGTH;
  const example = refusalOf(pair, { search: "a".repeat(most + 1) });
  if (example)
    findings.push(
      breaking(
        null,
        ["url"],
        `takes at most ${most} characters in a search`,
        example,
      ),
    );

  for (const pointer of lists.old.filter((one) => lists.now.includes(one))) {
    const fields = whole(
      both(pair, ({ contract }) => fieldAt(contract, pointer)),
    )!;
    // Text matches a part of a word, and any other type only the whole of one.
    const types = both(fields, ({ valueType, format }) =>
      valueType === "string" && !(format && pair.now.model.storage.search)
        ? "text"
        : (format ?? valueType),
    );
    const shifts = [
      ...(differs(types) ? [`is searched as ${nowNotOld(types)}`] : []),
      ...zoneShifts(pair, fields),
      ...shiftsOnTheWay(pair, pointer),
      ...aggregateShifts(pair, pointer),
    ];
    findings.push(
      ...shifts.map((says) => breaking(pointer, ["response"], says)),
    );
  }
  return findings;
}
