// The ways in which a schema can declare a column: a field type, and its storage after a colon.

/** What a column's values must look like, where its type alone does not say. */
export const FORMS = {
  text: "text",
  integer: "a whole number",
  "whole number": "a whole number, stored as a number",
  digits: "a whole number, stored as text",
  "decimal text": "a decimal number, stored as text",
  number: "a number",
  double: "a number that a double holds exactly",
  decimal: "a decimal number",
  boolean: "0 or 1",
  member: "one of the members",
  uuid: "a UUID in lower case",
  "upper-case uuid": "a UUID in upper case",
  "16 bytes": "16 bytes",
  date: "a date such as 2025-07-17",
  "date-time": "an ISO 8601 date-time",
  time: "a time of day",
  seconds: "a number of seconds since 1970",
  milliseconds: "a number of milliseconds since 1970",
  scalar: "text or a number",
  "json array": "a JSON array",
  json: "JSON",
};

export type ValueForm = keyof typeof FORMS;

interface Meaning {
  readonly type: string | readonly string[];
  readonly format?: string;
  readonly storage?: string;
  readonly form: ValueForm;
}

const DATE_TIME = { type: "string", format: "date-time" };
const INT64 = { type: "string", format: "int64", form: "integer" } as const;
const DECIMAL = { type: "string", format: "decimal", form: "decimal" } as const;
const TIME = { type: "string", format: "time", form: "time" } as const;
const UUID = { type: "string", format: "uuid" };

const MEANINGS = {
  string: { type: "string", form: "text" },
  "string:citext": { type: "string", storage: "citext", form: "text" },
  integer: { type: "integer", form: "whole number" },
  int64: INT64,
  "int64:native": { ...INT64, storage: "native", form: "whole number" },
  "int64:text": { ...INT64, storage: "text", form: "digits" },
  number: { type: "number", form: "double" },
  "number:float4": { type: "number", storage: "float4", form: "number" },
  decimal: DECIMAL,
  "decimal:native": { ...DECIMAL, storage: "native", form: "number" },
  "decimal:text": { ...DECIMAL, storage: "text", form: "decimal text" },
  boolean: { type: "boolean", form: "whole number" },
  "boolean:native": { type: "boolean", storage: "native", form: "boolean" },
  // An enum or a boolean with `stored` counts as the enum of what is stored.
  enum: { type: "string", form: "member" },
  "enum:text": { type: "string", storage: "text", form: "member" },
  "numeric enum": { type: "integer", form: "member" },
  uuid: { ...UUID, form: "uuid" },
  "uuid:text": { ...UUID, storage: "text", form: "uuid" },
  "uuid:uppercase": { ...UUID, storage: "uppercase", form: "upper-case uuid" },
  "uuid:binary": { ...UUID, storage: "binary", form: "16 bytes" },
  date: { type: "string", format: "date", form: "date" },
  "date:text": {
    type: "string",
    format: "date",
    storage: "text",
    form: "date",
  },
  time: TIME,
  "time:native": { ...TIME, storage: "native" },
  "time:text": { ...TIME, storage: "text" },
  "date-time": { ...DATE_TIME, form: "date-time" },
  "date-time:text": { ...DATE_TIME, storage: "text", form: "date-time" },
  "date-time:epochSeconds": {
    ...DATE_TIME,
    storage: "epochSeconds",
    form: "seconds",
  },
  "date-time:epochMillis": {
    ...DATE_TIME,
    storage: "epochMillis",
    form: "milliseconds",
  },
  array: { type: "array", form: "json array" },
  "array:array": { type: "array", storage: "array", form: "member" },
  "array:set": { type: "array", storage: "set", form: "member" },
  object: {
    type: ["object", "array", "string", "number", "boolean"],
    form: "json",
  },
  // A scalar of several types, which is returned but is no field.
  mixed: { type: ["string", "number"], form: "scalar" },
} satisfies Record<string, Meaning>;

export type Declaration = keyof typeof MEANINGS;

export const DECLARATIONS: Readonly<Record<Declaration, Meaning>> = MEANINGS;
