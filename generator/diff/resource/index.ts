// Compares two versions of one resource.

import { selectChoices } from "../../emit/openapi/paths.js";
import { breaking, exposure, type Finding, type Pair } from "../finding.js";
import { both, differs, gained, lost, nowNotOld } from "../pairs.js";
import type { LiveResource } from "../version.js";
import { compareFields } from "./fields.js";
import { compareIncludes } from "./includes.js";
import { compareOrders } from "./order.js";
import { entriesOf } from "./paths.js";
import { compareReturned, noteStorage } from "./returned.js";
import { compareSearches } from "./search.js";
import { compareFieldsets } from "./style.js";
import { compareSummaries } from "./summaries.js";
import { fateOf, refusalOf, withRequired, write } from "./trial.js";
import { compareUses, selectLosses } from "./uses.js";

export function compareResources(pair: Pair<LiveResource>): Finding[] {
  return [
    ...compareGuards(pair),
    ...compareLimits(pair),
    ...compareOrders(pair),
    ...compareSearches(pair),
    ...compareReturned(pair),
    ...compareFields(pair),
    ...compareIncludes(pair),
    ...compareSummaries(pair),
    ...compareFieldsets(pair),
    ...compareSelections(pair),
    ...compareEnumMembers(pair),
    ...noteStorage(pair),
  ];
}

function compareGuards(pair: Pair<LiveResource>): Finding[] {
  const { old } = pair;
  const required = both(pair, ({ model }) => model.spec.require ?? []);
  const scoped = both(pair, ({ model }) => model.storage.scoped ?? []);
  const example = () =>
    fateOf(pair, write(old, withRequired(old, { limit: 1 })) ?? "");
  return [
    ...gained(required).map((pointer) =>
      breaking(pointer, ["url"], "must now be in every filter", example()),
    ),
    ...lost(required).map((pointer) =>
      exposure(pointer, "need no longer be in a filter"),
    ),
    ...gained(scoped).map((pointer) =>
      breaking(
        pointer,
        ["response", "types"],
        "must now be fixed by a scope, or list throws",
      ),
    ),
    ...lost(scoped).map((pointer) =>
      exposure(pointer, "need no longer be fixed by a scope"),
    ),
  ];
}

function compareLimits(pair: Pair<LiveResource>): Finding[] {
  const usual = both(pair, ({ model }) => model.spec.limit.default);
  const most = both(pair, ({ model }) => model.spec.limit.max);
  const says = `takes a limit of at most ${nowNotOld(most)}`;
  const findings: Finding[] = [];
  if (differs(usual))
    findings.push(
      breaking(
        null,
        ["response"],
        `has a default limit of ${nowNotOld(usual)}`,
      ),
    );
  if (most.now < most.old)
    findings.push(
      breaking(null, ["url"], says, refusalOf(pair, { limit: most.old })),
    );
  if (most.now > most.old) findings.push(exposure(null, says));
  return findings;
}

function compareSelections(pair: Pair<LiveResource>): Finding[] {
  return compareUses(pair, (sides) => {
    const choices = both(sides, ({ contract }) => [
      ...selectChoices(contract).pointers,
      ...entriesOf(contract),
    ]);
    return lost(choices).flatMap((pointer) => selectLosses(sides, pointer));
  });
}

/** A new field can take the name that another had in the generated enums. */
function compareEnumMembers({ old, now }: Pair<LiveResource>): Finding[] {
  return [...old.model.notes].flatMap(([pointer, { member }]) => {
    const names = {
      old: member,
      now: now.model.notes.get(pointer)?.member ?? member,
    };
    return differs(names)
      ? [breaking(pointer, ["types"], `is in the enums as ${nowNotOld(names)}`)]
      : [];
  });
}
