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
 * Builds a state whose properties may depend on each other through `when`. The first round
 * assumes that no condition holds. Each later round adds the conditions that the last result
 * met, until there are no new ones. So the order of parameters and properties does not matter.
 */
export function buildUntilStable<State>(build: (holds: Holds) => State): State {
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
