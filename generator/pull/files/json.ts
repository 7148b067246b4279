// A schema file's content as plain data. Objects have no prototype, so that a column may be
// called `constructor` or `__proto__`.

export type Json = string | number | boolean | null | Json[] | JsonObject;
export interface JsonObject {
  [name: string]: Json | undefined;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A deep copy. Members that are undefined are dropped. */
export function toJson<Result extends Json = JsonObject>(
  value: unknown,
): Result {
  if (Array.isArray(value)) return value.map(toJson) as Result;
  if (!isObject(value)) return value as Result;
  const copy = Object.create(null) as JsonObject;
  for (const [name, member] of Object.entries(value))
    if (member !== undefined) copy[name] = toJson(member);
  return copy as Result;
}

export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** The object at a path, to read. An empty one where there is none. */
export function objectAt(
  value: Json | undefined,
  ...path: string[]
): JsonObject {
  const found = path.reduce(
    (at, name) => (isObject(at) ? at[name] : undefined),
    value,
  );
  return isObject(found) ? found : toJson({});
}

/** A text, or each text of a list. */
export function textsOf(value: Json | undefined): string[] {
  return (Array.isArray(value) ? value : [value]).filter(
    (item) => typeof item === "string",
  );
}

/** Sets members of an object, and deletes those that are given as undefined. */
export function assign(object: JsonObject, members: object): void {
  for (const [name, value] of Object.entries(members)) {
    if (value === undefined) delete object[name];
    else object[name] = toJson(value);
  }
}

/** The same within `x-ordery`, which is there only while it holds something. */
export function annotate(schema: JsonObject, members: object): void {
  if (schema["x-ordery"] === false) return;
  const settings = objectAt(schema, "x-ordery");
  const had = Object.keys(settings).length;
  assign(settings, members);
  if (Object.keys(settings).length > 0) schema["x-ordery"] = settings;
  else if (had > 0) delete schema["x-ordery"];
}

/** Puts a member after another, or first. */
export function insertAfter(
  object: JsonObject,
  previous: string | undefined,
  name: string,
  value: Json,
): void {
  const entries = Object.entries(object);
  const later = entries.slice(
    entries.findIndex(([key]) => key === previous) + 1,
  );
  for (const [key] of later) delete object[key];
  for (const [key, member] of [[name, value] as const, ...later])
    object[key] = member;
}
