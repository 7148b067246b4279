import { isRecord } from "../../query/filter-object.js";
import { splitPointer } from "../../query/pointer.js";
import { own } from "../params/maps.js";
import type { StateCondition } from "./spec.js";

export type Holds = (condition: StateCondition) => boolean;

export function valueAt(state: unknown, path: readonly string[]): unknown {
  return path.reduce(
    (value, name) => (isRecord(value) ? own(value, name) : undefined),
    state,
  );
}

export function holdsIn(state: unknown): Holds {
  return (condition) =>
    Object.entries(condition).every(
      ([pointer, value]) => valueAt(state, splitPointer(pointer)) === value,
    );
}

/**
 * Builds a state with no condition holding, then again for as long as the result meets a
 * further one. So neither the parameters' order nor the properties' matters.
 */
export function settle<State>(build: (holds: Holds) => State): State {
  const held = new Set<StateCondition>();
  for (;;) {
    const asked = new Set<StateCondition>();
    const state = build((condition) => {
      asked.add(condition);
      return held.has(condition);
    });
    const before = held.size;
    for (const met of [...asked].filter(holdsIn(state))) held.add(met);
    if (held.size === before) return state;
  }
}
