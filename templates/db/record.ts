// From stored values to the record that a client may see.

import { isRecord } from "../query/filter-object.js";
import { covers, joinPointer, splitPointer } from "../query/pointer.js";
import type { PropertySpec, RedactRule } from "./storage-spec.js";
import { lineage, type Column, type Storage } from "./storage.js";

type Members = Record<string, unknown>;

export function hasOwn(holder: object, name: string | number): boolean {
  return Object.prototype.hasOwnProperty.call(holder, name);
}

/** The value at a path, never an inherited one. */
export function valueAt(
  value: unknown,
  path: readonly (string | number)[],
): unknown {
  let found = value;
  for (const name of path) {
    if (typeof found !== "object" || found === null) return undefined;
    // A class's getters count, and `constructor` and its kin do not.
    if (name in Object.prototype && !hasOwn(found, name)) return undefined;
    found = (found as Members)[name];
  }
  return found;
}

/** Assigns as data, also under the name `__proto__`. */
export function put(holder: object, name: string, value: unknown): void {
  if (name !== "__proto__") (holder as Members)[name] = value;
  else
    Object.defineProperty(holder, name, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
}

/** The columns that hold any part of the asked fields, or tell whether its parent is there. */
export function columnsFor(
  storage: Storage,
  fields: readonly string[] | undefined,
): readonly Column[] {
  if (!fields) return storage.columns;
  const holds = ({ pointer }: Column, asked: string): boolean => {
    const place = storage.places.get(asked);
    return place ? place.column.pointer === pointer : overlaps(asked, pointer);
  };
  const asked = storage.columns.filter((column) =>
    fields.some((pointer) => holds(column, pointer)),
  );
  const parents = asked
    .flatMap(({ names }) => lineage(names.slice(0, -1)))
    .filter((pointer) => canBeNil(storage.spec.properties[pointer]));
  return storage.columns.filter(
    (column) =>
      asked.includes(column) ||
      parents.some((parent) => overlaps(parent, column.pointer)),
  );
}

function overlaps(a: string, b: string): boolean {
  return covers(a, b) || covers(b, a);
}

function canBeNil(property: PropertySpec | undefined): boolean {
  return !!(property?.nullable ?? property?.optional);
}

/** Nil is null or absent, as the schema allows. */
export function isAbsent(property: PropertySpec, value: unknown): boolean {
  return (
    !!property.optional &&
    (value === undefined || (value === null && !property.nullable))
  );
}

/** Puts columns' values where the schema has them. */
export function assemble(
  storage: Storage,
  columns: readonly Column[],
  read: (column: Column) => unknown,
): Members {
  const record: Members = {};
  const values = columns.map(read);
  const hasValueIn = (parent: string) =>
    columns.some(
      ({ pointer }, at) =>
        covers(parent, pointer) && (values[at] ?? null) !== null,
    );
  for (const [at, { names, property }] of columns.entries()) {
    const holder =
      names.length > 1 ? holderOf(storage, record, names, hasValueIn) : record;
    if (holder && !isAbsent(property, values[at]))
      put(holder, names[names.length - 1]!, values[at] ?? null);
  }
  return record;
}

/** The object that holds a nested column. A parent that can be nil is so when all its columns are. */
function holderOf(
  storage: Storage,
  record: Members,
  names: readonly string[],
  hasValueIn: (parent: string) => boolean,
): object | undefined {
  let holder: object = record;
  for (const [at, pointer] of lineage(names.slice(0, -1)).entries()) {
    const name = names[at]!;
    let inner = valueAt(holder, [name]);
    if (typeof inner !== "object" || inner === null) {
      const parent = storage.spec.properties[pointer];
      if (canBeNil(parent) && !hasValueIn(pointer)) {
        if (parent?.nullable) put(holder, name, null);
        return undefined;
      }
      put(holder, name, (inner = parent?.tuple ? [] : {}));
    }
    holder = inner as object;
  }
  return holder;
}

/** The record without what is hidden, and with only the asked fields. Its input is left as it was. */
export function trimRecord(
  storage: Storage,
  record: Members,
  fields: readonly string[] | undefined,
): unknown {
  const rules = storage.spec.redact;
  const shown = rules ? redact(rules, 0, record) : record;
  return fields ? pick(storage, shown, fields.map(splitPointer), []) : shown;
}

function redact(
  rules: readonly RedactRule[],
  position: number | undefined,
  value: unknown,
): unknown {
  const rule = position === undefined ? undefined : rules[position];
  if (!rule || typeof value !== "object" || value === null) return value;
  const inner = (name: string, member: unknown) =>
    redact(
      rules,
      rule.into?.find(([named]) => named === name)?.[1] ?? rule.each,
      member,
    );
  if (Array.isArray(value)) {
    return value.map((item, at) =>
      rule.drop?.includes(String(at)) ? null : inner(String(at), item),
    );
  }
  const kept = Object.entries(value).filter(
    ([name]) =>
      !rule.drop?.includes(name) && (rule.keep?.includes(name) ?? true),
  );
  return Object.fromEntries(
    kept.map(([name, member]) => [name, inner(name, member)]),
  );
}

/** `way` leads from the record to the value, past the positions in arrays of objects. */
function pick(
  storage: Storage,
  value: unknown,
  paths: readonly (readonly string[])[],
  way: readonly string[],
): unknown {
  if (paths.some((path) => path.length === 0)) return value;
  const beneath = (name: string) =>
    paths.filter((path) => path[0] === name).map((path) => path.slice(1));
  const inner = (member: unknown, name: string) =>
    pick(storage, member, beneath(name), [...way, name]);
  if (Array.isArray(value)) {
    if (storage.relations?.holdsItems(joinPointer(way)))
      return value.map((item) => pick(storage, item, paths, way));
    // A tuple's positions stay where they are.
    return value.map((item, at) =>
      beneath(String(at)).length > 0 ? inner(item, String(at)) : null,
    );
  }
  if (!isRecord(value)) return value;
  const asked = Object.entries(value).filter(([name]) =>
    paths.some((path) => path[0] === name),
  );
  return Object.fromEntries(
    asked.map(([name, member]) => [name, inner(member, name)]),
  );
}
