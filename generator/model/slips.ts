// Notices about slips that JSON Schema allows, but that cost a field or leave one exposed.

import { joinPointer } from "../../templates/query/pointer.js";
import { suggest } from "../../templates/query/suggest.js";
import { displayPath, type Location } from "../fault.js";
import { JSON_TYPES, subschemasOf, typesOf } from "../load/dialect.js";
import type { Documents } from "../load/documents.js";
import type { Node } from "../load/node.js";
import { listed, quote } from "../load/wording.js";
import { isInProperty, isLeftOut } from "./annotations/index.js";
import type { Candidate } from "./candidates.js";
import { closure } from "./closure.js";
import { membersOf } from "./shapes/members.js";
import { UNTYPED } from "./types.js";

/** The type names of programming languages and databases, and what JSON Schema writes for them. */
const FOREIGN_TYPES: readonly [RegExp, type: string, format?: string][] = [
  [
    /^(u?long|u?int64|[iu]64|int8|big(int|integer|serial))$/,
    "integer",
    "int64",
  ],
  [/^((u|tiny|small|medium)?int\d*|[iu]\d+|short|serial)$/, "integer"],
  [/^(float\d*|f\d+|double|real|num)$/, "number"],
  [/^(decimal|numeric|money)$/, "string", "decimal"],
  [/^bool$/, "boolean"],
  [/^(str|text|n?(var)?char\d*|enum|email|ur[il])$/, "string"],
  [/^(datetime|timestamp(tz)?|instant)$/, "string", "date-time"],
  [/^date$/, "string", "date"],
  [/^time$/, "string", "time"],
  [/^[ug]uid$/, "string", "uuid"],
  [/^(list|set|\w+\[\])$/, "array"],
  [/^(dict|map|hash|record|struct|jsonb?)$/, "object"],
];

/** The keywords that decide a field's type, or hide it. */
const KEYWORDS = [
  ...["type", "format", "enum", "const", "items", "properties", "required"],
  ...["nullable", "writeOnly", "hidden", "$ref", "allOf", "anyOf", "oneOf"],
];
/** Shorter ones lie too near other words for a guess. */
const LONG_KEYWORDS = KEYWORDS.filter(({ length }) => length > 7);

/** These are keywords too, and no slips. */
const NEAR_KEYWORDS = ["minProperties", "maxProperties", "x-nullable"];

/** One notice for each kind of slip in these schemas, with its first places. */
export function slipsIn(
  chosen: readonly Candidate[],
  documents: Documents,
  cwd: string,
): string[] {
  const schemas = closure(
    chosen.map(({ node }) => node),
    (schema) =>
      [...subschemasOf(schema), documents.targetOf(schema) ?? []]
        .flat()
        .filter((inner) => !(isLeftOut(inner) && isInProperty(inner))),
  );
  const slips = [
    ...schemas.flatMap((schema) => [
      ...foreignType(schema),
      ...droppedMembers(schema),
      ...[...schema.entries.values()].flatMap((value) =>
        misspelt(value, schema),
      ),
    ]),
    ...chosen.flatMap(untyped),
  ];
  const places = new Map<string, Set<string>>();
  for (const [{ file, line, column }, text] of slips) {
    const known = places.get(text) ?? new Set();
    places.set(text, known.add(`${displayPath(file, cwd)}:${line}:${column}`));
  }
  return Array.from(places, ([text, at]) => `${listed([...at], 3)}: ${text}`);
}

type Slip = readonly [at: Location, text: string];

function foreignType(schema: Node): Slip[] {
  const foreign = typesOf(schema)?.filter((name) => !JSON_TYPES.includes(name));
  return (foreign ?? []).map((name) => {
    const plain = name.toLowerCase().replace(/[-_ ]|\(.*\)/g, "");
    const [, type, format] =
      FOREIGN_TYPES.find(([names]) => names.test(plain)) ?? [];
    const mend = type
      ? `Did you mean "type": "${type}"${format ? `, "format": "${format}"` : ""}?`
      : `Use one of ${listed(JSON_TYPES)}.`;
    return [
      schema.get("type")!.location,
      `${quote(name)} is no JSON Schema type, so it gives no field. ${mend}`,
    ];
  });
}

function droppedMembers(schema: Node): Slip[] {
  const types = typesOf(schema)?.map((type) =>
    type === "integer" ? "number" : type,
  );
  const dropped = schema
    .get("enum")
    ?.items.find(
      ({ scalar = null }) =>
        scalar !== null && types?.includes(typeof scalar) === false,
    );
  if (!dropped || types?.some((type) => !JSON_TYPES.includes(type))) return [];
  const text = `An enum's member is not of the enum's "type", so it is left out. Correct the type, or the member's quotes.`;
  return [[dropped.location, text]];
}

function misspelt(value: Node, schema: Node): Slip[] {
  const { key } = value;
  const format = key === "format" ? value.string : undefined;
  if (format && format !== "password" && suggest(format, ["password"])) {
    const text = `The format ${quote(format)} hides nothing. Did you mean "password"?`;
    return [[value.location, text]];
  }
  if (KEYWORDS.includes(key) || NEAR_KEYWORDS.includes(key)) return [];
  const letters = (name: string) => name.toLowerCase().replace(/[-_$\s]/g, "");
  const meant = key.startsWith("x-")
    ? letters(key) === "xwriteonly" && "writeOnly"
    : (KEYWORDS.find((keyword) => letters(keyword) === letters(key)) ??
      suggest(key, LONG_KEYWORDS));
  if (!meant || schema.entries.has(meant) || value.scalar === false) return [];
  const effect = /^(writeOnly|hidden)$/.test(meant)
    ? "hides nothing"
    : "is ignored";
  const text = `${quote(key)} is no keyword, so it ${effect}. Did you mean "${meant}"?`;
  return [[value.keyLocation, text]];
}

/** Only a record's own properties: deep in a document, a value of any type is usual. */
function untyped({ shape, overrides }: Candidate): Slip[] {
  const configured = new Set([...overrides.keys()].map(({ key }) => key));
  const text = `A property has no type, so it cannot be sorted or filtered. Give it one; a Date is "type": "string", "format": "date-time". "x-ordery": { "filter": false } ends this notice.`;
  return membersOf(shape)
    .filter((one) => one.shape === UNTYPED && !one.hidden)
    .filter((one) => Object.keys(one.annotation).length === 0)
    .filter((one) => !configured.has(joinPointer([one.name])))
    .map(({ location }) => [location, text]);
}
