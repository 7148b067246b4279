// The data that a page state's generated file hands to the runtime.

import type { ScalarCodec, ScalarSpec } from "../params/scalar.js";

export type Spec = LeafSpec | ListSpec | ObjectSpec | MapSpec | JsonOnlySpec;

interface StatePlace {
  readonly nullable?: true;
}

export interface LeafSpec extends StatePlace, ScalarSpec {
  readonly encoding?: "flag";
}

export interface ListSpec extends StatePlace {
  readonly type: "array";
  /** One spec for every item, or a tuple's positions. */
  readonly items: Spec | readonly Spec[];
  readonly minItems?: number;
  readonly encoding:
    "repeat" | "comma" | "bracket" | "index" | "underscore" | "json";
}

export interface ObjectSpec extends StatePlace {
  readonly type: "object";
  readonly properties: Properties;
  /** A `flat` object has no key: each of its properties has a `param`. */
  readonly encoding: "bracket" | "dot" | "pairs" | "json" | "flat";
}

export interface MapSpec extends StatePlace {
  readonly type: "map";
  readonly items: Spec;
  readonly encoding: "bracket" | "dot" | "pairs" | "json";
}

/** A union of `branches`, or any value if there are none. It needs JSON, since plain text has no types. */
export interface JsonOnlySpec extends StatePlace {
  readonly type: "any";
  readonly branches?: readonly Spec[];
  readonly encoding: "json";
}

/** Values by JSON Pointer, all of which the state must have. */
export type StateCondition = Readonly<Record<string, ScalarCodec | null>>;

export type StatePropertySpec = Spec & {
  readonly param?: string;
  /** For an object this is only `{}` or null: the generator moves the rest to its properties. */
  readonly default?: unknown;
  readonly required?: true;
  readonly hidden?: true;
  readonly when?: StateCondition;
};

export type Properties = Readonly<Record<string, StatePropertySpec>>;

export function isLeaf(spec: Spec): spec is LeafSpec {
  return !spec.encoding || spec.encoding === "flag";
}

/** Whether each of its properties is a parameter of its own. */
export function isSpread(
  spec: Spec,
): spec is ObjectSpec & { encoding: "bracket" | "dot" | "flat" } {
  const { type, encoding } = spec;
  return type === "object" && encoding !== "pairs" && encoding !== "json";
}

/** Undefined past a tuple's end. */
export function itemSpec({ items }: ListSpec, at: number): Spec | undefined {
  return "type" in items ? items : items[at];
}
