import { joinPointer } from "../../../templates/query/pointer.js";
import {
  fieldTypeOf,
  membersOf,
  whySkipped,
  type TypeOfField,
} from "../shapes/members.js";
import type { Property, Shape } from "../shape.js";
import { branchesOf } from "../shapes/unions.js";

/** A property at one pointer of a record. It is a field, or has children, or is skipped. */
export interface TreeEntry {
  readonly pointer: string;
  readonly property: Property;
  readonly parent: TreeEntry | undefined;
  readonly children: readonly TreeEntry[];
  readonly field: TypeOfField | undefined;
  /** Why it is no field, when it has no children either. */
  readonly skipped: string | undefined;
  /** Its members lie beyond the depth. */
  readonly cut: boolean;
  /** It, or a property that holds it, is hidden. */
  readonly hidden: boolean;
  /** No column holds it: it is a declared relation, or the application loads it. */
  readonly isRelation: boolean;
}

interface Facts extends Pick<TreeEntry, "field" | "skipped"> {
  readonly segment: string;
  readonly members: readonly Property[];
}

export const DEFAULT_DEPTH = 3;

const facts = new WeakMap<Property, Facts>();

/** Every entry of a record, in the schema's order, parents first. */
export function entriesOf(
  shape: Shape,
  depth: number,
  whyRelation: (property: Property) => string | undefined,
): TreeEntry[] {
  const entries: TreeEntry[] = [];
  const tooDeep = `its members lie deeper than ${depth} segment${depth > 1 ? "s" : ""}`;

  function add(
    property: Property,
    parent: TreeEntry | undefined,
    left: number,
  ) {
    const relation = parent ? undefined : whyRelation(property);
    const { segment, members, field, skipped } = relation
      ? {
          ...factsOf(property),
          members: [],
          field: undefined,
          skipped: relation,
        }
      : factsOf(property);
    const cut = members.length > 0 && left === 1;
    const children: TreeEntry[] = [];
    const entry: TreeEntry = {
      pointer: (parent?.pointer ?? "") + segment,
      property,
      parent,
      children,
      field,
      skipped: cut ? tooDeep : skipped,
      cut,
      hidden: property.hidden || parent?.hidden === true,
      isRelation: relation !== undefined,
    };
    entries.push(entry);
    if (!cut) for (const at of members) children.push(add(at, entry, left - 1));
    return entry;
  }

  for (const member of membersOf(shape)) add(member, undefined, depth);
  return entries;
}

/** What holds for a property wherever it stands. Recursion brings each one up many times. */
function factsOf(property: Property): Facts {
  const known = facts.get(property);
  if (known) return known;
  const usable = isAddressable(property.name);
  const members = usable ? membersOf(property.shape) : [];
  const isLeaf = members.length === 0;
  const field =
    usable && isLeaf
      ? fieldTypeOf(property.shape, property.annotation)
      : undefined;
  const skipped = isLeaf && !field ? reason(property) : undefined;
  const found = {
    segment: joinPointer([property.name]),
    members,
    field,
    skipped,
  };
  facts.set(property, found);
  return found;
}

/** How many entries a record would have, found without making them. */
export function countEntries(
  shape: Shape,
  depth: number,
  most: number,
): number {
  let count = 0;
  let level = new Map([[shape, 1]]);
  for (let left = depth; left > 0 && count <= most; left--) {
    const next = new Map<Shape, number>();
    for (const [holder, times] of level) {
      for (const { shape: inner } of membersOf(holder)) {
        count += times;
        next.set(inner, (next.get(inner) ?? 0) + times);
      }
    }
    level = next;
  }
  return count;
}

export function isAggregate({ parent, property }: TreeEntry): boolean {
  return !parent && "aggregate" in property.annotation;
}

/** For an array of objects that says `filter: true`, the shape of its items. */
export function itemsOf(entry: TreeEntry): Shape | undefined {
  const { shape } = entry.property;
  if (!isOpened(entry) || shape.kind !== "array") return undefined;
  const items = shape.items.shape;
  return branchesOf(items).every(({ kind }) => kind === "object")
    ? items
    : undefined;
}

/** For a map of scalars that says `filter: true`, the type of its values. */
export function valuesOf(entry: TreeEntry): TypeOfField | undefined {
  const { shape } = entry.property;
  if (!isOpened(entry) || shape.kind !== "object" || !shape.rest) return;
  // A key could otherwise name a property that is hidden.
  if (shape.properties.length > 0) return undefined;
  const values = fieldTypeOf(shape.rest.shape);
  return values?.type === "array" ? undefined : values;
}

function isOpened({ property, isRelation }: TreeEntry): boolean {
  const { name, annotation } = property;
  return annotation["filter"] === true && !isRelation && isAddressable(name);
}

/** The entry and those that hold it, innermost first. */
export function lineOf(entry: TreeEntry): TreeEntry[] {
  return entry.parent ? [entry, ...lineOf(entry.parent)] : [entry];
}

/** No URL can carry a lone surrogate, and no database an empty name or a NUL. */
export function isAddressable(name: string): boolean {
  return name !== "" && !name.includes("\0") && !/\p{Cs}/u.test(name);
}

function reason({ name, shape }: Property): string {
  if (isAddressable(name)) return whySkipped(shape);
  return name ? "its name is not valid text" : "its name is empty";
}
