// Writes a state as a URL of one version, and has the other version's parser read it.

import { put, valueAt } from "../../../templates/db/record.js";
import { QueryError } from "../../../templates/query/errors.js";
import { joinPointer, splitPointer } from "../../../templates/query/pointer.js";
import {
  definePageState,
  type PageState,
} from "../../../templates/url/page-state/define.js";
import type {
  Properties,
  StateCondition,
  StatePropertySpec,
} from "../../../templates/url/page-state/spec.js";
import { quote } from "../../load/wording.js";
import type { Pair } from "../finding.js";
import { both, differs, nowNotOld } from "../pairs.js";
import { samplesOf } from "../samples.js";

type State = Record<string, unknown>;

export interface Place {
  readonly spec: StatePropertySpec;
  /** Its `when`, and that of each object around it. */
  readonly when: StateCondition;
  readonly hidden: boolean;
}

export interface Side {
  readonly places: ReadonlyMap<string, Place>;
  readonly reader: PageState<State>;
  /** It has no defaults, so it writes every value that people may. */
  readonly writer: PageState<State>;
}

export function sideOf(properties: Properties): Side {
  return {
    places: new Map(placesOf(properties)),
    reader: definePageState(properties),
    writer: definePageState(withoutDefaults(properties)),
  };
}

/**
 * The old URL with these values, if today's parser refuses it. Beyond that, `fault` says what
 * counts: a parameter that it does not read, or another value at the pointer.
 */
export function misreading(
  { old, now }: Pair<Side>,
  pointer: string,
  given: State,
  fault: "refused" | "unread" | "otherwise" = "otherwise",
): string | undefined {
  const url = urlOf(old, given, pointer);
  if (url === undefined) return undefined;
  const before = old.reader.parse(url);
  if (before.error) return undefined;
  const { error, value } = now.reader.parse(url);
  if (error) {
    // Another property's fault is told there.
    const isElsewhere =
      fault !== "refused" &&
      now.reader.parse(urlOf(old, {}, "") ?? "").error?.message ===
        error.message;
    return isElsewhere ? undefined : `${url} is refused: ${error.message}`;
  }
  if (fault === "refused") return undefined;
  if (fault === "unread")
    return now.reader.parse(url, { strict: true }).error
      ? `${url} is passed over.`
      : undefined;
  const read = both({ old: before.value, now: value }, (state) =>
    valueAt(state, splitPointer(pointer)),
  );
  const shown = both(read, (one) =>
    one === undefined ? "nothing" : quote(one),
  );
  return differs(read) ? `${url} gives ${nowNotOld(shown)}.` : undefined;
}

/** With a value for each property that is required there. Undefined if there is no such state. */
function urlOf(
  { places, writer }: Side,
  given: State,
  pointer: string,
): string | undefined {
  const state: State = {};
  const set = (at: string, value: unknown) => {
    const path = splitPointer(at);
    let holder = state;
    for (const name of path.slice(0, -1)) {
      if (!valueAt(holder, [name])) put(holder, name, {});
      holder = holder[name] as State;
    }
    put(holder, path.at(-1)!, value);
  };
  for (const [at, { spec }] of places) {
    const parent = parentOf(at);
    const isPresent =
      !parent || valueAt(state, splitPointer(parent)) !== undefined;
    const isOnTheWay = [pointer, ...Object.keys(given)].some((one) =>
      `${one}/`.startsWith(`${at}/`),
    );
    if (at in given) set(at, given[at]);
    else if (
      spec.type === "object" &&
      (isOnTheWay || spec.default || (spec.required && isPresent))
    )
      set(at, {});
    else if (
      spec.required &&
      isPresent &&
      valueAt(state, splitPointer(parent)) !== null
    )
      set(at, samplesOf(spec, undefined)[0]);
  }
  try {
    return `?${writer["~slice"].write(state)}`;
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}

export function parentOf(pointer: string): string {
  return pointer.slice(0, pointer.lastIndexOf("/"));
}

/** Every property, parents first. */
function placesOf(
  properties: Properties,
  above = "",
  outer?: Place,
): [string, Place][] {
  return Object.entries(properties).flatMap(
    ([name, spec]): [string, Place][] => {
      const pointer = above + joinPointer([name]);
      const place = {
        spec,
        when: { ...outer?.when, ...spec.when },
        hidden: !!(outer?.hidden || spec.hidden),
      };
      const inner =
        spec.type === "object" ? placesOf(spec.properties, pointer, place) : [];
      return [[pointer, place], ...inner];
    },
  );
}

function withoutDefaults(properties: Properties): Properties {
  return Object.fromEntries(
    Object.entries(properties).map(([name, spec]) => [
      name,
      spec.type === "object"
        ? { ...spec, properties: withoutDefaults(spec.properties) }
        : spec.hidden
          ? spec
          : { ...spec, default: undefined },
    ]),
  );
}
