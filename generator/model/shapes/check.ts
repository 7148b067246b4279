import { suggest } from "../../../templates/query/suggest.js";
import type { Fault } from "../../fault.js";
import {
  isApi,
  isSchemaValue,
  JSON_TYPES,
  MAP_KEYWORDS,
  subschemasOf,
} from "../../load/dialect.js";
import type { Documents } from "../../load/documents.js";
import type { Node } from "../../load/node.js";
import { repeatedKeys } from "../../load/read.js";
import { quote } from "../../load/wording.js";
import {
  annotationsOf,
  isInProperty,
  isLeftOut,
} from "../annotations/index.js";
import type { Conjunctions } from "./conjunction.js";
import { closure } from "../closure.js";

type Form = readonly [fits: (value: Node) => boolean, words: string];

const LIST: Form = [(value) => value.isList, "a list"];
const MAP: Form = [(value) => value.isObject, "an object of schemas by name"];
const FLAG: Form = [(at) => typeof at.scalar === "boolean", "true or false"];

/** The keywords that would change the output if they were misread. */
const FORMS = new Map<string, Form>([
  ["$ref", [(at) => at.string !== undefined, `a string in quotes: "#/…"`]],
  ["allOf", LIST],
  ["anyOf", LIST],
  ["oneOf", LIST],
  ["prefixItems", LIST],
  ["enum", LIST],
  ["properties", MAP],
  ["patternProperties", MAP],
  ["$defs", MAP],
  ["definitions", MAP],
  ["nullable", FLAG],
  ["writeOnly", FLAG],
  ["type", [(at) => !at.isObject, `the name of a type, or a list of them`]],
  // Draft 3's `required: true` is still common in API descriptions, and does no harm.
  ["required", [(at) => at.isList || FLAG[0](at), "a list of names"]],
]);

/** What is wrong with these schemas, and with those that they hold or refer to. */
export function checkSchemas(
  start: readonly Node[],
  documents: Documents,
  conjunctions: Conjunctions,
): Fault[] {
  const isWanted = (at: Node) => !(isLeftOut(at) && isInProperty(at));
  const schemas = closure(start, (schema) => {
    const target = documents.targetOf(schema);
    const inner = subschemasOf(schema).filter(isWanted);
    return target ? [...inner, target] : inner;
  });
  const faults = schemas.flatMap((schema) => {
    if (!isSchemaValue(schema)) return notASchema(schema);
    return [
      conjunctions.of(schema).fault ?? [],
      annotationsOf(schema).faults,
      repeatedKeys(schema),
      [...schema.entries.values()].flatMap(checkKeyword),
    ].flat();
  });
  return [...faults, ...checkTypes(schemas)];
}

function notASchema(node: Node): Fault {
  const type = JSON_TYPES.find((name) => name === node.scalar) ?? "string";
  const what = node.isList ? "A list" : quote(node.scalar);
  return node.fault(
    `${what} stands where a schema should.`,
    node.key === "$ref"
      ? "Move the $ref up: it stands for a whole schema, not for its properties."
      : `Write an object, such as { "type": "${type}" }.`,
  );
}

function checkKeyword(value: Node): Fault[] {
  const { key } = value;
  const [fits, words] = FORMS.get(key) ?? [];
  if (fits?.(value) === false && !isBlank(value)) {
    const what = value.isList
      ? "a list"
      : value.isObject
        ? "an object"
        : quote(value.scalar);
    return [value.fault(`${key} cannot be ${what}.`, `Give it ${words}.`)];
  }
  if (isMisspeltAnnotation(value)) {
    const mend = `Did you mean "x-ordery"?`;
    return [value.keyFault(`${quote(key)} would be ignored.`, mend)];
  }
  if (!MAP_KEYWORDS.includes(key)) return [];
  const stray = value.get("x-ordery");
  const cause = "x-ordery stands among the properties.";
  return stray
    ? [stray.keyFault(cause, `Move it up, beside "${key}".`)]
    : repeatedKeys(value);
}

/** YAML's `required:` with nothing after it, and the `[]` that PHP writes for `{}`. */
function isBlank({ key, scalar, isList, items }: Node): boolean {
  return key !== "$ref" && (scalar === null || (isList && items.length === 0));
}

/** The root of an API description is no schema, so nothing would read its `x-ordery`. */
export function checkApiRoot(root: Node): Fault[] {
  const stray = root.get("x-ordery");
  if (!isApi(root) || !stray || isLeftOut(root)) return [];
  const cause = "x-ordery stands on the whole API description.";
  return [stray.keyFault(cause, "Move it to the schema that it is about.")];
}

/** Other tools have `x-order` and `x-ordering`, so only a near miss counts. */
function isMisspeltAnnotation({ key, isObject }: Node): boolean {
  return (
    isObject &&
    key !== "x-ordery" &&
    /^(x[-_]?)?(ordery|orderly|odery|ordrey|ordry|orderry)(-gen)?$/i.test(key)
  );
}

/** A misspelt type is a fault. Another language's, such as `int`, only gets a notice. */
function checkTypes(schemas: readonly Node[]): Fault[] {
  const faults: Fault[] = [];
  // Some tools write every type in capitals, which is one slip however often it stands.
  const capitalsByFile = new Map<Node, Node[]>();
  for (const schema of schemas) {
    const type = schema.get("type");
    for (const node of type?.isList ? type.items : type ? [type] : []) {
      const name = node.string ?? "";
      if (JSON_TYPES.includes(name) || (node !== type && !name)) continue;
      if (JSON_TYPES.includes(name.toLowerCase())) {
        const capitals = capitalsByFile.get(node.root) ?? [];
        capitalsByFile.set(node.root, capitals);
        capitals.push(node);
        continue;
      }
      // A whole resource must not vanish without a word.
      const isRecord = schema.get("properties") && !isInProperty(schema);
      const meant = suggest(name, JSON_TYPES) ?? (isRecord && "object");
      if (meant) faults.push(noType(node, meant));
    }
  }
  for (const [first, ...others] of capitalsByFile.values()) {
    const more =
      others.length > 0
        ? ` Types are written in small letters: this file has ${others.length} more to change.`
        : "";
    faults.push(noType(first!, first!.string!.toLowerCase(), more));
  }
  return faults;
}

function noType(node: Node, meant: string, more = ""): Fault {
  const cause = `${quote(node.toValue())} is no JSON Schema type.`;
  return node.fault(cause, `Did you mean "${meant}"?${more}`);
}
