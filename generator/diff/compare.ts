// Pairs the resources and page states of two versions, and compares each pair.

import { basename } from "node:path";
import { displayPath } from "../fault.js";
import { listed } from "../load/wording.js";
import type { Model, Named, ResourceModel } from "../model/model.js";
import type { Settings } from "../options/index.js";
import { toChanges, type Change } from "./changes.js";
import {
  breaking,
  BREAKS,
  exposure,
  type Finding,
  type Pair,
} from "./finding.js";
import { comparePageStates } from "./page-state/index.js";
import { both, differs, lost, nowNotOld, whole } from "./pairs.js";
import { compareResources } from "./resource/index.js";
import { compareStyles } from "./resource/style.js";
import { Version } from "./version.js";

/** The schemas at one time, with the options of that time. */
export interface Reading {
  readonly settings: Settings;
  readonly model: Model;
}

export function compareVersions(readings: Pair<Reading>): Change[] {
  const settings = both(readings, (side) => side.settings);
  return [
    ...toChanges(null, compareOutputs(settings)),
    ...resourceChanges(readings),
    ...pairUp(both(readings, ({ model }) => model.pageStates)).flatMap(
      (sides) => {
        const pair = whole(sides);
        return toChanges(
          (sides.old ?? sides.now)!.name,
          pair
            ? [...compareNames(pair), ...comparePageStates(pair)]
            : [sides.old ? gone(["url", "types"]) : exposure(null, "is new")],
        );
      },
    ),
  ];
}

function resourceChanges(readings: Pair<Reading>): Change[] {
  const { old, now } = readings;
  const all = pairUp(
    both(readings, ({ model }) => model.resources),
    ({ storage }) => storage.table.join("."),
  );
  const renamed = new Map(
    all
      .flatMap((sides) => whole(sides) ?? [])
      .map((at) => [at.old.name, at.now.name]),
  );
  const { style } = old.settings;
  // Both are read in the old style, so that a new style does not drown the other changes.
  const versions = {
    old: new Version(old.model, style, renamed),
    now: new Version(now.model, style),
  };
  const restyled = new Version(now.model, now.settings.style);
  return all.flatMap((sides) => {
    const { name } = (sides.old ?? sides.now)!;
    const pair = whole(sides);
    if (!pair) {
      return toChanges(name, [sides.now ? added(sides.now) : gone(BREAKS)]);
    }
    const live = {
      old: versions.old.named(name),
      now: versions.now.named(pair.now.name),
    };
    const findings = [
      ...compareNames(pair),
      ...compareStyles({ ...live, now: restyled.named(pair.now.name) }),
      ...compareResources(live),
    ];
    const relations = [pair.old, pair.now].flatMap(({ links }) =>
      Object.keys(links?.spec.relations ?? {}),
    );
    return toChanges(name, findings, relations);
  });
}

/** By name. One that went and one that came are the same, renamed, if they share a source or a table. */
function pairUp<One extends Named>(
  lists: Pair<readonly One[]>,
  tableOf?: (one: One) => string,
): Pair<One | undefined>[] {
  const sourceOf = ({ file, definition }: One) =>
    JSON.stringify([basename(file), definition]);
  const partners = new Map<One, One>();
  for (const keyOf of [({ name }: One) => name, sourceOf, tableOf]) {
    if (!keyOf) continue;
    const free = lost({ old: lists.now, now: [...partners.values()] });
    const byKey = new Map(free.map((one) => [keyOf(one), one]));
    for (const one of lists.old.filter((at) => !partners.has(at))) {
      const key = keyOf(one);
      const partner = byKey.get(key);
      if (partner) partners.set(one, partner);
      byKey.delete(key);
    }
  }
  const fresh = lost({ old: lists.now, now: [...partners.values()] });
  return [
    ...lists.old.map((old) => ({ old, now: partners.get(old) })),
    ...fresh.map((now) => ({ old: undefined, now })),
  ];
}

function gone(breaks: Finding["breaks"]): Finding {
  return breaking(null, breaks, "is gone, with all its URLs");
}

function added({ spec }: ResourceModel): Finding {
  const fields = listed(Object.keys(spec.fields)) || "no fields";
  return exposure(null, `is new, with ${fields}`);
}

function compareNames(pair: Pair<Named>): Finding[] {
  const names = both(pair, ({ name }) => name);
  const homes = both(pair, (one) => `${one.constant} in ${one.module}.ts`);
  if (differs(names))
    return [breaking(null, ["types"], `is now called ${names.now}`)];
  return differs(homes)
    ? [breaking(null, ["types"], `is exported as ${nowNotOld(homes)}`)]
    : [];
}

function compareOutputs(settings: Pair<Settings>): Finding[] {
  const parts = both(settings, ({ db, orm, react, client, openapi }) => [
    ...db.map((name) => `the ${name} back end`),
    ...orm.map((name) => `the ${name} adapter`),
    ...(react ? ["the hooks"] : []),
    ...(client ? ["the clients"] : []),
    ...(openapi ? ["openapi.json"] : []),
  ]);
  const folders = both(settings, ({ out, cwd }) => displayPath(out, cwd));
  return [
    ...lost(parts).map((part) => `no longer has ${part}`),
    ...(differs(folders) ? [`goes to ${nowNotOld(folders)}`] : []),
  ].map((says) => breaking(null, ["types"], says));
}
