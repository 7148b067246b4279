// Which annotations and encodings suit a type and its place.

import { listed, quote } from "../../load/wording.js";
import type { Site } from "./site.js";
import type { Shape } from "../shape.js";

/** What a value lies in: `item` is anywhere within a list's item or a map's value. */
export type Within = "state" | "item" | "pairs" | "json";

const WITHOUT_EFFECT: Record<Within, readonly string[]> = {
  state: [],
  item: ["param"],
  pairs: ["param"],
  json: ["param", "aliases", "encoding"],
};

export function checkPlace(site: Site, within: Within): void {
  const { annotation } = site.property;
  const holder = within === "item" ? "a list or a map" : `"${within}" text`;
  for (const name of WITHOUT_EFFECT[within]) {
    if (annotation[name] === undefined) continue;
    site.fault(
      `lies within ${holder}, where ${quote(name)} has no meaning.`,
      "Remove it, or move the property out.",
      name,
    );
  }
  if (annotation["aliases"] === undefined || within === "json") return;
  if (
    annotation["encoding"] === "json" ||
    !endsInScalars(site.property.shape)
  ) {
    site.fault(
      "has aliases, which suit only scalars, and lists and maps of them outside JSON.",
      "Remove them, or put them on the property that they spell.",
      "aliases",
    );
  }
}

function endsInScalars(shape: Shape): boolean {
  const inner = membersOf(shape);
  const isFixed = shape.kind === "object" && shape.properties.length > 0;
  return (
    shape.kind === "scalar" ||
    (!isFixed && inner.length > 0 && inner.every(isScalar))
  );
}

function isScalar({ kind }: Shape): boolean {
  return kind === "scalar";
}

function membersOf(shape: Shape): Shape[] {
  if (shape.kind === "array") return [shape.items.shape];
  if (shape.kind === "tuple") return shape.positions.map((at) => at.shape);
  if (shape.kind !== "object") return [];
  if (shape.properties.length === 0)
    return shape.rest ? [shape.rest.shape] : [];
  return shape.properties.filter((at) => !at.hidden).map((at) => at.shape);
}

/** The encodings that can spell a shape, the default first. */
export function encodingsOf(shape: Shape, dots: boolean): string[] {
  const simple = membersOf(shape).every(isScalar);
  switch (shape.kind) {
    case "scalar":
      return shape.type === "boolean" ? ["word", "digit", "flag"] : [];
    case "array":
    case "tuple":
      return simple
        ? ["repeat", "comma", "bracket", "index", "underscore", "json"]
        : ["index", "json"];
    case "object":
      return [
        ...(dots ? ["dot", "bracket"] : ["bracket", "dot"]),
        ...(simple ? ["pairs"] : []),
        "json",
      ];
    default:
      return ["json"];
  }
}

/** The encoding that the property asks for, if it does and can have it. */
export function chosenEncoding(site: Site): string | undefined {
  const { annotation, shape } = site.property;
  const chosen = annotation["encoding"] as string | undefined;
  const possible = encodingsOf(shape, false);
  if (chosen === undefined || possible.includes(chosen)) return chosen;
  site.fault(
    `cannot have the encoding ${quote(chosen)}.`,
    possible.length > 0
      ? `Its type can have ${listed(possible.map(quote))}.`
      : "Remove it: only arrays, objects and booleans have one.",
    "encoding",
  );
  return undefined;
}
