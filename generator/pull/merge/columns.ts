// Brings a file's properties to its table's columns. Only what differs from the record is touched.

import { camel, pascal } from "../../model/names/words.js";
import type { ColumnPlan, TablePlan } from "../describe/table.js";
import { wordsOf } from "../describe/relation-names.js";
import {
  annotate,
  assign,
  isObject,
  isSame,
  textsOf,
  toJson,
  type JsonObject,
} from "../files/json.js";
import {
  digest,
  readColumn,
  recordColumn,
  writeColumn,
  type ColumnRecord,
} from "../files/record.js";
import type { SchemaFile } from "../files/schema-file.js";

export function camelName(column: string): string {
  return camel(pascal(wordsOf(column).join(" "))) || column;
}

export function mergeColumns(file: SchemaFile, plan: TablePlan): void {
  const { before } = file;
  const recorded = toJson({});
  // A column that this user may not read has not gone.
  for (const { column } of plan.leftOut)
    if (!column.readable)
      assign(recorded, { [column.name]: before.columns[column.name] });
  for (const at of plan.columns)
    recorded[at.column.name] = writeColumn(recordColumn(at));

  const withheld = removeGone(file, (column) => !(column in recorded));
  let previous: string | undefined;
  for (const column of plan.columns) {
    const known = before.columns[column.column.name];
    let name = file.propertyOf(column.column.name);
    // One that is recorded and has no property was deleted by the user.
    if (known === undefined && name === undefined)
      name = addColumn(file, column, previous, withheld);
    else if (known !== undefined && name !== undefined)
      updateColumn(file, name, readColumn(known), column);
    previous = name ?? previous;
  }
  file.record["columns"] = recorded;
  mergeKey(file, plan.key);
  followComment(file.root, before.comment, plan.table.comment);
  assign(file.record, { comment: digest(plan.table.comment) });
}

/** Gives the types of the columns that went, and that the user had hidden or deleted. */
function removeGone(
  file: SchemaFile,
  isGone: (column: string) => boolean,
): Set<string> {
  const withheld = new Set<string>();
  for (const [column, text] of Object.entries(file.before.columns)) {
    if (!isGone(column)) continue;
    const name = file.propertyOf(column);
    if (name === undefined || file.isHidden(name))
      withheld.add(readColumn(text).type);
    if (name !== undefined) file.remove(name);
  }
  return withheld;
}

function addColumn(
  file: SchemaFile,
  plan: ColumnPlan,
  previous: string | undefined,
  withheld: ReadonlySet<string>,
): string {
  const { column, schema } = plan;
  const wanted =
    file.before.case === "camel" ? camelName(column.name) : column.name;
  let name = wanted in file.properties ? column.name : wanted;
  for (let number = 2; name in file.properties; number++)
    name = `${wanted}${number}`;
  // A catalogue does not tell a renamed column from a new one, and what was withheld must stay so.
  const mayBeRenamed = withheld.has(recordColumn(plan).type);

  const property = toJson({ description: column.comment, ...schema });
  setNullable(property, plan.nullable);
  annotate(property, {
    column: file.usualColumn(name) === column.name ? undefined : column.name,
    nulls: plan.nullsHighest ? "highest" : undefined,
    hidden: plan.secret || mayBeRenamed || undefined,
  });
  file.add(name, property, previous);
  file.setRequired(name, true);
  if (mayBeRenamed)
    file.changes.push(
      `hid ${name}, which may be a withheld column under a new name`,
    );
  return name;
}

function updateColumn(
  file: SchemaFile,
  name: string,
  was: ColumnRecord,
  plan: ColumnPlan,
): void {
  const property = file.properties[name];
  if (!isObject(property)) return;
  const now = recordColumn(plan);
  const old = JSON.stringify(property);
  const admitsNull =
    property["nullable"] === true || textsOf(property["type"]).includes("null");
  const { schema } = plan;
  const scalar = isObject(property["items"]) ? property["items"] : property;
  const isRetyped = was.type !== now.type;
  const hasNewMembers = !isRetyped && was.members !== now.members;
  if (isRetyped) {
    const { type, format, items } = schema;
    const { storage, order } = schema["x-ordery"] ?? {};
    assign(property, {
      $ref: undefined,
      type,
      format: property["format"] === "password" ? "password" : format,
      enum: schema.enum,
      items,
    });
    annotate(property, { storage, order, type: undefined, stored: undefined });
  } else if (
    hasNewMembers &&
    scalar["enum"] &&
    !file.settingsOf(name)["stored"]
  ) {
    assign(scalar, { enum: (schema.items ?? schema).enum });
  } else if (hasNewMembers) {
    file.changes.push(`left the members of ${name} for you to update`);
  }
  if (isRetyped || hasNewMembers || was.nullable !== now.nullable)
    setNullable(
      property,
      was.nullable === now.nullable && !isRetyped ? admitsNull : now.nullable,
    );
  if (was.closed !== now.closed) {
    const open = now.closed ? false : undefined;
    annotate(property, { sort: open, filter: open });
  }
  const nullsOf = ({ nullsHighest }: ColumnRecord) =>
    nullsHighest ? "highest" : undefined;
  if (
    file.settingsOf(name)["nulls"] === nullsOf(was) &&
    !file.settings["nulls"]
  )
    annotate(property, { nulls: nullsOf(now) });
  followComment(property, was.comment, plan.column.comment);
  if (JSON.stringify(property) !== old) file.changes.push(`changed ${name}`);
}

function setNullable(property: JsonObject, nullable: boolean): void {
  const { type, enum: members } = property;
  if (type === undefined)
    return assign(property, { nullable: nullable || undefined });
  const types = [
    ...(Array.isArray(type) ? type : [type]).filter((at) => at !== "null"),
    ...(nullable ? ["null"] : []),
  ];
  assign(property, {
    type: types.length === 1 ? types[0] : types,
    nullable: undefined,
  });
  if (Array.isArray(members))
    property["enum"] = [
      ...members.filter((at) => at !== null),
      ...(nullable ? [null] : []),
    ];
}

/** A description follows the comment for as long as it is that comment. */
function followComment(
  schema: JsonObject,
  was: string | undefined,
  comment: string | undefined,
): void {
  if (digest(schema["description"]) === was)
    assign(schema, { description: comment });
}

/** A key of the user's own stays, unless a part of it has gone. */
function mergeKey(file: SchemaFile, key: readonly string[]): void {
  const present = file.columnsAt(undefined);
  const isBroken = present.some(
    (column) => file.propertyOf(column) === undefined,
  );
  const isOurs = present.length === 0 || isSame(present, file.before.key);
  file.record["key"] = [...key];
  if (
    file.text !== undefined &&
    isSame(key, file.before.key) &&
    !(isBroken && file.removed.size > 0)
  )
    return;
  if (!isOurs && !isBroken) return;
  const canServe = key.every(
    (column) => !file.isHidden(file.propertyOf(column) ?? ""),
  );
  annotate(file.root, { key: (canServe && file.pointersTo(key)) || [] });
  file.changes.push("changed the key");
}
