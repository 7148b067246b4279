// Compares two versions of a page state.

import { quote } from "../../load/wording.js";
import type { Named } from "../../model/model.js";
import { toPageState } from "../../model/page-state/index.js";
import { breaking, exposure, type Finding, type Pair } from "../finding.js";
import { both, differs, nowNotOld } from "../pairs.js";
import { compareRecords } from "../record.js";
import { samplesOf } from "../samples.js";
import {
  misreading,
  parentOf,
  sideOf,
  type Place,
  type Side,
} from "./trial.js";

export function comparePageStates(named: Pair<Named>): Finding[] {
  const models = both(named, toPageState);
  const sides = both(models, ({ properties }) => sideOf(properties));
  // A state is no response: its shape bears on code alone.
  const findings = compareRecords(both(models, ({ shape }) => shape)).map(
    (finding): Finding =>
      finding.effect === "break" ? { ...finding, breaks: ["types"] } : finding,
  );
  for (const [pointer, place] of sides.now.places) {
    const before = sides.old.places.get(pointer);
    if (place.spec.required && !before?.spec.required) {
      const example = misreading(
        sides,
        parentOf(pointer),
        place.when,
        "refused",
      );
      if (example)
        findings.push(
          breaking(pointer, ["url", "types"], "is now required", example),
        );
    }
    if (before?.hidden && !place.hidden)
      findings.push(exposure(pointer, "is now read from the URL"));
  }
  for (const [pointer, place] of sides.old.places)
    findings.push(...comparePlace(sides, pointer, place));
  return findings;
}

function comparePlace(
  sides: Pair<Side>,
  pointer: string,
  place: Place,
): Finding[] {
  const today = sides.now.places.get(pointer);
  const findings: Finding[] = [];
  const defaults = { old: place.spec.default, now: today?.spec.default };
  if (today && place.spec.type !== "object" && differs(defaults)) {
    const shown = both(defaults, (value) =>
      value === undefined ? "none" : quote(value),
    );
    const says = `has the default ${nowNotOld(shown)}`;
    findings.push(
      breaking(
        pointer,
        ["response"],
        says,
        misreading(sides, pointer, place.when),
      ),
    );
  }
  if (place.hidden) return findings;

  // A condition that is new must be tried with values that do not meet it.
  const circumstances = Object.keys(today?.when ?? {})
    .filter((other) => !(other in place.when))
    .flatMap((other) => {
      const spec = sides.old.places.get(other)?.spec;
      return spec
        ? samplesOf(spec, undefined).map((value) => ({ [other]: value }))
        : [];
    });
  const values = samplesOf(place.spec, today?.spec).filter(
    (value) => place.spec.type !== "object" || value === null,
  );
  for (const others of [{}, ...circumstances]) {
    for (const value of values) {
      const given = { ...place.when, ...others, [pointer]: value };
      // A property that was renamed, but keeps its parameter, breaks no URL.
      const example = misreading(
        sides,
        pointer,
        given,
        today ? "otherwise" : "unread",
      );
      if (example)
        return [
          ...findings,
          breaking(pointer, ["url"], "is no longer read as it was", example),
        ];
    }
  }
  return findings;
}
