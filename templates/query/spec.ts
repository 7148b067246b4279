// The data that a resource's generated file hands to the runtime.

export type ScalarType =
  | "string"
  | "integer"
  | "number"
  | "boolean"
  | "date"
  | "date-time"
  | "uuid"
  | "enum";

/** What a string holds, where that has an order of its own. */
export type StringFormat = "decimal" | "int64" | "uint64" | "time";

export type FieldType = ScalarType | "array";

export type EqualityOperator = "eq" | "neq" | "in" | "nin";
export type RangeOperator =
  "gt" | "gte" | "lt" | "lte" | "between" | "nbetween";
export type TextOperator =
  | "like"
  | "nlike"
  | "ilike"
  | "nilike"
  | "contains"
  | "icontains"
  | "startsWith"
  | "endsWith";
export type ArrayOperator = "has" | "hasAny" | "hasAll";
export type Operator =
  EqualityOperator | RangeOperator | TextOperator | ArrayOperator;

/** `empty` is allowed wherever `has` is, so no list of a field's operators names it. */
export type FilterOperator = Operator | "empty";

export interface FieldSpec {
  readonly type: FieldType;
  /** The type of an array's items. */
  readonly items?: ScalarType;
  /** The members of an enum, or of an array's enum items: all strings or all numbers. */
  readonly values?: readonly (string | number)[];
  /** Of a string, or of an array's string items. */
  readonly format?: StringFormat;
  /** An enum sorts in the order of its members, and has the operators of a range. */
  readonly order?: "declared";
  /** An integer that may lie beyond 2^53, where a record holds it as decimal text. */
  readonly wide?: true;
  /** The field can be nil: it, or an object that holds it, is nullable or optional. */
  readonly nullable?: true;
  /** Set on a scalar that may not be sorted. An array never can be. */
  readonly sortable?: false;
  /** Set when fewer operators are allowed than the type has. Empty: not filterable. */
  readonly operators?: readonly Operator[];
}

/** Fields by JSON Pointer (RFC 6901), in the schema's order. */
export type FieldSpecs = Readonly<Record<string, FieldSpec>>;

/** All that a browser may know of a resource: no hidden field, table or column. */
export interface ResourceSpec {
  readonly name: string;
  readonly fields: FieldSpecs;
  /** What a query's `fields` may name beside the fields: objects, and properties that are no field. */
  readonly parts?: readonly string[];
  /** Unique and never nil. Empty: a cursor holds an offset. */
  readonly key: readonly string[];
  /** Clauses on sortable fields, such as `"/price:desc"`. */
  readonly defaultSort: readonly string[];
  readonly limit: { readonly default: number; readonly max: number };
  readonly search?: readonly string[];
  /** The most characters in a search, where that is fewer than in a pattern. */
  readonly searchLength?: number;
  /** Relation paths, such as `"author.agent"`. */
  readonly include?: readonly string[];
  readonly require?: readonly string[];
  /** Checks a query's `facets` and `stats`, where the resource has some. */
  readonly summaries?: object;
}
