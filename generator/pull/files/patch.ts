// Brings JSON text to a new value with the least change, so that comments and layout stay.
// jsonc-parser's own `modify` lays out again every line that it touches.

import {
  createScanner,
  getNodeValue,
  parseTree,
  type Node,
} from "jsonc-parser";
import { isObject, isSame, type Json, type JsonObject } from "./json.js";

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const endOf = (node: Node) => node.offset + node.length;

export function patchJson(text: string, wanted: Json): string {
  // One edit at a time, since neighbouring edits would disagree about the comma between them.
  for (;;) {
    const root = parseTree(text, [], { allowTrailingComma: true })!;
    const edits = nextEdits(text, root, wanted);
    if (!edits) return text;
    for (const { start, end, text: put } of edits.sort(
      (a, b) => b.start - a.start,
    ))
      text = text.slice(0, start) + put + text.slice(end);
  }
}

/** On one line. */
export function printJson(value: Json | undefined): string {
  if (Array.isArray(value)) return `[${value.map(printJson).join(", ")}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(printMember);
  return members.length > 0 ? `{ ${members.join(", ")} }` : "{}";
}

function printMember([name, value]: [string, Json | undefined]): string {
  return `${JSON.stringify(name)}: ${printJson(value)}`;
}

function nextEdits(
  text: string,
  node: Node,
  wanted: Json | undefined,
): Edit[] | undefined {
  const children = node.children ?? [];
  if (children.length > 0 && node.type === "object" && isObject(wanted))
    return inObject(text, children, wanted);
  const present: unknown = getNodeValue(node);
  if (isSame(present, wanted)) return undefined;
  if (children.length > 0 && Array.isArray(present) && Array.isArray(wanted)) {
    const at = wanted.findIndex((item, index) => !isSame(item, present[index]));
    if (wanted.length > present.length)
      return insert(text, children, at, printJson(wanted[at]));
    if (wanted.length === present.length)
      return nextEdits(text, children[at]!, wanted[at]);
    if (wanted.length > 0)
      return remove(text, children, at < 0 ? wanted.length : at);
  }
  return [{ start: node.offset, end: endOf(node), text: printJson(wanted) }];
}

function inObject(
  text: string,
  members: readonly Node[],
  wanted: JsonObject,
): Edit[] | undefined {
  const names = members.map((member) => member.children![0]!.value as string);
  const entries = Object.entries(wanted);
  const added = entries.findIndex(([name]) => !names.includes(name));
  if (added >= 0) {
    const after = added === 0 ? -1 : names.indexOf(entries[added - 1]![0]);
    return insert(text, members, after + 1, printMember(entries[added]!));
  }
  for (const [at, name] of names.entries()) {
    const edits = Object.hasOwn(wanted, name)
      ? nextEdits(text, members[at]!.children![1]!, wanted[name])
      : remove(text, members, at);
    if (edits) return edits;
  }
  return undefined;
}

/** The line break and indent before a node that starts its line. */
function breakBefore(text: string, node: Node): string | undefined {
  const lead = text.slice(
    Math.max(0, text.lastIndexOf("\n", node.offset)),
    node.offset,
  );
  return /^\n[ \t]*$/.test(lead) ? lead : undefined;
}

function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ","
    ? scanner.getTokenOffset()
    : undefined;
}

function insert(
  text: string,
  siblings: readonly Node[],
  at: number,
  item: string,
): Edit[] {
  const put = (start: number, added: string) => ({
    start,
    end: start,
    text: added,
  });
  const previous = siblings[at - 1];
  const gap = breakBefore(text, previous ?? siblings[0]!) ?? " ";
  if (!previous) return [put(siblings[0]!.offset, `${item},${gap}`)];
  const comma = commaAfter(text, previous);
  const end = comma === undefined ? endOf(previous) : comma + 1;
  // A comment at the end of the previous line stays on it.
  const remark =
    gap === " " ? "" : (/^[ \t]*\/\/.*/.exec(text.slice(end))?.[0] ?? "");
  if (comma !== undefined) return [put(end + remark.length, `${gap}${item},`)];
  return [
    { start: end, end: end + remark.length, text: `,${remark}${gap}${item}` },
  ];
}

function remove(text: string, siblings: readonly Node[], at: number): Edit[] {
  const cut = (start: number, end: number) => ({ start, end, text: "" });
  const node = siblings[at]!;
  const comma = commaAfter(text, node);
  const end = comma === undefined ? endOf(node) : comma + 1;
  const lead = breakBefore(text, node);
  const rest = /^[ \t]*(\/\/.*)?(?=\n)/.exec(text.slice(end))?.[0];
  const spaces = /^[ \t]*/.exec(text.slice(end))![0];
  const own =
    lead !== undefined && rest !== undefined
      ? cut(node.offset - lead.length, end + rest.length)
      : comma === undefined
        ? cut(node.offset - Number(text[node.offset - 1] === " "), end)
        : cut(node.offset, end + spaces.length);
  const spare =
    comma === undefined && at > 0
      ? commaAfter(text, siblings[at - 1]!)
      : undefined;
  return spare === undefined ? [own] : [own, cut(spare, spare + 1)];
}
