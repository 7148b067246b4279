// Holds the query string that the page sees: the host's, plus the edits that wait to be written.
// Edits show at once, and are written to the host together, at a rate that browsers allow.

/** The parts of a `Location` that the hooks read. `search` has its `?`. */
export interface UrlPlace {
  readonly pathname: string;
  readonly search: string;
}

export type Edit = (search: string) => string;

/** What a host tells the store. */
export interface Watcher {
  /** The URL has changed. `moved` is true for a navigation, and false if the entry was replaced. */
  readonly changed: (moved: boolean) => void;
  /** A link was clicked, so waiting edits must be written now. */
  readonly leaving: () => void;
  /** Replaces all waiting edits with one. `draft` is their result, or undefined if none wait. */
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
  /** Checks for a navigation that has begun. Only for a host whose router sends no event for one. */
  catchUp?(): void;
  /** Starts reporting to the store. Called once. */
  watch(watcher: Watcher): void;
}

/** Query strings have no `?` here. */
export interface SearchStore {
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
const BURST_CALLS = 25;

export function createStore(host: Host): SearchStore {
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

  /** After a navigation, waiting edits are dropped. After any other change, they are applied again. */
  function changed(moved: boolean): void {
    if (moved || host.read().pathname !== draftPath) {
      edits = [];
      pushes = false;
    }
    draft = undefined;
    for (const edit of edits) draft = edit(read());
    // Deferred, because a router may navigate in an insertion effect, where React allows no update.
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
      Math.max(
        debounce,
        spentUntil - BURST_CALLS * MS_PER_CALL - performance.now(),
      ),
    );
  }

  const amend: Watcher["amend"] = (toEdit, push) => {
    edits = [toEdit(draft)];
    draftPath = host.read().pathname;
    pushes ||= push;
    if (timer === undefined) schedule(0);
    changed(false);
  };

  // The watch never ends, because a write may outlive the component that asked for it.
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
      // Not deferred: React would reset a controlled input to its old text, and move the caret.
      notify();
    },
    subscribe(listener) {
      watch();
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}
