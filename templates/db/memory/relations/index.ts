// Relations between rows in memory. Each is a hash join, worked out once for each key.

import type { Field } from "../../../query/contract.js";
import { readNumber } from "../../../query/literals.js";
import { splitPointer } from "../../../query/pointer.js";
import type { Value } from "../../../query/values.js";
import { compareValues } from "../../compare-values.js";
import { exactMean, exactSum } from "../../exact-sum.js";
import { put, valueAt } from "../../record.js";
import {
  loadIncludesNow,
  severalRowsError,
  type JoinValueReader,
  type RelatedRequest,
  type RelatedRow,
} from "../../relations/includes.js";
import { sourceOf } from "../../relations/source.js";
import type {
  FieldSource,
  Hop,
  Link,
  PreparedLoading,
} from "../../relations/types.js";
import type { Storage } from "../../storage.js";
import { toCursorValue, toJson } from "../../stored-values.js";
import { compareKeys, keysOf } from "../compare.js";
import { recordCopier } from "../records.js";
import {
  comparableAt,
  OWN_ROW,
  type MemoryRelations,
  type RowAccess,
} from "../row-access.js";
import { toRowTest } from "../row-test.js";
import { keyAt, keyText, Tables } from "./tables.js";

type Aggregate = Extract<FieldSource, { kind: "aggregate" }>;
type Key = string | undefined;

/** What `memory` needs beside the storage of a resource with relations. */
export const memoryRelations: MemoryRelations = (related) =>
  new RelatedAccess(new Tables(related));

function remembering<Result>(find: (key: Key) => Result): (key: Key) => Result {
  const known = new Map<Key, Result>();
  return (key) => {
    if (!known.has(key)) known.set(key, find(key));
    return known.get(key)!;
  };
}

function joinValueOf(row: object): JoinValueReader {
  return (field) => toCursorValue(field, OWN_ROW.read(row, field));
}

class RelatedAccess implements RowAccess {
  private readonly tables: Tables;
  private readonly readers = new Map<FieldSource, (key: Key) => unknown>();

  constructor(tables: Tables) {
    this.tables = tables;
  }

  read(row: unknown, field: Field): unknown {
    const source = sourceOf(field);
    if (!source) return OWN_ROW.read(row, field);
    if (!this.readers.has(source)) {
      const rowsAt = this.rowsOf(source);
      const read = (key: Key) => this.valueOf(field, source, rowsAt(key));
      this.readers.set(source, remembering(read));
    }
    return this.readers.get(source)!(keyAt(row, source.link.from));
  }

  rowsAcross({ link, where }: Hop<Link>): (row: unknown) => unknown[] {
    if (link.kind === "items") {
      const [path, test] = [splitPointer(link.pointer), toRowTest(where, this)];
      return (row) => {
        const items = valueAt(row, path);
        return Array.isArray(items) ? (items as unknown[]).filter(test) : [];
      };
    }
    const rowsAt = remembering(this.rowsOf({ link, where }));
    return (row) => rowsAt(keyAt(row, link.from));
  }

  complete(
    storage: Storage,
    { aggregates }: PreparedLoading,
    row: object,
    record: Record<string, unknown>,
  ): void {
    for (const field of aggregates) {
      const names = splitPointer(field.pointer);
      const name = names.pop()!;
      const holder = valueAt(record, names);
      if (typeof holder === "object" && holder)
        put(
          holder,
          name,
          toJson(storage, this.read(row, field), field.pointer),
        );
    }
  }

  include(
    { includes }: PreparedLoading,
    rows: readonly object[],
    records: readonly object[],
  ): void {
    const parents = rows.map((row, at) => ({
      record: records[at]!,
      joinValue: joinValueOf(row),
    }));
    loadIncludesNow(includes, parents, (request) => this.fetch(request));
  }

  private fetch({ include, keys }: RelatedRequest): RelatedRow[] {
    const { link, order } = include;
    const [rowsAt, copy] = [this.rowsOf(include), recordCopier(link.target)];
    const toRecord = (row: object) => {
      const record = copy(row);
      this.complete(link.target, include, row, record);
      return record;
    };
    return keys.flatMap((values, key) =>
      rowsAt(keyText(values))
        .map((row) => ({ row, keys: keysOf(this, order, row) }))
        .sort((a, b) => compareKeys(order, a.keys, b.keys))
        .slice(0, link.limit)
        .map(({ row }) => ({
          key,
          record: () => toRecord(row),
          joinValue: joinValueOf(row),
        })),
    );
  }

  private rowsOf({ link, where }: Hop): (key: Key) => object[] {
    const [groups, test] = [this.tables.groupsOf(link), toRowTest(where, this)];
    return (key) => groups.get(key)?.filter(test) ?? [];
  }

  private valueOf(field: Field, source: FieldSource, rows: object[]): unknown {
    if (source.kind === "aggregate") return this.summarize(field, source, rows);
    if (rows.length > 1) throw severalRowsError(source.link);
    return rows[0] && this.read(rows[0], source.field);
  }

  private summarize(result: Field, source: Aggregate, rows: object[]): unknown {
    const { field } = source;
    const held = rows
      .map((row) => ({
        row,
        value: field ? comparableAt(this, row, field) : 1,
      }))
      .filter(
        (one): one is { row: object; value: Value } => one.value !== null,
      );
    const asResult = (text: string) =>
      result.type === "string"
        ? text
        : result.type === "integer"
          ? readNumber(text)
          : Number(text);
    // The rows' own values, since a decimal's comparable form has lost its scale.
    const numbers = () =>
      held.map(({ row }) => this.read(row, field!) as Value);
    switch (source.function) {
      case "count":
        return asResult(String(held.length));
      case "sum":
        return asResult(exactSum(numbers()));
      case "avg":
        if (held.length === 0) return null;
        return result.type === "string"
          ? exactMean(numbers())
          : Number(exactSum(numbers())) / held.length;
      case "min":
      case "max": {
        held.sort((a, b) => compareValues(a.value, b.value));
        const end = source.function === "min" ? held[0] : held.pop();
        return end ? this.read(end.row, field!) : null;
      }
    }
  }
}
