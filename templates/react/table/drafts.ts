// The URL holds 1 where a person has typed "1." on the way to "1.5", and nothing for "-". A draft
// keeps what was typed in the control, for as long as the URL holds what came of it.

import type { QueryError } from "../../query/errors.js";
import { share } from "../../url/store/share.js";
import type { SetQuery } from "../../url/store/slice-state.js";

export interface Draft {
  readonly typed: unknown;
  /** The condition or the search that it gave. */
  readonly applied: unknown;
  /** Why it gave none. */
  readonly error: QueryError | null;
}

/** By a column's id, or `"search"`. */
export type Drafts = ReadonlyMap<string, Draft>;

export function isSame(one: unknown, other: unknown): boolean {
  return Object.is(share(one, other), one);
}

/** A store rather than React's state, so that a draft and its query always render together. */
export function createDraftStore() {
  let drafts: Drafts = new Map();
  const listeners = new Set<() => void>();
  return {
    get: () => drafts,
    /** Undefined removes the draft. */
    set(id: string, draft: Draft | undefined): void {
      const next = new Map(drafts);
      if (draft) next.set(id, draft);
      else next.delete(id);
      drafts = next;
      for (const listener of listeners) listener();
    },
    subscribe: (listener: () => void) => {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

export type DraftStore = ReturnType<typeof createDraftStore>;

/** Refused text is not in the URL, so clearing the filter or the search there would leave it in its control. */
export function droppingDrafts<Query>(
  setQuery: SetQuery<Query, object>,
  store: DraftStore,
): SetQuery<Query, object> {
  return (changes, update) =>
    setQuery((now) => {
      const members = (
        typeof changes === "function" ? changes(now) : changes
      ) as Record<string, unknown>;
      for (const id of store.get().keys()) {
        const member = id === "search" ? id : "filter";
        if (member in members && !members[member]) store.set(id, undefined);
      }
      return members;
    }, update);
}
