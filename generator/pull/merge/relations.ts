// Brings a file's relations to its table's foreign keys. A relation is known by its columns.

import type { TableName } from "../../database/catalogue.js";
import { namesFor } from "../describe/relation-names.js";
import type { RelationPlan } from "../describe/relations.js";
import type { TablePlan } from "../describe/table.js";
import {
  annotate,
  isObject,
  objectAt,
  textsOf,
  toJson,
} from "../files/json.js";
import { joinId } from "../files/record.js";
import type { SchemaFile } from "../files/schema-file.js";
import { camelName } from "./columns.js";

export interface Surroundings {
  readonly fileOf: (plan: TablePlan) => SchemaFile;
  /** What `x-ordery.table` calls it. */
  readonly nameOf: (table: TableName) => string;
}

/** The property of each relation by `joinId`. Read it before columns are taken out. */
export function relationsIn(
  file: SchemaFile,
  byPath: ReadonlyMap<string, SchemaFile>,
): Map<string, string> {
  const found = new Map<string, string>();
  for (const name of Object.keys(file.properties)) {
    const { relation } = file.settingsOf(name);
    const target = byPath.get(file.targetOf(name) ?? "");
    if (!isObject(relation) || !target) continue;
    const through = objectAt(relation, "through");
    const [junction] = textsOf(through["table"]);
    const id = idOf(
      {
        from: file.columnsAt(relation["from"]),
        table: target.before.table,
        to: target.columnsAt(relation["to"]),
      },
      junction === undefined
        ? undefined
        : {
            table: junction,
            from: textsOf(through["from"]),
            to: textsOf(through["to"]),
          },
    );
    if (!found.has(id)) found.set(id, name);
  }
  return found;
}

type Join = Parameters<typeof joinId>[0][number];

function idOf(ends: Join, through: Join | undefined): string {
  if (!through) return joinId([ends]);
  return joinId([
    { from: ends.from, table: through.table, to: through.from },
    { from: through.to, table: ends.table, to: ends.to },
  ]);
}

export function mergeRelations(
  file: SchemaFile,
  plans: readonly RelationPlan[],
  present: ReadonlyMap<string, string>,
  around: Surroundings,
  addsNew: boolean,
): void {
  const before = file.before.relations ?? {};
  if (!addsNew && !file.before.relations) return;
  const wanted = new Map(
    plans.map((plan) => {
      const ends = { ...plan, table: around.fileOf(plan.target).before.table };
      return [idOf(ends, throughOf(plan, around)), plan];
    }),
  );
  const isMany = (kind: string | undefined) => kind === "many";
  const lasts = (id: string) =>
    wanted.has(id) && isMany(wanted.get(id)!.kind) === isMany(before[id]);
  for (const id of Object.keys(before))
    if (!lasts(id) && present.has(id)) file.remove(present.get(id)!);

  const recorded = toJson({});
  for (const [id, plan] of wanted) {
    const name = present.get(id);
    const isKnown = Object.hasOwn(before, id) && lasts(id);
    if (isKnown && name !== undefined && before[id] !== plan.kind) {
      file.setRequired(name, plan.kind === "required");
      file.changes.push(`changed ${name}`);
    }
    const isThere = isKnown || (name !== undefined && !file.removed.has(name));
    if (isThere || (addsNew && addRelation(file, plan, plans, around)))
      recorded[id] = plan.kind;
  }
  file.record["relations"] = recorded;
}

function throughOf({ through }: RelationPlan, { nameOf }: Surroundings) {
  return (
    through && {
      table: nameOf(through.junction.table),
      from: through.from,
      to: through.to,
    }
  );
}

/** False if the user has left out the target, or a column at either end. */
function addRelation(
  file: SchemaFile,
  plan: RelationPlan,
  siblings: readonly RelationPlan[],
  around: Surroundings,
): boolean {
  const target = around.fileOf(plan.target);
  const from = file.pointersTo(plan.from);
  const to = target.pointersTo(plan.to);
  if (!from || !to || target.root["x-ordery"] === false) return false;

  const join = throughOf(plan, around);
  const single = (columns: readonly string[]) =>
    columns.length === 1 ? columns[0] : columns;
  const through = join && {
    table: join.table,
    from: single(join.from),
    to: single(join.to),
  };
  const relation = { from, to, through };
  const ref = { $ref: file.refTo(target) };
  const name = freeName(file, plan, siblings);
  file.add(
    name,
    plan.kind === "many"
      ? { type: "array", items: ref, "x-ordery": { relation, filter: false } }
      : { ...ref, "x-ordery": { relation } },
    Object.keys(file.properties).at(-1),
  );
  file.setRequired(name, plan.kind === "required");
  const include = textsOf(file.settings["include"]);
  // A list that the user has emptied or removed allows nothing new.
  const isKeptShut =
    include.length === 0 &&
    Object.values(file.before.relations ?? {}).some((kind) => kind !== "many");
  if (plan.kind !== "many" && !isKeptShut && !include.includes(name))
    annotate(file.root, { include: [...include, name] });
  return true;
}

function freeName(
  file: SchemaFile,
  plan: RelationPlan,
  siblings: readonly RelationPlan[],
): string {
  const columns = plan.owner.table.columns.map(({ name }) => name);
  const isCamel =
    file.before.case === "camel" ||
    columns.some((name) => /[a-z][A-Z]|^[A-Z][a-z]/.test(name));
  const fold = (name: string) => camelName(name).toLowerCase();
  const taken = new Set(
    [...Object.keys(file.properties), ...columns].map(fold),
  );
  const names = namesFor(plan, siblings);
  for (;;) {
    const name = (names.next().value as readonly string[]).join("_");
    if (!taken.has(fold(name))) return isCamel ? camelName(name) : name;
  }
}
