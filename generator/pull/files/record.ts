// `x-pulled`: what the last pull saw of a table. By it the next pull tells what a migration
// changed, which it follows, from what the user changed, which it keeps.

import { createHash } from "node:crypto";
import type { RelationPlan } from "../describe/relations.js";
import type { ColumnPlan } from "../describe/table.js";

export const RECORD_KEY = "x-pulled";

export interface PullRecord {
  readonly table: string;
  readonly case?: "camel";
  /** A digest. */
  readonly comment?: string;
  readonly key: readonly string[];
  /** By name, as `writeColumn` gives them. */
  readonly columns: Readonly<Record<string, string>>;
  /** By `joinId`. Present once the table has been pulled with relations. */
  readonly relations?: Readonly<Record<string, RelationPlan["kind"]>>;
}

export interface ColumnRecord {
  readonly type: string;
  readonly nullable: boolean;
  readonly nullsHighest: boolean;
  readonly closed: boolean;
  /** Digests. */
  readonly members: string | undefined;
  readonly comment: string | undefined;
}

export function digest(value: unknown): string | undefined {
  if (value === undefined) return undefined;
  return createHash("sha256")
    .update(JSON.stringify(value))
    .digest("hex")
    .slice(0, 8);
}

export function recordColumn({
  column,
  declared,
  schema,
  nullable,
  nullsHighest,
}: ColumnPlan): ColumnRecord {
  const scalar = schema.items ?? schema;
  const isWide = scalar.type === "integer" && scalar.format === "int64";
  const names = [declared.as, declared.items, isWide && "wide"];
  return {
    type: names.filter(Boolean).join(":"),
    nullable,
    nullsHighest,
    closed: schema["x-ordery"]?.filter === false,
    members: digest(scalar.enum),
    comment: digest(column.comment),
  };
}

/** `enum null members=3fa1c2d0` */
export function writeColumn(column: ColumnRecord): string {
  return [
    column.type,
    column.nullable && "null",
    column.nullsHighest && "highest",
    column.closed && "closed",
    column.members && `members=${column.members}`,
    column.comment && `comment=${column.comment}`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function readColumn(text: string): ColumnRecord {
  const [type = "", ...words] = text.split(" ");
  const valueOf = (name: string) =>
    words.find((word) => word.startsWith(`${name}=`))?.split("=")[1];
  return {
    type,
    nullable: words.includes("null"),
    nullsHighest: words.includes("highest"),
    closed: words.includes("closed"),
    members: valueOf("members"),
    comment: valueOf("comment"),
  };
}

export interface JoinStep {
  readonly from: readonly string[];
  readonly table: string;
  readonly to: readonly string[];
}

/** A relation by its columns, so that it is known under any name: `album_id = album.album_id`. */
export function joinId(steps: readonly JoinStep[]): string {
  return steps
    .map(
      ({ from, table, to }) => `${from.join("+")} = ${table}.${to.join("+")}`,
    )
    .join(", ");
}

export function isRecord(value: unknown): value is PullRecord {
  const {
    table,
    key,
    columns,
    relations = {},
  } = (value ?? {}) as Record<string, unknown>;
  const holdsTexts = (texts: unknown) =>
    typeof texts === "object" &&
    !!texts &&
    Object.values(texts).every((text) => typeof text === "string");
  return (
    typeof table === "string" &&
    Array.isArray(key) &&
    [key, columns, relations].every(holdsTexts)
  );
}
