// The query string as components see it: the host's, with the edits not yet written on top.

/** The parts of a `Location` that the hooks read. `search` has its `?`. */
export interface UrlPlace {
  readonly pathname: string;
  readonly search: string;
}

export type Edit = (search: string) => string;

/** What a host tells the store. */
export interface Watcher {
  /** `moved` tells a navigation from a change to the current entry. */
  readonly changed: (moved: boolean) => void;
  /** A link was clicked. */
  readonly leaving: () => void;
  /** Puts one edit in the place of those that wait. `draft` is what they had made, if any do. */
  readonly amend: (
    toEdit: (draft: string | undefined) => Edit,
    push: boolean,
  ) => void;
}

/** Whatever keeps the URL: the browser, a router, a list in memory. */
export interface Host {
  /** How many calls to the History API one write makes. */
  readonly cost: number;
  read(): UrlPlace;
  /** Changes the query string, and keeps the path and the hash. */
  write(search: string, push: boolean): void;
  /** Reports a navigation that has begun, for a host that is not told of each. */
  catchUp?(): void;
  /** Called once. */
  watch(watcher: Watcher): void;
}

/** Query strings have no `?` here. */
export interface Store {
  readonly host: Host;
  readonly read: () => string;
  /** `toEdit` is given the latest query string. */
  readonly edit: (
    toEdit: (current: string) => Edit,
    push: boolean,
    debounce: number,
  ) => void;
  readonly subscribe: (listener: () => void) => () => void;
}

// Older Safari throws on the 101st call in 30 s. A burst of 25 and then two a second make 86
// at most, which leaves some for other code.
const MS_PER_CALL = 500;
const BURST_MS = 25 * MS_PER_CALL;

export function createStore(host: Host): Store {
  const listeners = new Set<() => void>();
  let edits: Edit[] = [];
  let draft: string | undefined;
  let draftPath: string | undefined;
  let pushes = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let spentUntil = 0;
  let watching = false;

  const written = () => host.read().search.slice(1);
  const read = () => draft ?? written();
  const notify = () => listeners.forEach((listener) => listener());

  /** Edits are dropped with their page, and replayed over what other code did to it. */
  function changed(moved: boolean): void {
    if (moved || host.read().pathname !== draftPath) {
      edits = [];
      pushes = false;
    }
    draft = undefined;
    for (const edit of edits) draft = edit(read());
    // Routers navigate in an insertion effect, where React allows no update.
    queueMicrotask(notify);
  }

  function flush(): void {
    host.catchUp?.();
    clearTimeout(timer);
    timer = undefined;
    changed(false);
    if (read() !== written()) {
      spentUntil =
        Math.max(spentUntil, performance.now()) + host.cost * MS_PER_CALL;
      host.write(draft ? "?" + draft : "", pushes);
    }
    changed(true);
  }

  function schedule(debounce: number): void {
    clearTimeout(timer);
    timer = setTimeout(
      flush,
      Math.max(debounce, spentUntil - BURST_MS - performance.now()),
    );
  }

  const amend: Watcher["amend"] = (toEdit, push) => {
    edits = [toEdit(draft)];
    draftPath = host.read().pathname;
    pushes ||= push;
    if (timer === undefined) schedule(0);
    changed(false);
  };

  // For good, since a write may outlive the component that asked for it.
  function watch(): void {
    if (!watching) host.watch({ changed, leaving: flush, amend });
    watching = true;
  }

  return {
    host,
    read,
    edit(toEdit, push, debounce) {
      watch();
      host.catchUp?.();
      const edit = toEdit(read());
      draft = edit(read());
      draftPath = host.read().pathname;
      edits.push(edit);
      pushes ||= push;
      schedule(debounce);
      // At once, or a controlled input would be put back and lose its caret.
      notify();
    },
    subscribe(listener) {
      watch();
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}
