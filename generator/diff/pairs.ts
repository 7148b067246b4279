// Small steps on what is compared.

import { isDeepStrictEqual } from "node:util";
import type { Pair } from "./finding.js";

export function both<From, To>(
  { old, now }: Pair<From>,
  read: (side: From) => To,
): Pair<To> {
  return { old: read(old), now: read(now) };
}

/** A loss of the reversed pair is a gain of the pair. */
export function reversed<Value>({ old, now }: Pair<Value>): Pair<Value> {
  return { old: now, now: old };
}

export function differs({ old, now }: Pair<unknown>): boolean {
  return !isDeepStrictEqual(old, now);
}

export function lost<Item>({ old, now }: Pair<readonly Item[]>): Item[] {
  const kept = new Set(now);
  return old.filter((item) => !kept.has(item));
}

export function gained<Item>(pair: Pair<readonly Item[]>): Item[] {
  return lost(reversed(pair));
}

export function inEither<Item>({ old, now }: Pair<Iterable<Item>>): Item[] {
  return [...new Set([...old, ...now])];
}

/** The pair, if it has both sides. */
export function whole<Value>({
  old,
  now,
}: Pair<Value | undefined>): Pair<Value> | undefined {
  return old === undefined || now === undefined ? undefined : { old, now };
}

/** `50, not 100`. */
export function nowNotOld({ old, now }: Pair<string | number>): string {
  return `${now}, not ${old}`;
}
