type Members = Record<PropertyKey, unknown>;

/**
 * Makes a function that wraps a value in a proxy, which records the members that are read.
 * It returns a new proxy, and so causes a render, only when one of those has changed. Any other
 * change is copied into the existing proxy, so that a member read later is still up to date.
 */
export function createTracker<Value extends object>(): (value: Value) => Value {
  const seen = new Set<PropertyKey>();
  let seenAll = false;
  let last: Value | undefined;
  let target: Members;
  let view: Value;

  const noting =
    <Result>(look: (members: Members, key: PropertyKey) => Result) =>
    (members: Members, key: PropertyKey) => (seen.add(key), look(members, key));
  const traps: ProxyHandler<Members> = {
    get: noting(Reflect.get),
    has: noting(Reflect.has),
    getOwnPropertyDescriptor: noting(Reflect.getOwnPropertyDescriptor),
    ownKeys: (members) => ((seenAll = true), Reflect.ownKeys(members)),
  };

  return (value) => {
    if (value !== last) {
      if (
        !last ||
        seenAll ||
        [...seen].some((key) => target[key] !== (value as Members)[key])
      ) {
        view = new Proxy((target = {}), traps) as Value;
      }
      for (const key in target) delete target[key];
      // Assignment would treat a member named `__proto__` as the prototype.
      Object.defineProperties(target, Object.getOwnPropertyDescriptors(value));
      last = value;
    }
    return view;
  };
}
