// A module's schemas have no text of their own. So that a fault still points near its cause,
// each value is placed where the module spells its key, or else where its parent is.

import { Node, type JsonScalar, type SourcePlace } from "../node.js";
import type { SourceText } from "../source.js";
import type { ExportedSchema } from "./protocol.js";

export function toDocument(
  source: SourceText,
  schemas: readonly ExportedSchema[],
): Node {
  const root = new Node(source, new Map(), 0);
  const parent = new Node(source, new Map(), 0, {
    parent: root,
    key: "$defs",
    keyOffset: 0,
  });
  for (const { key, exportName, schema } of schemas) {
    const start = offsetOfExport(source, exportName);
    const next = source.text.indexOf("\nexport ", start);
    const declaration = source.text.slice(0, next < 0 ? undefined : next);
    add(schema, { parent, key, keyOffset: start }, declaration);
  }
  return root;
}

export function offsetOfExport(
  { text }: SourceText,
  name: string | undefined,
): number {
  if (name === undefined) return 0;
  const word = name.replace(/\W/g, ".");
  const declared = text.search(
    new RegExp(`(?<=\\b(?:const|let|var)\\s+)${word}\\b`),
  );
  return Math.max(
    declared >= 0 ? declared : text.search(new RegExp(`\\b${word}\\b`)),
    0,
  );
}

function add(value: unknown, place: SourcePlace, declaration: string): void {
  const { source } = place.parent;
  const offset = place.keyOffset;
  if (typeof value !== "object" || value === null) {
    new Node(source, value as JsonScalar, offset, place);
    return;
  }
  const parent = new Node(
    source,
    Array.isArray(value) ? [] : new Map(),
    offset,
    place,
  );
  const isSpelt = (key: string) =>
    key === "x-ordery" || /^(properties|x-ordery)$/.test(parent.key);
  for (const [key, member] of Object.entries(value)) {
    const keyOffset = isSpelt(key)
      ? offsetOfKey(declaration, key, offset)
      : offset;
    add(member, { parent, key, keyOffset }, declaration);
  }
}

function offsetOfKey(text: string, key: string, from: number): number {
  const pattern = new RegExp(
    `(?<![\\w$./])${key.replace(/\W/g, ".")}\\??["']?\\s*[:(]`,
    "g",
  );
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? from;
}
