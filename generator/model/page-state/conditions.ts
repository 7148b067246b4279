// What `when` may name, and which properties may share a key because of it.

import { joinPointer } from "../../../templates/query/pointer.js";
import { isUnder, ownersOf } from "../../../templates/url/page-state/keys.js";
import {
  isLeaf,
  type StateCondition,
  type Properties,
  type StatePropertySpec,
} from "../../../templates/url/page-state/spec.js";
import { checkScalar } from "../../../templates/url/params/scalar.js";
import { toResult } from "../../../templates/url/result.js";
import { didYouMean, quote } from "../../load/wording.js";
import type { Site } from "./site.js";

interface ConditionTarget {
  readonly spec: StatePropertySpec;
  /** Its own, and those of the objects that hold it. */
  readonly conditions: readonly StateCondition[];
}

type Targets = ReadonlyMap<string, ConditionTarget>;

export function checkConditions(
  properties: Properties,
  sites: ReadonlyMap<StatePropertySpec, Site>,
): void {
  const targets = new Map(targetsOf(properties, "", []));
  for (const [{ when }, site] of sites) {
    for (const [pointer, value] of Object.entries(when ?? {}))
      checkTarget(pointer, value, targets, site);
    if (when && implied([when], targets).slice(1).includes(when)) {
      site.fault(
        'has a "when" that depends on itself, and so never holds.',
        "Name a property that is read without it.",
        "when",
      );
    }
  }
  checkKeys(properties, targets, sites);
}

function targetsOf(
  properties: Properties,
  above: string,
  inherited: readonly StateCondition[],
): [string, ConditionTarget][] {
  return Object.entries(properties).flatMap(([name, spec]) => {
    if (spec.hidden) return [];
    const pointer = above + joinPointer([name]);
    const conditions = spec.when ? [...inherited, spec.when] : inherited;
    const below =
      spec.type === "object"
        ? targetsOf(spec.properties, pointer, conditions)
        : [];
    return [[pointer, { spec, conditions }], ...below];
  });
}

function checkTarget(
  pointer: string,
  value: unknown,
  targets: Targets,
  site: Site,
): void {
  const spec = targets.get(pointer)?.spec;
  if (value === null && spec?.nullable) return;
  if (!spec || !isLeaf(spec)) {
    const scalars = [...targets]
      .filter(
        ([other, target]) => isLeaf(target.spec) && other !== site.pointer,
      )
      .map(([other]) => other);
    site.fault(
      `has a "when" on ${quote(pointer)}, which is no scalar in the URL.`,
      scalars.length > 0 ? didYouMean(pointer, scalars) : "Remove it.",
      "when",
    );
    return;
  }
  const result = toResult(() => checkScalar(spec, value, pointer));
  if (!result.error && result.value === value) return;
  site.fault(
    `has a "when" that never holds.`,
    result.error?.message ?? `Write the value as ${quote(result.value)}.`,
    "when",
  );
}

/** The conditions, and the `when` of each property that they name, and so on. */
function implied(
  conditions: readonly StateCondition[],
  targets: Targets,
): StateCondition[] {
  const all = [...conditions];
  const followed = new Set<string>();
  for (const condition of all) {
    for (const pointer of Object.keys(condition)) {
      if (!followed.has(pointer))
        all.push(...(targets.get(pointer)?.conditions ?? []));
      followed.add(pointer);
    }
  }
  return all;
}

function checkKeys(
  properties: Properties,
  targets: Targets,
  sites: ReadonlyMap<StatePropertySpec, Site>,
): void {
  const owners = ownersOf(properties).map((owner) => ({
    ...owner,
    needs: implied(owner.conditions, targets).flatMap((at) =>
      Object.entries(at),
    ),
  }));
  owners.forEach((later, index) => {
    const earlier = owners
      .slice(0, index)
      .find(
        ({ key, spec, needs }) =>
          (isUnder(later.key, key, spec) ||
            isUnder(key, later.key, later.spec)) &&
          !needs.some(([pointer, value]) =>
            later.needs.some(
              (need) => need[0] === pointer && need[1] !== value,
            ),
          ),
      );
    if (!earlier) return;
    sites
      .get(later.spec)!
      .fault(
        `has the key ${quote(later.key)}, which ${joinPointer(earlier.path)} reads too.`,
        'Give one of them another "param", or both a "when" that needs different values of one property.',
        "param",
      );
  });
}
