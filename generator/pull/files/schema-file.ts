// One schema file of `pull`'s, while it is being brought up to date.

import { dirname, relative, resolve } from "node:path";
import { joinPointer, splitPointer } from "../../../templates/query/pointer.js";
import { snake } from "../../model/names/words.js";
import {
  insertAfter,
  isObject,
  objectAt,
  textsOf,
  toJson,
  type Json,
  type JsonObject,
} from "./json.js";
import { RECORD_KEY, type PullRecord } from "./record.js";

export class SchemaFile {
  /** Absolute. */
  readonly path: string;
  readonly root: JsonObject;
  /** What the last pull saw. Of a new file, a table with nothing in it. */
  readonly before: PullRecord;
  /** Undefined for a new file. */
  readonly text: string | undefined;
  /** The names of the properties that this pull took out. */
  readonly removed = new Set<string>();
  /** What this pull did to it, in a few words each. */
  readonly changes: string[] = [];

  constructor(path: string, root: JsonObject, text?: string) {
    this.path = path;
    this.root = root;
    this.text = text;
    this.before = toJson(root[RECORD_KEY]) as unknown as PullRecord;
  }

  get properties(): JsonObject {
    return objectAt(this.root, "properties");
  }

  get settings(): JsonObject {
    return objectAt(this.root, "x-ordery");
  }

  get record(): JsonObject {
    return objectAt(this.root, RECORD_KEY);
  }

  /** A property's `x-ordery`. */
  settingsOf(name: string): JsonObject {
    return objectAt(this.properties, name, "x-ordery");
  }

  /** The column that a property gets if it names none. */
  usualColumn(name: string): string {
    return this.settings["columnCase"] === "snake" ? snake(name) : name;
  }

  /** Undefined for a relation or an aggregate. */
  columnOf(name: string): string | undefined {
    const {
      column = this.usualColumn(name),
      relation,
      aggregate,
    } = this.settingsOf(name);
    return typeof column === "string" && !relation && !aggregate
      ? column
      : undefined;
  }

  propertyOf(column: string): string | undefined {
    return Object.keys(this.properties).find(
      (name) => this.columnOf(name) === column,
    );
  }

  isHidden(name: string): boolean {
    const schema = objectAt(this.properties, name);
    const marks = [
      this.settingsOf(name)["hidden"],
      schema["writeOnly"],
      schema["hidden"],
    ];
    return (
      marks.includes(true) ||
      schema["x-ordery"] === false ||
      schema["format"] === "password"
    );
  }

  /** As `key`, `from` and `to` take them: one pointer, or a list. Undefined if a column has no property. */
  pointersTo(columns: readonly string[]): string | string[] | undefined {
    const names = columns.map((column) => this.propertyOf(column));
    if (!names.every((name) => name !== undefined)) return undefined;
    const pointers = names.map((name) => joinPointer([name]));
    return pointers.length === 1 ? pointers[0] : pointers;
  }

  /** The other way. With no pointers, the key's columns. */
  columnsAt(pointers: Json | undefined): string[] {
    return textsOf(pointers ?? this.settings["key"] ?? "/id").map(
      (pointer) => this.columnOf(splitPointer(pointer)[0] ?? "") ?? "",
    );
  }

  /** The file that a property, or its items, refers to. */
  targetOf(name: string): string | undefined {
    const schema = objectAt(this.properties, name);
    const ref = schema["$ref"] ?? objectAt(schema, "items")["$ref"];
    if (typeof ref !== "string") return undefined;
    const path = ref
      .replace(/#$/, "")
      .replace(/(%[\da-f]{2})+/gi, (run) =>
        Buffer.from(run.replaceAll("%", ""), "hex").toString(),
      );
    return resolve(dirname(this.path), path);
  }

  refTo(other: SchemaFile): string {
    const path = relative(dirname(this.path), other.path).replaceAll("\\", "/");
    return path.replace(/[ #%?]/g, encodeURIComponent);
  }

  /** Puts it after `previous`, or first. */
  add(name: string, schema: object, previous: string | undefined): void {
    if (!isObject(this.root["properties"]))
      this.root["properties"] = toJson({});
    insertAfter(this.properties, previous, name, toJson(schema));
    this.changes.push(`added ${name}`);
  }

  remove(name: string): void {
    delete this.properties[name];
    this.setRequired(name, false);
    this.removed.add(name);
    this.changes.push(`removed ${name}`);
  }

  setRequired(name: string, isRequired: boolean): void {
    const names = textsOf(this.root["required"]);
    if (names.includes(name) === isRequired) return;
    this.root["required"] = isRequired
      ? [...names, name]
      : names.filter((at) => at !== name);
  }
}
