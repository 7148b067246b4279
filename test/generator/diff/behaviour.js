// Edits the shop, sends the same URLs to both versions, and holds what happens against `diff`.

import { isDeepStrictEqual } from "node:util";
import { compareVersions } from "../../../generator/diff/compare.ts";
import { FaultError } from "../../../generator/fault.ts";
import { load } from "../../../generator/load/index.ts";
import { buildModel } from "../../../generator/model/index.ts";
import { resolveOptions } from "../../../generator/options/index.ts";
import { dice, edited, EDITS } from "./edits.js";
import { queriesFor } from "./queries.js";
import { filesOf, RESOURCES, shop } from "./shop.js";
import { rowsFor, valueFor } from "./values.js";

/** Undefined if the project is faulty. */
export function read(made, project) {
  made.write(filesOf(project));
  const settings = resolveOptions({ cwd: made.dir });
  try {
    return { project, settings, model: buildModel(load(settings), settings) };
  } catch (error) {
    if (error instanceof FaultError) return undefined;
    throw error;
  }
}

function afterEdit(made, reading, edit, random) {
  for (let tries = 0; tries < 12; tries++) {
    const project = edited(reading.project, edit, random);
    const next =
      !isDeepStrictEqual(project, reading.project) && read(made, project);
    if (next) return next;
  }
  return reading;
}

/**
 * The seed's edit, made after a few others. `serve(reading)` gives a function from a name to
 * `{ codec, list }`. The result has what `diff` said, the kinds of break that were seen, and
 * `faults`: each break that it had not told, each that it saw in a harmless edit, and each URL of its own that does not behave as it says.
 */
export async function trial(made, seed, serve) {
  const random = dice(seed);
  const edit = EDITS[seed % EDITS.length];
  const start = shop();
  start.config.style = random.pick([
    "ordery",
    "ordery",
    "jsonapi",
    "nodebrick",
  ]);
  let old = read(made, start);
  // The same kind of edit may come first, so that this one can undo it.
  for (const earlier of random.some([
    random.pick(EDITS),
    random.pick(EDITS),
    edit,
  ]))
    old = afterEdit(made, old, earlier, random);
  const now = afterEdit(made, old, edit, random);

  const changes = compareVersions({ old, now });
  const sides = [];
  for (const reading of [old, now]) {
    const served = await serve(reading);
    const nameOf = (key) => reading.project[key]["x-ordery"].name ?? key;
    sides.push({
      project: reading.project,
      nameOf,
      get: (key) => served(nameOf(key)),
    });
  }
  const seen = [
    ...resourceBreaks(sides, random),
    ...pageStateBreaks(sides, random),
  ];
  const isTold = ({ key, kinds, pointer }) =>
    changes.some(
      (change) =>
        change.resource === sides[0].nameOf(key) &&
        kinds.some((kind) => change.breaks.includes(kind)) &&
        (!pointer || !change.pointer || overlaps(change.pointer, pointer)),
    );
  const alarms = changes.filter(
    ({ breaks }) => edit.isHarmless && breaks.length > 0,
  );
  const faults = [
    ...alarms.map(({ message }) => `False alarm: ${message}`),
    ...seen
      .filter((one) => !isTold(one))
      .map(({ key, kinds, what }) => `Not told (${kinds}): ${key} ${what}`),
    ...changes.flatMap((change) => falseExamples(change, sides)),
  ];
  return {
    edit: edit.name,
    old,
    now,
    changes,
    seen: new Set(seen.map(({ kinds }) => kinds[0])),
    faults,
  };
}

const overlaps = (a, b) =>
  `${a}/`.startsWith(`${b}/`) || `${b}/`.startsWith(`${a}/`);

function falseExamples({ resource, breaks, message }, [old, now]) {
  const key = Object.keys(old.project).find(
    (at) => at !== "config" && old.nameOf(at) === resource,
  );
  const [, url, fate] = /^(\?\S*) (is refused)?/m.exec(message) ?? [];
  if (!url) return breaks.includes("url") ? [`No URL: ${message}`] : [];
  const [before, after] = [old, now].map((side) =>
    side.get(key).codec.parse(url),
  );
  const isTrue =
    !before.error &&
    (fate ? after.error : !after.error && !isDeepStrictEqual(before, after));
  return isTrue ? [] : [`False example: ${message}`];
}

function attempt(work) {
  try {
    return work();
  } catch (error) {
    return { threw: error.message };
  }
}

function* resourceBreaks(sides, random) {
  const [old, now] = sides;
  const rowsFitting = (...some) =>
    Object.fromEntries(
      RESOURCES.map((key) => [
        key,
        rowsFor(
          some.map((side) => side.project[key]),
          random,
        ),
      ]),
    );
  // Cursors come from rows that only the old version need fit. Answers are compared on rows that fit both.
  const [oldRows, rows] = [rowsFitting(old), rowsFitting(old, now)];
  for (const key of RESOURCES) {
    const answer = (side, query, data) => {
      const related = Object.fromEntries(
        RESOURCES.map((at) => [side.nameOf(at), data[at]]),
      );
      return attempt(() => side.get(key).list(query, data[key], { related }));
    };
    const { codec } = old.get(key);
    const required =
      old.project[key]["x-ordery"].require ||
      now.project[key]["x-ordery"].require;
    for (const { query, pointer } of queriesFor(
      old.project,
      now.project,
      key,
      random,
    )) {
      const url = attempt(() => codec.stringify(query));
      if (url.threw) continue;
      const outcome = (search, data) => {
        const [before, after] = sides.map((side) =>
          side.get(key).codec.parse(search),
        );
        if (after.error) return { refused: after.error.message };
        const pages = data && [
          answer(old, before.value, data),
          answer(now, after.value, data),
        ];
        return {
          page: pages?.[0],
          isOther: pages && !pages[0].threw && !keeps(pages[1], pages[0]),
        };
      };
      const { refused, page, isOther } = outcome(url, rows);
      if (refused)
        yield {
          key,
          pointer: required ? undefined : pointer,
          kinds: ["url"],
          what: `?${url}: ${refused}`,
        };
      if (isOther) yield { key, kinds: ["response"], what: `?${url}` };
      if (refused || query.limit !== 4) continue;
      for (const [after, data] of [
        [page.next, rows],
        [answer(old, query, oldRows).next],
      ]) {
        if (!after) continue;
        const next = codec.stringify({ ...query, after });
        const second = outcome(next, data);
        if (second.refused)
          yield { key, kinds: ["cursor"], what: `?${next}: ${second.refused}` };
        if (second.isOther)
          yield { key, kinds: ["response"], what: `?${next}` };
      }
    }
  }
}

/** Whether the new answer has all that the old one had. It may have more properties, and more values at 0. */
function keeps(now, old) {
  if (typeof old !== "object" || !old || typeof now !== "object" || !now)
    return now === old;
  const counted = (list) => list.filter((item) => item?.count !== 0);
  if (!Array.isArray(old))
    return Object.keys(old).every(
      (key) => /^(next|prev)$/.test(key) || keeps(now[key], old[key]),
    );
  return (
    Array.isArray(now) &&
    counted(now).length === counted(old).length &&
    counted(old).every((item, at) => keeps(counted(now)[at], item))
  );
}

function* pageStateBreaks([old, now], random) {
  const key = "Finder";
  const schema = old.project[key];
  for (let count = 0; count < 60; count++) {
    const url = attempt(() =>
      old.get(key).codec.stringify(valueFor([schema], random)),
    );
    if (url.threw) continue;
    const [before, after] = [old, now].map((side) =>
      side.get(key).codec.parse(`?${url}`),
    );
    if (after.error)
      yield { key, kinds: ["url"], what: `?${url}: ${after.error.message}` };
    else if (!keeps(after.value, before.value))
      yield { key, kinds: ["response", "url", "types"], what: `?${url}` };
  }
}
