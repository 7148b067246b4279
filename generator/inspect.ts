import { operatorsOf } from "../templates/query/scalars.js";
import type {
  FieldType,
  Operator,
  StringFormat,
} from "../templates/query/spec.js";
import { displayPath } from "./fault.js";
import type { ResourceModel } from "./model/model.js";
import { resolveOptions, type Options } from "./options/index.js";

export interface Inspection {
  readonly resources: readonly InspectedResource[];
}

export interface InspectedResource {
  readonly name: string;
  /** Relative to the working directory. */
  readonly file: string;
  /** The component or `$defs` key, or null for a file's root. */
  readonly definition: string | null;
  /** The fields that tell records apart. Empty: its pages go by offset. */
  readonly key: readonly string[];
  readonly fields: readonly InspectedField[];
  /** Those that are declared and not hidden. */
  readonly relations: readonly InspectedRelation[];
  readonly skipped: readonly {
    readonly pointer: string;
    readonly reason: string;
  }[];
}

export interface InspectedRelation {
  readonly pointer: string;
  /** The name of the resource that it leads to. */
  readonly resource: string;
  readonly many: boolean;
}

export interface InspectedField {
  readonly pointer: string;
  readonly type: FieldType;
  /** Of a string, or an array of strings, that compares as a number or a time of day. */
  readonly format?: StringFormat;
  /** Set on an enum that sorts in the order of its members. */
  readonly order?: "declared";
  /** The field itself admits null. Being optional does not count. */
  readonly nullable: boolean;
  readonly sortable: boolean;
  /** Empty: it cannot be filtered. */
  readonly operators: readonly Operator[];
}

/** Lists each resource's fields, and each property left out with the reason. Writes nothing. */
export async function inspect(options: Options = {}): Promise<Inspection> {
  const settings = resolveOptions(options);
  // Imported here, so that a run with nothing to do can import this file for free.
  const { load } = await import("./load/index.js");
  const { buildModel } = await import("./model/index.js");
  const { resources } = buildModel(load(settings), settings);
  return { resources: resources.map((at) => describe(at, settings.cwd)) };
}

function describe(resource: ResourceModel, cwd: string): InspectedResource {
  return {
    name: resource.name,
    file: displayPath(resource.file, cwd),
    definition: resource.definition,
    key: resource.spec.key,
    fields: Object.entries(resource.spec.fields).map(([pointer, field]) => ({
      pointer,
      type: field.type,
      ...(field.format && { format: field.format }),
      ...(field.order && { order: field.order }),
      nullable: resource.notes.get(pointer)!.admitsNull,
      sortable: field.type !== "array" && field.sortable !== false,
      operators: [...(field.operators ?? operatorsOf(field))],
    })),
    relations: Object.entries(resource.links?.spec.relations ?? {}).map(
      ([pointer, to]) => ({ pointer, resource: to.resource, many: !!to.many }),
    ),
    skipped: resource.skipped,
  };
}

/** A table for each resource, without a line end after the last. */
export function formatInspection({ resources }: Inspection): string {
  return resources.map(formatResource).join("\n\n");
}

function formatResource(resource: InspectedResource): string {
  const { name, file, definition, fields, skipped } = resource;
  const place = definition === null ? file : `${file}, ${definition}`;
  const rows = fields.map((field) => [
    field.pointer,
    formatType(field),
    field.sortable ? "yes" : "no",
    formatOperators(field),
  ]);
  const relations = resource.relations.map(
    ({ pointer, resource: to, many }) => [
      pointer,
      `${many ? "many" : "one"} ${to}`,
    ],
  );
  const reasons = skipped.map(({ pointer, reason }) => [pointer, reason]);
  return [
    `${name} (${printable(place)})`,
    `  Key: ${printable(resource.key.join(", ")) || "none, so pages go by offset"}`,
    ...(rows.length > 0
      ? table([["Field", "Type", "Sort", "Filter"], ...rows])
      : ["  No fields."]),
    ...(relations.length > 0
      ? ["", ...table([["Relation", "To"], ...relations])]
      : []),
    ...(reasons.length > 0
      ? ["", ...table([["Left out", "Reason"], ...reasons])]
      : []),
  ].join("\n");
}

function formatType({ type, format, order, nullable }: InspectedField): string {
  const detail = format ?? (order && "declared order");
  return type + (detail ? ` (${detail})` : "") + (nullable ? " or null" : "");
}

function formatOperators(field: InspectedField): string {
  const { operators } = field;
  if (operators.length === operatorsOf(field).length) return "yes";
  return operators.join(" ") || "no";
}

function table(cells: readonly (readonly string[])[]): string[] {
  const rows = cells.map((row) => row.map(printable));
  const widths = rows[0]!.map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column]!.length), 0),
  );
  return rows.map((row) =>
    `  ${row.map((cell, column) => cell.padEnd(widths[column]!)).join("  ")}`.trimEnd(),
  );
}

/** A name in a schema must not move the cursor of a terminal. */
function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
