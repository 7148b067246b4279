// The keys of a property's x-ordery that say what its column holds: type, order, storage and stored.

import { compareValues } from "../../../templates/db/compare-values.js";
import type {
  StorageKind,
  StoredMembers,
} from "../../../templates/db/storage-spec.js";
import { holdsDigits } from "../../../templates/query/scalars.js";
import { didYouMean, listed, quote } from "../../load/wording.js";
import type { TypeOfField } from "../shapes/members.js";
import { branchesOf } from "../shapes/unions.js";
import type { ResourceContext } from "./context.js";
import type { TreeEntry } from "./tree.js";

type Objection = readonly [problem: string, mend: string] | undefined;

/** By storage, the types and formats that it is for. */
const STORAGE_TYPES: Record<StorageKind, readonly string[]> = {
  array: ["array"],
  text: [
    "date",
    "date-time",
    "uuid",
    "enum",
    "decimal",
    "int64",
    "uint64",
    "time",
  ],
  native: ["decimal", "int64", "uint64", "time", "boolean"],
  objectId: ["string"],
  float4: ["number"],
  epochSeconds: ["date-time"],
  epochMillis: ["date-time"],
  binary: ["uuid"],
  uppercase: ["uuid"],
  citext: ["string"],
  set: ["array"],
};

/** These are types of a column, which a value within JSON cannot have. */
const COLUMN_STORAGES: readonly StorageKind[] = [
  "array",
  "float4",
  "citext",
  "set",
  "native",
];

/** What the property's spec says of how it is stored. */
export function storedAs({ field, property }: TreeEntry, hasColumn: boolean) {
  const storage = property.annotation["storage"] as StorageKind | undefined;
  const codes = property.annotation["stored"] as Codes | undefined;
  return {
    ...(storage &&
      (hasColumn || !COLUMN_STORAGES.includes(storage)) && { storage }),
    ...(codes && field && { stored: pairUp(field, codes) }),
  };
}

export function checkColumnKeys(
  scope: ResourceContext,
  entry: TreeEntry,
): void {
  const { field, property } = entry;
  const checks = {
    type: whyNoType,
    order: whyNoOrder,
    storage: whyNoStorage,
    stored: whyNotStored,
  };
  for (const [key, object] of Object.entries(checks)) {
    if (property.annotation[key] === undefined) continue;
    const [problem, mend] = object(field, property.annotation) ?? [];
    if (problem && mend)
      scope.refuseProperty(
        entry,
        key,
        `${quote(property.name)} ${problem}.`,
        mend,
      );
  }
}

/** Whether it may be a number or text that spells one, as libraries write a decimal. */
export function looksLikeDecimal({
  field,
  hidden,
  property,
}: TreeEntry): boolean {
  const branches = branchesOf(property.shape).filter(
    (at) => at.kind === "scalar",
  );
  return (
    !field &&
    !hidden &&
    branchesOf(property.shape).length === 2 &&
    branches.some(({ type }) => type === "number" || type === "integer") &&
    branches.some((at) => at.looksNumeric ?? holdsDigits(at))
  );
}

type Codes = Readonly<Record<string, string | number>>;
type Keys = Readonly<Record<string, unknown>>;

function membersOf({ type, items = type as never, values }: TypeOfField) {
  return items === "boolean" ? [false, true] : values;
}

function pairUp(field: TypeOfField, codes: Codes): StoredMembers {
  const members = [...(membersOf(field) ?? [])];
  if (!field.order) members.sort(compareValues);
  return members.map((member) => [member, codes[String(member)]!]);
}

function typeName(field: TypeOfField | undefined): string | undefined {
  return field?.type === "string" ? (field.format ?? "string") : field?.type;
}

function describe(field: TypeOfField | undefined): string {
  return field ? `has the type ${typeName(field)}` : "is no field";
}

function whyNoType(field: TypeOfField | undefined): Objection {
  if (field) return;
  return [
    "is no scalar or array of scalars, so it takes no type",
    "Remove type, or move it to a property within.",
  ];
}

function whyNoOrder(field: TypeOfField | undefined): Objection {
  if (field?.type === "enum") return;
  return [
    `${describe(field)}, and only an enum has a declared order`,
    "Remove order, or list its members in enum.",
  ];
}

function whyNoStorage(field: TypeOfField | undefined, keys: Keys): Objection {
  const storage = keys["storage"] as StorageKind;
  const types = STORAGE_TYPES[storage];
  if (storage === "set" && field?.items)
    return (field.items === "string" ||
      typeof field.values?.[0] === "string") &&
      !field.format
      ? undefined
      : [
          "has items that are not text, which no SET holds",
          "Remove storage, or correct the items' type.",
        ];
  if (types.includes(typeName(field) ?? "")) return;
  return [
    `${describe(field)}, and the storage "${storage}" is for the type ${types.join(" or ")}`,
    "Remove storage, or correct the type.",
  ];
}

function whyNotStored(field: TypeOfField | undefined, keys: Keys): Objection {
  const members = field && membersOf(field)?.map(String);
  if (!members)
    return [
      `${describe(field)}, and stored is for an enum or a boolean`,
      "Remove stored, or correct the type.",
    ];
  const named = Object.keys(keys["stored"] as Codes);
  const codes = Object.values(keys["stored"] as Codes);
  const stranger = named.find((name) => !members.includes(name));
  if (stranger !== undefined)
    return [
      `has no member ${quote(stranger)}, which stored names`,
      didYouMean(stranger, members),
    ];
  const missing = members.filter((member) => !named.includes(member));
  if (missing.length > 0)
    return [
      `has no stored value for ${listed(missing.map(quote), 5)}`,
      "Give stored every member.",
    ];
  const repeated = codes.find((code, at) => codes.indexOf(code) < at);
  if (repeated !== undefined)
    return [
      `stores two members as ${quote(repeated)}`,
      "Give each member a value of its own.",
    ];
  if (codes.some((code) => typeof code !== typeof codes[0]))
    return [
      "stores some members as text and some as numbers",
      "Give stored only text, or only numbers.",
    ];
  return undefined;
}
