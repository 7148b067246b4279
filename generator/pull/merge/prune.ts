// Takes out of a file's settings whatever names a property that a migration removed.
// `require` and `scoped` are left to fail the next run: they guard data, and must not lapse unseen.

import {
  forEachItem,
  splitPointer,
  unescapeText,
} from "../../../templates/query/pointer.js";
import {
  assign,
  isObject,
  objectAt,
  textsOf,
  type JsonObject,
} from "../files/json.js";
import type { SchemaFile } from "../files/schema-file.js";

type Files = ReadonlyMap<string, SchemaFile>;

export function prune(
  files: readonly SchemaFile[],
  byPath: Files,
  dropped: readonly SchemaFile[],
): void {
  const isGone = (
    file: SchemaFile | undefined,
    [name, ...rest]: readonly string[],
  ): boolean => {
    if (!file || name === undefined) return false;
    if (!(name in file.properties)) return file.removed.has(name);
    return isGone(byPath.get(file.targetOf(name) ?? ""), rest);
  };
  const goneFrom = (file: SchemaFile | undefined) => (pointer: string) =>
    isGone(file, splitPointer(pointer));

  for (const file of files) {
    for (const name of Object.keys(file.properties)) {
      const { relation } = file.settingsOf(name);
      if (!isObject(relation)) continue;
      const target = byPath.get(file.targetOf(name) ?? "");
      const isLoose =
        (!!target && dropped.includes(target)) ||
        textsOf(relation["from"]).some(goneFrom(file)) ||
        textsOf(relation["to"]).some(goneFrom(target));
      if (isLoose) file.remove(name);
      else pruneSort(relation, "sort", goneFrom(target));
    }
  }
  for (const file of files) {
    for (const name of Object.keys(file.properties)) {
      const aggregate = objectAt(file.settingsOf(name), "aggregate");
      if (Object.values(aggregate).flatMap(textsOf).some(goneFrom(file)))
        file.remove(name);
    }
  }
  for (const file of files) {
    pruneSettings(file.settings, goneFrom(file));
    pruneList(file.settings, "include", (path) =>
      isGone(file, path.split(".")),
    );
  }
}

function pruneSettings(
  settings: JsonObject,
  isGone: (pointer: string) => boolean,
): void {
  for (const key of ["sort", "filter", "search", "facets", "stats"])
    pruneList(settings, key, isGone);
  const { search } = settings;
  if (isObject(search) && pruneList(search, "fields", isGone) === 0)
    delete settings["search"];
  pruneSort(settings, "defaultSort", isGone);
  pruneList(settings, "indexes", (sort) =>
    clausesOf(sort).some((clause) => isGone(pointerOf(clause))),
  );
}

/** Gives how many items are left. An emptied list stays, since a missing whitelist allows everything. */
function pruneList(
  holder: JsonObject,
  key: string,
  isGone: (item: string) => boolean,
): number | undefined {
  const list = holder[key];
  if (!Array.isArray(list)) return undefined;
  return (holder[key] = list.filter(
    (item) => typeof item !== "string" || !isGone(item),
  )).length;
}

function pruneSort(
  holder: JsonObject,
  key: string,
  isGone: (pointer: string) => boolean,
): void {
  const sort = holder[key];
  if (typeof sort !== "string") return;
  const clauses = clausesOf(sort);
  const kept = clauses.filter((clause) => !isGone(pointerOf(clause)));
  if (kept.length < clauses.length)
    assign(holder, { [key]: kept.join(",") || undefined });
}

function clausesOf(sort: string): string[] {
  const clauses: string[] = [];
  forEachItem(sort, (clause) => void clauses.push(clause));
  return clauses;
}

function pointerOf(clause: string): string {
  return unescapeText(clause.replace(/:(asc|desc)$/i, ""));
}
