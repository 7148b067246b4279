// Notices about inputs that are valid, yet hardly what their author meant.

import { displayPath } from "../fault.js";
import { isDefinition } from "../load/dialect.js";
import type { Documents } from "../load/documents.js";
import { listed } from "../load/wording.js";
import type { Settings } from "../options/index.js";
import type { Candidate } from "./candidates.js";
import { ownMembers } from "./shapes/reach.js";
import { slipsIn } from "./slips.js";

export function remarks(
  documents: Documents,
  chosen: readonly Candidate[],
  { cwd, resource }: Settings,
): string[] {
  const lines = documents.empty.map(
    (file) => `${displayPath(file, cwd)} is empty, so it gives no resource.`,
  );
  if (documents.guessed.size > 0) {
    const files = [...documents.guessed].map((file) => displayPath(file, cwd));
    lines.push(
      `The prose of ${listed(files, 3)} is no UTF-8, and was read as Windows-1252. Save it as UTF-8.`,
    );
  }
  lines.push(...slipsIn(chosen, documents, cwd));
  for (const candidate of resource.length > 0 ? [] : chosen) {
    const keys = listedDefinitions(candidate, documents);
    if (keys.length === 0) continue;
    lines.push(
      `${displayPath(candidate.node.source.file, cwd)} is one resource, whose properties only refer to its definitions ${listed(keys, 3)}. To make those the resources, name each: --resource ${keys[0]}.`,
    );
  }
  return lines;
}

/** The keys of a root's object definitions, if its properties do nothing but refer to them. */
function listedDefinitions(
  { node, shape, annotation }: Candidate,
  documents: Documents,
): string[] {
  if (node.parent || annotation.size > 0) return [];
  const keys = new Set<string>();
  for (const property of ownMembers(shape)) {
    const schema = node.at(["properties", property.name]);
    const target = schema && documents.targetOf(schema);
    const isOwn = target?.root === node && isDefinition(target);
    if (!isOwn || ownMembers(property.shape).length === 0) return [];
    keys.add(target.key);
  }
  return [...keys];
}
