import type { QueryError } from "../../query/errors.js";
import { checkLength } from "../../query/limits.js";
import type { Slice } from "../codec.js";
import type { ReadingOptions } from "../input.js";
import { standardSchema, toResult } from "../result.js";
import { complete, type StateMembers } from "./complete.js";
import { buildUntilStable, holdsIn } from "./conditions.js";
import { toEntries } from "./entries.js";
import { isUnder, ownersOf, ROOT } from "./keys.js";
import { readState } from "./read.js";
import type { ObjectSpec, Properties } from "./spec.js";
import { refuseUnknown } from "./strict.js";
import type { Incomplete, PageState, StateInput } from "./types.js";
import { isAffected, merge, openUrl, rewrite } from "./update.js";
import { writeState, type WrittenState } from "./write.js";

export type { Incomplete, PageState, StateInput };

/** Makes a page state's codec from the properties that its generated file lists. */
export function definePageState<State, Shown = State>(
  properties: Properties,
): PageState<State, Shown> {
  const root: ObjectSpec = { type: "object", encoding: "flat", properties };
  const owners = ownersOf(properties);
  const owns = (name: string) =>
    owners.some(({ key, spec }) => isUnder(name, key, spec));

  /** Faults go to `ignored` if there is one, and an absent required property to `missing`. */
  function read(
    input: unknown,
    ignored?: QueryError[],
    missing?: QueryError[],
    form?: boolean,
  ) {
    // A form never sends a bare key, so that one keeps its meaning: a flag, or null.
    const all = toEntries(input, owns).filter(
      ({ value }) => !form || value?.trim() !== "",
    );
    return buildUntilStable((holds) => {
      // Each round reads every parameter again, so the last round's errors would be repeated.
      ignored?.splice(0);
      const given = readState(root, { holds, ignored, all });
      return complete(root, ROOT, given, {
        holds,
        ignored,
        missing,
      }) as StateMembers;
    });
  }

  // A page's URL may lack a required parameter while its user is still choosing it.
  function check(state: unknown, partial: boolean): StateMembers {
    return buildUntilStable((holds) => {
      const missing = partial ? [] : undefined;
      const context = { holds, missing, outbound: true } as const;
      return complete(root, ROOT, state, context) as StateMembers;
    });
  }

  function write(state: StateMembers): WrittenState[] {
    return writeState(root, state, { holds: holdsIn(state), outbound: true });
  }

  function stringify(state: unknown, partial: boolean): string {
    const written = write(check(state, partial));
    const search = written.map(([, raw]) => raw).join("&");
    checkLength(search.length);
    return search;
  }

  function parse(input: unknown, options?: ReadingOptions) {
    const ignored = options?.lenient ? [] : undefined;
    const result = toResult(() => {
      const state = read(input, ignored, undefined, options?.form);
      if (options?.strict)
        refuseUnknown(input, owners, options.strict, ignored);
      return state;
    });
    return ignored ? { ...result, ignored } : result;
  }

  function update(url: string | { href: string }, changes: unknown): string {
    const [search, close] = openUrl(
      typeof url === "string" ? url : url.href,
      owns,
    );
    const before = check(slice.read(search).value, true);
    const after = check(merge(root, before, changes), true);
    const affected = owners.filter((owner) =>
      isAffected(owner, changes, before, after),
    );
    const next = rewrite(search, affected, write(after));
    checkLength(next.length);
    return close(next);
  }

  const slice: Slice<StateMembers, unknown> = {
    owns,
    read(search) {
      const ignored: QueryError[] = [];
      const { error, value } = toResult(() =>
        read("?" + search, ignored, ignored),
      );
      return error
        ? { value: read("", undefined, []), ignored: [error] }
        : { value, ignored };
    },
    write: (state) => stringify(state, true),
    merge: (state, changes) => merge(root, state, changes),
  };

  const pageState = {
    parse,
    stringify: (state: unknown) => stringify(state, false),
    update,
    "~standard": standardSchema(parse),
    "~slice": slice,
  };
  // The generator derives `State` and `properties` from one schema. The compiler cannot see that they agree.
  return pageState as unknown as PageState<State, Shown>;
}
