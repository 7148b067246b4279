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

/** An object on the way to a nested column. */
interface Parent {
  readonly name: string;
  readonly property: PropertySpec | undefined;
  /** The positions of the columns within it. */
  readonly within: readonly number[];
}

/** Makes a function that puts these columns' values, given in their order, where the schema has them. */
export function assembler(
  storage: Storage,
  columns: readonly Column[],
): (values: readonly unknown[]) => Members {
  const slots = columns.map(({ names, property }, at) => ({
    at,
    name: names[names.length - 1]!,
    property,
    parents: lineage(names.slice(0, -1)).map((pointer, depth): Parent => ({
      name: names[depth]!,
      property: storage.spec.properties[pointer],
      within: columns.flatMap((column, position) =>
        covers(pointer, column.pointer) ? position : [],
      ),
    })),
  }));
  return (values) => {
    const record: Members = {};
    for (const { at, name, property, parents } of slots) {
      const value = values[at];
      const holder =
        parents.length > 0 ? holderOf(record, parents, values) : record;
      if (holder && !isAbsent(property, value))
        put(holder, name, value ?? null);
    }
    return record;
  };
}

/** The object that holds a nested column. A parent that can be nil is so when all its columns are. */
function holderOf(
  record: Members,
  parents: readonly Parent[],
  values: readonly unknown[],
): object | undefined {
  let holder: object = record;
  for (const { name, property, within } of parents) {
    let inner = valueAt(holder, [name]);
    if (typeof inner !== "object" || inner === null) {
      if (
        canBeNil(property) &&
        within.every((at) => (values[at] ?? null) === null)
      ) {
        if (property?.nullable) put(holder, name, null);
        return undefined;
      }
      put(holder, name, (inner = property?.tuple ? [] : {}));
    }
    holder = inner as object;
  }
  return holder;
}

/** Makes a function that gives a record without what is hidden, and with only the asked fields. Its input is left as it was. */
export function trimmer(
  storage: Storage,
  fields: readonly string[] | undefined,
): (record: Members) => unknown {
  const rules = storage.spec.redact;
  const asked = fields && toAsked(storage, fields.map(splitPointer), []);
  return (record) => pick(rules ? redact(rules, 0, record) : record, asked);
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

/** The asked members of an object or an array. Undefined stands for the whole of it. */
type Asked =
  | {
      readonly members: ReadonlyMap<string, Asked>;
      readonly holdsItems: boolean;
    }
  | undefined;

/** `way` leads from the record to the value, past the positions in arrays of objects. */
function toAsked(
  storage: Storage,
  paths: readonly (readonly string[])[],
  way: readonly string[],
): Asked {
  if (paths.some((path) => path.length === 0)) return undefined;
  const members = new Map<string, Asked>();
  for (const name of new Set(paths.map((path) => path[0]!))) {
    const beneath = paths
      .filter((path) => path[0] === name)
      .map((path) => path.slice(1));
    members.set(name, toAsked(storage, beneath, [...way, name]));
  }
  return {
    members,
    holdsItems: !!storage.relations?.holdsItems(joinPointer(way)),
  };
}

function pick(value: unknown, asked: Asked): unknown {
  if (!asked) return value;
  const { members, holdsItems } = asked;
  if (Array.isArray(value)) {
    if (holdsItems) return value.map((item) => pick(item, asked));
    // A tuple's positions stay where they are.
    return value.map((item, at) =>
      members.has(String(at)) ? pick(item, members.get(String(at))) : null,
    );
  }
  if (!isRecord(value)) return value;
  const picked: Members = {};
  for (const name of Object.keys(value))
    if (members.has(name))
      put(picked, name, pick(value[name], members.get(name)));
  return picked;
}
