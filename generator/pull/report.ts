// What `pull` says when it is done.

import { count } from "../cli/report.js";
import { displayPath } from "../fault.js";
import { groupBy } from "../database/catalogue.js";
import { isInside } from "../load/paths.js";
import { listed } from "../load/wording.js";
import type { ColumnPlan } from "./describe/table.js";
import { textsOf } from "./files/json.js";
import type { Pulled } from "./index.js";

const MAX_LISTED = 12;

export function describePull(pulled: Pulled, seconds: number): string {
  const sections = [
    [...changeLines(pulled), summary(pulled, seconds)],
    leftOutLines(pulled),
    remarks(pulled),
    [nextStep(pulled)],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

function changeLines({
  updated,
  setAside,
  created,
  tables,
  settings: { cwd },
}: Pulled): string[] {
  const line = (what: string, path: string, detail: string) =>
    `${what.padEnd(8)} ${displayPath(path, cwd)}${detail && `: ${detail}`}`;
  return [
    ...(created.length < tables.size ? created : []).map(({ path }) =>
      line("created", path, ""),
    ),
    ...updated.map(({ path, changes }) =>
      line("updated", path, changes.join(", ")),
    ),
    ...Array.from(setAside, ([{ path }, aside]) =>
      line(
        "dropped",
        path,
        `its table is gone, so it is now ${displayPath(aside, cwd)}, for you to delete`,
      ),
    ),
  ];
}

function summary(
  { tables, created, updated, setAside, address, settings }: Pulled,
  seconds: number,
): string {
  const views = [...tables.keys()].filter(
    ({ table }) => table.kind !== "table",
  ).length;
  const subjects =
    count(tables.size - views, "table") +
    (views > 0 ? ` and ${count(views, "view")}` : "");
  const tally = Object.entries({
    created: created.length,
    updated: updated.length,
    dropped: setAside.size,
  })
    .filter(([, number]) => number > 0)
    .map(
      ([what, number], at) =>
        `${at === 0 ? count(number, "file") : number} ${what}`,
    );
  return `${subjects} of ${address.shown} in ${displayPath(settings.out, settings.cwd)}: ${tally.join(", ") || "up to date"} (${seconds.toFixed(1)} s).`;
}

function leftOutLines({ leftOut, tables }: Pulled): string[] {
  const columns = [...tables].flatMap(([plan, { before }]) =>
    plan.leftOut.map(({ column, reason }) => ({
      name: `${before.table}.${column.name}`,
      reason,
    })),
  );
  const lines = Array.from(
    groupBy([...leftOut, ...columns], ({ reason }) => reason),
    ([reason, all]) =>
      `  ${listed(
        all.map(({ name }) => name),
        MAX_LISTED,
      )}: ${reason}`,
  );
  return lines.length > 0 ? ["Left out:", ...lines] : ["Nothing was left out."];
}

/** Of what is new in this pull, so that a second one does not repeat itself. */
function remarks({ tables, created }: Pulled): string[] {
  const newColumns = (isWanted: (column: ColumnPlan) => boolean) =>
    [...tables].flatMap(([plan, { before }]) =>
      plan.columns
        .filter(
          (at) => isWanted(at) && before.columns[at.column.name] === undefined,
        )
        .map(({ column }) => `${before.table}.${column.name}`),
    );
  const files = [...tables.values()];
  const closed = files.flatMap((file) =>
    Object.keys(file.properties)
      .filter((name) => file.changes.includes(`added ${name}`))
      .filter(
        (name) =>
          file.settingsOf(name)["relation"] &&
          file.settingsOf(name)["filter"] === false,
      )
      .map((name) => `${file.before.table}.${name}`),
  );
  const keyless = created.filter(
    ({ settings }) => textsOf(settings["key"]).length === 0,
  );
  const unrelated = [...tables].filter(
    ([{ table }, file]) =>
      table.foreignKeys.length > 0 &&
      created.includes(file) &&
      !file.record["relations"],
  );
  const remark = (
    what: string,
    names: readonly string[],
    mend: string,
    most = MAX_LISTED,
  ) =>
    names.length > 0 ? [`${what}: ${listed(names, most)}.`, `  ${mend}`] : [];
  return [
    ...remark(
      "Hidden, since they are named like secrets",
      newColumns(({ secret }) => secret),
      `To expose one, set its "hidden" to false.`,
    ),
    ...remark(
      "Neither sortable nor filterable",
      newColumns(
        ({ schema, declared }) =>
          schema["x-ordery"]?.filter === false || declared.as === "mixed",
      ),
      "They are returned, but their types cannot be compared rightly.",
    ),
    ...remark(
      "JSON of unknown shape",
      newColumns(({ declared, secret }) => declared.as === "object" && !secret),
      `They are returned whole. To filter or sort by what one holds, give it "properties" or "items".`,
    ),
    ...remark(
      "No key, so paged by offset",
      keyless.map(({ before }) => before.table),
      `If some columns are unique and never null, name them in "key".`,
    ),
    ...remark(
      "To-many relations are written closed",
      closed,
      `To open one, remove its "filter": false. To load it, add its name to "include".`,
      3,
    ),
    ...remark(
      "With foreign keys",
      unrelated.map(([, { before }]) => before.table),
      "Pull again with --relations to follow them.",
      3,
    ),
  ];
}

function nextStep({ settings: { out, cwd, projectInputs } }: Pulled): string {
  const isRead = projectInputs.some((input) => isInside(input, out));
  const folder = displayPath(out, cwd);
  const word = /^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder);
  return `Next, run: npx ordery-gen${isRead ? "" : ` ${word}`}`;
}
