// What facets and statistics add to a page.

/** How many records have each value of a field. */
export interface Facet<Value> {
  /** By count, and then by value. At most 100. */
  readonly values: { readonly value: Value; readonly count: number }[];
  /** How many records have no value. */
  readonly nil: number;
  /** Whether values were cut. */
  readonly more: boolean;
}

/** The ends of a field's values. Both are null where no record has one. */
export interface Extremes<Value> {
  readonly min: Value | null;
  readonly max: Value | null;
}

/** The statistics of a number, or of a decimal as exact text. */
export interface Totals<Value> extends Extremes<Value> {
  readonly sum: Value;
  readonly avg: Value | null;
}

/** A literal list says which are there. Any other list says only which may be. */
type Answered<Name extends string, Results, Pointers> = [Pointers] extends [
  undefined | null | readonly [],
]
  ? unknown
  : [Pointers] extends [readonly [string, ...string[]]]
    ? {
        readonly [Key in Name]: Pick<Results, Pointers[number] & keyof Results>;
      }
    : { readonly [Key in Name]?: Partial<Results> };

/** The members of a page for a query whose `facets` and `stats` have these types. */
export type SummariesOf<Types, Facets, Stats> = (Types extends {
  facets: infer Results;
}
  ? Answered<"facets", Results, Facets>
  : unknown) &
  (Types extends { stats: infer Results }
    ? Answered<"stats", Results, Stats>
    : unknown);
