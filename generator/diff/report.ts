// What `diff` prints without --json.

import { count } from "../cli/report.js";
import type { Change } from "./changes.js";

export function describeChanges(
  changes: readonly Change[],
  since: string,
): string {
  const having = (effect: Change["effect"]) =>
    changes.filter((change) => change.effect === effect);
  const [breaks, exposures] = [having("break"), having("exposure")];
  const outcome = [
    breaks.length > 0
      ? count(breaks.length, "breaking change")
      : "nothing breaks",
    `${exposures.length || "nothing"} newly exposed`,
  ];
  // The breaks come last, where a terminal leaves them in sight.
  return [
    ...[...having("note"), ...exposures, ...breaks].map(describe),
    `Since ${since}: ${outcome.join(", ")}.`,
  ].join("\n\n");
}

function describe(change: Change): string {
  const { effect, breaks, resource, pointer, message } = change;
  const label = {
    break: `breaks ${breaks.join(", ")}`,
    exposure: "newly exposed",
    note: "note",
  }[effect];
  const place = [resource ?? "the config", pointer ?? []].flat().join(" ");
  return `${label}: ${place}\n${message.replace(/^/gm, "  ")}`;
}
