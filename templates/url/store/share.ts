type Members = Record<string, unknown>;

/** Returns `next`, but reuses each part of `previous` that is equal, so that it keeps its identity. */
export function share<Value>(previous: unknown, next: Value): Value {
  if (!previous || !next || typeof next !== "object") return next;
  const prototype: unknown = Object.getPrototypeOf(next);
  if (prototype !== Object.getPrototypeOf(previous)) return next;

  const isList = Array.isArray(next);
  if (!isList && prototype && prototype !== Object.prototype) {
    // A class instance with no `toJSON` and no iterator cannot be compared, so it counts as changed.
    const before = contentsOf(previous);
    return before && share(before, contentsOf(next)) === before
      ? (previous as Value)
      : next;
  }

  const old = Object.entries(previous as Members);
  const before = new Map(old);
  const entries = Object.entries(next as Members).map(
    ([key, member]) => [key, share(before.get(key), member)] as const,
  );
  const same =
    old.length === entries.length &&
    old.every(
      ([key, member], at) =>
        key === entries[at]![0] && Object.is(member, entries[at]![1]),
    );
  if (same) return previous as Value;
  return (
    isList ? entries.map((entry) => entry[1]) : Object.fromEntries(entries)
  ) as Value;
}

function contentsOf(instance: {
  toJSON?(): unknown;
  [Symbol.iterator]?: unknown;
}): unknown[] | undefined {
  if (instance.toJSON) return [instance.toJSON()];
  return instance[Symbol.iterator] ? [...(instance as unknown[])] : undefined;
}
