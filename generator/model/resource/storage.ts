import type {
  Nulls,
  PropertySpec,
  StorageSpec,
} from "../../../templates/db/storage-spec.js";
import { quote } from "../../load/wording.js";
import { checkColumnKeys, storedAs } from "./column-keys.js";
import { hiddenFields } from "./fields.js";
import { holdsScalars, isTuple } from "../shapes/members.js";
import type { ResourceContext } from "./context.js";
import type { Shape } from "../shape.js";
import { searchModeOf } from "./search.js";
import { indexesOf } from "./sorts.js";
import { timeZoneOf } from "./time-zone.js";
import { isAddressable, isAggregate, lineOf, type TreeEntry } from "./tree.js";
import { snake } from "../names/words.js";

export interface StorageFacts {
  readonly defaultTable: string;
  readonly defaultSort: readonly string[];
  /** Whether the columns that a shape names are those of a table of its own. */
  readonly hasOwnTable: (shape: Shape) => boolean;
}

/** Where a record lies in a database. */
export function storageOf(
  scope: ResourceContext,
  facts: StorageFacts,
): StorageSpec {
  const table = scope.annotation.get("table")?.string?.split(".");
  const nulls = (scope.annotation.get("nulls")?.string ?? "lowest") as Nulls;
  const columns = columnsOf(scope, facts);
  const hidden = hiddenFields(scope);
  const timeZone = timeZoneOf(scope);
  const search = searchModeOf(scope);

  const scoped = scopedOf(scope);
  return {
    table: table ?? [facts.defaultTable],
    ...(nulls !== "lowest" && { nulls }),
    ...(timeZone && { timeZone }),
    ...(search && { search }),
    indexes: indexesOf(scope, facts.defaultSort),
    properties: propertiesOf(scope, columns, nulls),
    ...(Object.keys(hidden).length > 0 && { hidden }),
    ...(scoped.length > 0 && { scoped }),
  };
}

export function propertiesOf(
  scope: ResourceContext,
  columns: ReadonlyMap<TreeEntry, string>,
  nulls: Nulls,
): StorageSpec["properties"] {
  const specs = new Map<TreeEntry, PropertySpec>();
  // Children come first, since whether a parent is listed depends on them.
  for (const entry of [...scope.entries].reverse()) {
    const column = columns.get(entry);
    if (entry.isRelation) continue;
    checkColumnKeys(scope, entry);
    if (entry.skipped && !column && !entry.property.hidden) continue;
    if (!isAddressable(entry.property.name)) continue;
    const spec = describe(entry, column, nulls);
    const isNeeded =
      Object.keys(spec).length > 0 ||
      isAggregate(entry) ||
      entry.children.some((child) => specs.has(child));
    if (isNeeded) specs.set(entry, spec);
  }
  return Object.fromEntries(
    [...specs].reverse().map(([{ pointer }, spec]) => [pointer, spec]),
  );
}

function scopedOf(scope: ResourceContext): string[] {
  const pointers = (scope.strings("scoped") ?? []).flatMap((node) => {
    const entry = scope.field("scoped", node, { hidden: true });
    if (!entry) return [];
    if (entry.field!.type !== "array" && !isAggregate(entry))
      return entry.pointer;
    const mend = "Name a column with one value, such as a tenant's key.";
    scope.refuse("scoped", node, entry.pointer, "a scope cannot fix", mend);
    return [];
  });
  return [...new Set(pointers)];
}

function describe(
  entry: TreeEntry,
  column: string | undefined,
  usualNulls: Nulls,
): PropertySpec {
  const { shape, required, nullable, hidden } = entry.property;
  const nulls = lineOf(entry)
    .map(({ property }) => property.annotation["nulls"] as Nulls | undefined)
    .find(Boolean);
  return {
    ...(column && { column }),
    ...storedAs(entry, column !== undefined),
    ...(entry.field && nulls && nulls !== usualNulls && { nulls }),
    ...(!required && { optional: true }),
    ...(nullable && { nullable: true }),
    ...(entry.children.length > 0 && isTuple(shape) && { tuple: true }),
    ...(hidden && { hidden: true }),
    ...(!entry.field && holdsScalars(shape) && { plain: true }),
  };
}

function columnsOf(
  scope: ResourceContext,
  facts: StorageFacts,
): Map<TreeEntry, string> {
  const toSnake = scope.annotation.get("columnCase")?.string === "snake";
  const named = (entry: TreeEntry) => {
    const { column } = entry.property.annotation;
    if (typeof column !== "string") return undefined;
    if (!entry.parent) return column;
    const holders = lineOf(entry.parent).map(({ property }) => property.shape);
    const recurs = new Set(holders).size < holders.length;
    return recurs || holders.some(facts.hasOwnTable) ? undefined : column;
  };
  const isSpread = ({ children, property: { shape } }: TreeEntry): boolean =>
    children.length > 0 &&
    !("rest" in shape) &&
    children.every((child) => named(child) ?? isSpread(child));

  const columns = new Map<TreeEntry, string>();
  const owners = new Map<string, TreeEntry>();
  for (const entry of scope.entries) {
    if (entry.isRelation || isAggregate(entry)) continue;
    const { name } = entry.property;
    let column = named(entry);
    if (!column && !entry.parent && !isSpread(entry)) {
      column = toSnake ? snake(name) : name;
    }
    if (!column) continue;
    const owner = owners.get(column);
    if (owner) {
      scope.refuseProperty(
        named(entry) || !named(owner) ? entry : owner,
        "column",
        `${quote(owner.pointer)} and ${quote(entry.pointer)} of ${scope.name} are both in the column ${quote(column)}.`,
        `Give one a "column" of its own: beside its $ref, if they share a definition.`,
      );
    }
    owners.set(column, entry);
    columns.set(entry, column);
  }
  return columns;
}
