// The stages that bring other documents' values into a document, where a filter or a sort can read them.

import type { Field } from "../../../query/contract.js";
import { documentPath, pathTo } from "../../document.js";
import { isJunction, junction, type Predicate } from "../../predicate.js";
import type { OrderTerm } from "../../prepared-query.js";
import { sourceOf } from "../../relations/source.js";
import type {
  FieldSource,
  Hop,
  Link,
  RelatedPredicate,
} from "../../relations/types.js";
import { expressionOf, storedAt, type Document } from "../fields.js";
import { toFilter } from "../filter.js";
import { sortStages, toSort } from "../sort.js";
import type { Lookups, MongoContext } from "../values.js";
import { someItemPasses } from "./items.js";
import { lookUp } from "./joins.js";

/** The stages for one collection's documents. */
export class Pipeline implements Lookups {
  private readonly context: MongoContext;
  private readonly provided = new Set<string>();
  private stages: Document[] = [];
  /** How often a test has read what a lookup brings. */
  private reads = 0;

  constructor(context: MongoContext) {
    this.context = { ...context, lookups: this };
  }

  /** The documents that pass, in the order. It starts with a `$match` on their own fields. */
  select(where: Predicate, order: readonly OrderTerm[] = []): Document[] {
    const [own, joined]: [Document[], Document[]] = [[], []];
    for (const part of where.kind === "and" ? where.parts : [where]) {
      const before = this.reads;
      this.provideFor(part);
      const filter = toFilter(this.context, part);
      (this.reads > before ? joined : own).push(filter);
    }
    const narrow = this.take();
    if (joined.length > 0) narrow.push({ $match: { $and: joined } });
    const fields = order.map(({ field }) => field);
    const sort = sortStages(toSort(this.context.storage, order));
    return [
      { $match: own.length > 1 ? { $and: own } : (own[0] ?? {}) },
      // Sorted first, an index gives the order, and the lookups stop when the page is full.
      ...(fields.some(sourceOf)
        ? [...narrow, ...this.provide(fields), ...sort]
        : [...sort, ...narrow]),
    ];
  }

  /** The stages that bring those of the fields that no earlier stage brought. */
  provide(fields: readonly Field[]): Document[] {
    for (const field of fields) this.bring(field);
    return this.take();
  }

  descend({ link, where }: Hop<Link>, kept: string): Document[] {
    const ROW = "_orderyRow";
    const inner = new Pipeline({ ...this.context, storage: link.target });
    const rows =
      link.kind === "items"
        ? { $addFields: { [ROW]: storedAt(link.owner, pathTo(link.place)) } }
        : lookUp(link, inner.select(where), ROW);
    const newRoot = { $mergeObjects: ["$" + ROW, { [kept]: "$" + kept }] };
    return [rows, { $unwind: "$" + ROW }, { $replaceRoot: { newRoot } }];
  }

  test({ link, where, negated }: RelatedPredicate): Document {
    let filter: Document;
    if (link.kind === "items")
      filter = someItemPasses(this.context, link, where);
    else {
      const name = `_orderyFound${this.reads++}`;
      const inner = new Pipeline({ ...this.context, storage: link.target });
      const first = [{ $limit: 1 }, { $project: { found: { $literal: 1 } } }];
      this.stages.push(lookUp(link, [...inner.select(where), ...first], name));
      filter = { [name + ".found"]: 1 };
    }
    return negated ? { $nor: [filter] } : filter;
  }

  private take(): Document[] {
    const { stages } = this;
    this.stages = [];
    return stages;
  }

  private provideFor(predicate: Predicate): void {
    if (isJunction(predicate)) {
      for (const part of predicate.parts) this.provideFor(part);
    } else if (predicate.kind !== "related") {
      this.bring(predicate.field);
      if (predicate.kind === "field") this.bring(predicate.other);
    }
  }

  private bring(field: Field): void {
    const source = sourceOf(field);
    if (!source) return;
    this.reads++;
    const name = documentPath(this.context.storage, field)[0] as string;
    if (this.provided.has(name)) return;
    this.provided.add(name);
    const isTotal =
      source.kind === "aggregate" &&
      (source.function === "count" || source.function === "sum");
    const value = { $arrayElemAt: [`$${name}.value`, 0] };
    this.stages.push(lookUp(source.link, this.valueStages(source), name), {
      $addFields: { [name]: { $ifNull: [value, isTotal ? 0 : null] } },
    });
  }

  /** They leave at most one document, which has the field's `value`. */
  private valueStages(source: FieldSource): Document[] {
    const { link, where } = source;
    const storage = link.target;
    const inner = new Pipeline({ ...this.context, storage });
    const valueOfFirst = (field: Field) => [
      { $limit: 1 },
      ...inner.provide([field]),
      { $project: { value: storedAt(storage, documentPath(storage, field)) } },
    ];
    if (source.kind === "through")
      return [...inner.select(where), ...valueOfFirst(source.field)];
    const field = source.field!;
    switch (source.function) {
      case "count":
        return [...inner.select(where), { $count: "value" }];
      case "sum":
      case "avg":
        return [
          ...inner.select(where),
          ...totalStages(source.function, field, expressionOf(storage, field)),
        ];
      case "min":
      case "max": {
        // Found by a sort, since the stored form may not be the one that orders rightly.
        const descending = source.function === "max";
        const held = junction("and", [
          where,
          { kind: "nil", field, negated: true },
        ]);
        return [
          ...inner.select(held, [{ field, descending, nilFirst: !descending }]),
          ...valueOfFirst(field),
        ];
      }
    }
  }
}

/** Fractions are added as decimals, so that 0.1 and 0.2 make 0.3, as on the other engines. */
function totalStages(
  kind: "sum" | "avg",
  field: Field,
  value: unknown,
): Document[] {
  if (field.type !== "number")
    return [{ $group: { _id: null, value: { ["$" + kind]: value } } }];
  const sum = { $toDouble: "$sum" };
  return [
    { $project: { value } },
    { $match: { value: { $ne: null } } },
    {
      $group: {
        _id: null,
        sum: { $sum: { $toDecimal: "$value" } },
        count: { $sum: 1 },
      },
    },
    {
      $project: { value: kind === "sum" ? sum : { $divide: [sum, "$count"] } },
    },
  ];
}
