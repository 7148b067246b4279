// Loads a page's included records, one relation at a time, and puts them into their parents.

import type { Field } from "../../query/contract.js";
import type { CursorValue } from "../../query/cursor.js";
import { LimitError } from "../../query/errors.js";
import { splitPointer } from "../../query/pointer.js";
import { put, trimmer, valueAt } from "../record.js";
import type { PreparedInclude, TableLink } from "./types.js";

/** In a whole page. A row counts each time that it appears. */
const MAX_INCLUDED_ROWS = 10_000;

/** A row's exact value for a field in the `from` of one of its includes. */
export type JoinValueReader = (field: Field) => CursorValue;

/** A record of the page, or of an include, that is waiting for its related records. */
export interface Parent {
  readonly record: object;
  readonly joinValue: JoinValueReader;
}

/** The values of a link's `from`. */
export type JoinKey = readonly NonNullable<CursorValue>[];

/** What a back end is asked for: the rows of `include` that are related to each key. */
export interface RelatedRequest {
  readonly include: PreparedInclude;
  /** At least one, and no two alike. */
  readonly keys: readonly JoinKey[];
  /** No more rows than this need be fetched in all: that many are an error already. */
  readonly most: number;
}

/** One key's rows come in the include's order, and at most the link's `limit` of them. */
export interface RelatedRow {
  /** The position of its key. A row that is related to two keys comes twice. */
  readonly key: number;
  /** A new record each time, as `RowReader` gives it. */
  record(): Record<string, unknown>;
  readonly joinValue: JoinValueReader;
}

/** Changes the parents' records. `fetch` is called once for each include that has a key. */
export async function loadIncludes(
  includes: readonly PreparedInclude[],
  parents: readonly Parent[],
  fetch: (request: RelatedRequest) => PromiseLike<readonly RelatedRow[]>,
): Promise<void> {
  const steps = includeAll(includes, parents, { left: MAX_INCLUDED_ROWS });
  // One after the other: `fetch` may stand for a single connection.
  for (let step = steps.next(); !step.done;)
    step = steps.next(await fetch(step.value));
}

/** The same, for a back end that has its rows at hand. */
export function loadIncludesNow(
  includes: readonly PreparedInclude[],
  parents: readonly Parent[],
  fetch: (request: RelatedRequest) => readonly RelatedRow[],
): void {
  const steps = includeAll(includes, parents, { left: MAX_INCLUDED_ROWS });
  for (let step = steps.next(); !step.done;)
    step = steps.next(fetch(step.value));
}

function* includeAll(
  includes: readonly PreparedInclude[],
  parents: readonly Parent[],
  room: { left: number },
): Generator<RelatedRequest, undefined, readonly RelatedRow[]> {
  for (const include of includes) {
    const { link, fields } = include;
    const { keys, positions } = collectKeys(link.from, parents);
    const rows =
      keys.length > 0 ? yield { include, keys, most: room.left + 1 } : [];
    const byKey = keys.map((): RelatedRow[] => []);
    for (const row of rows) byKey[row.key]!.push(row);

    const trim = trimmer(link.target, fields);
    const attach = attacher(link.pointer);
    const children: Parent[] = [];
    for (const [at, parent] of parents.entries()) {
      const own = byKey[positions[at] ?? -1] ?? [];
      checkRows(include, own.length, (room.left -= own.length));
      const records = own.map((row) => {
        const record = trim(row.record()) as object;
        children.push({ record, joinValue: row.joinValue });
        return record;
      });
      attach(parent.record, link.many ? records : records[0]);
    }
    yield* includeAll(include.includes, children, room);
  }
}

/** The distinct keys, and each parent's position among them. A key with a nil in it has no rows. */
function collectKeys(from: readonly Field[], parents: readonly Parent[]) {
  const keys: JoinKey[] = [];
  const known = new Map<unknown, number>();
  const positions = parents.map(({ joinValue }) => {
    const key = from.map((field) => joinValue(field));
    if (key.includes(null)) return undefined;
    const whole = key.length === 1 ? key[0] : JSON.stringify(key);
    if (!known.has(whole)) known.set(whole, keys.push(key as JoinKey) - 1);
    return known.get(whole);
  });
  return { keys, positions };
}

export function severalRowsError({ pointer, owner }: TableLink): Error {
  return new Error(
    `${pointer} of ${owner.contract.spec.name} is a to-one relation, but a row has several related rows. Mend the rows or the schema.`,
  );
}

function checkRows({ link }: PreparedInclude, rows: number, left: number) {
  if (!link.many && rows > 1) throw severalRowsError(link);
  if (left < 0) {
    throw new LimitError(
      `A page may include at most ${MAX_INCLUDED_ROWS} related rows. Ask for a smaller page, or include less.`,
      "include",
    );
  }
}

function attacher(pointer: string): (record: object, value: unknown) => void {
  const names = splitPointer(pointer);
  const name = names.pop()!;
  return (record, value) => {
    const holder = valueAt(record, names);
    if (typeof holder === "object" && holder) put(holder, name, value ?? null);
  };
}
