// The compile-time side of a resource. Everything is derived from its table of fields, so
// that what compiles and what passes at run time cannot drift apart.

import type { OrderOf } from "./order.js";
import type {
  ArrayOperator,
  EqualityOperator,
  FieldSpec,
  FieldSpecs,
  Operator,
  RangeOperator,
  ScalarType,
  TextOperator,
} from "./spec.js";

/** No value has this type. The compiler's error shows its sentence, which explains the misuse. */
export interface Refused<Sentence extends string> {
  readonly "~refused": Sentence;
}

type OrderedOperator = EqualityOperator | RangeOperator;

/** The compiler's side of `SCALARS`: what a filter takes for each type. */
interface ScalarTypes {
  string: { value: string; operator: OrderedOperator | TextOperator };
  integer: { value: number | bigint; operator: OrderedOperator };
  number: { value: number | bigint; operator: OrderedOperator };
  boolean: { value: boolean; operator: EqualityOperator };
  date: { value: string | Date; operator: OrderedOperator };
  "date-time": { value: string | Date; operator: OrderedOperator };
  uuid: { value: string; operator: EqualityOperator };
  enum: { value: never; operator: EqualityOperator };
}

type ValueOfType<Type, Spec> = Spec extends {
  values: readonly (infer Member)[];
}
  ? Member
  : ScalarTypes[Type & ScalarType]["value"];

type ValueOf<Spec extends FieldSpec> = ValueOfType<
  Spec extends { items: infer Items } ? Items : Spec["type"],
  Spec
>;

type OperatorsOfType<Type> = Type extends ScalarType
  ? ScalarTypes[Type]["operator"]
  : ArrayOperator;

type OperatorsOf<Spec extends FieldSpec> = Spec extends {
  operators: readonly (infer Allowed)[];
}
  ? Allowed & Operator
  : Spec extends { order: "declared" }
    ? OrderedOperator
    : OperatorsOfType<Spec["type"]>;

/** Fields can be compared with each other when this is the same for both. */
type KindOf<Spec extends FieldSpec> = Spec extends {
  type: "enum";
  values: readonly (infer Member)[];
}
  ? Member extends string
    ? "text enum"
    : "number enum"
  : Spec["type"] extends "integer"
    ? "number"
    : Spec["type"];

type Filterable<Fields> = keyof {
  [
    Pointer in keyof Fields as Fields[Pointer] extends {
      operators: readonly [];
    }
      ? never
      : Pointer
  ]: 0;
};

type FieldsOfKind<Fields extends FieldSpecs, Kind> = {
  [Pointer in Filterable<Fields>]: KindOf<Fields[Pointer]> extends Kind
    ? Pointer
    : never;
}[Filterable<Fields>];

/** Another field as an operand: `{ gt: { field: "/cost" } }`. */
export interface OtherField<Pointer> {
  readonly field: Pointer;
}

type OperandInput<Name, Value, Nil, Other> = Name extends "in" | "nin"
  ? readonly (Value | Nil)[]
  : Name extends "hasAny" | "hasAll"
    ? readonly Value[]
    : Name extends "between" | "nbetween"
      ? readonly [Value, Value]
      : Name extends TextOperator | "has"
        ? Value
        : Value | Nil | OtherField<Other>;

type Article<Type> = Type extends "integer" | "enum" | "array" ? "an" : "a";

type WhyNot<Name extends string, Type extends string> =
  Name extends OperatorsOfType<Type>
    ? `the schema does not allow \`${Name}\` on this field`
    : `${Article<Type>} ${Type} has no \`${Name}\``;

/** What a filter may ask of one field. */
export type Condition<Type extends string, Allowed, Value, Nil, Other> = {
  [Name in Operator]?:
    | (Name extends Allowed
        ? OperandInput<Name, Value, Nil, Other>
        : Refused<WhyNot<Name, Type>>)
    | undefined;
} & {
  /** Whether the array has no items. A nil array is empty. */
  empty?:
    | ("has" extends Allowed
        ? boolean
        : Refused<
            Type extends "array"
              ? "the schema does not allow `empty` on this field"
              : WhyNot<"empty", Type>
          >)
    | undefined;
};

/** The conditions of a filter, by pointer. */
export type Conditions<Fields extends FieldSpecs> = {
  -readonly [Pointer in Filterable<Fields>]?:
    | (Fields[Pointer] extends Digits
        ? DigitsCondition<Fields, Pointer>
        : ConditionOn<Fields, Pointer, ValueOf<Fields[Pointer]>>)
    | undefined;
};

type ConditionOn<
  Fields extends FieldSpecs,
  Pointer extends keyof Fields,
  Value,
> = Condition<
  Fields[Pointer]["type"],
  OperatorsOf<Fields[Pointer]>,
  Value,
  Fields[Pointer] extends { nullable: true } ? null : never,
  // As text, so that an error lists the pointers and not the whole table of fields.
  `${FieldsOfKind<Fields, KindOf<Fields[Pointer]>> & string}`
>;

/** A field that a filter written by hand may give as a number or as text. `parse` gives only one of the two. */
type Digits =
  { readonly format: "decimal" | "int64" | "uint64" } | { readonly wide: true };

/** Joined to a field's spec, it says that the filter is never a result of `parse`. */
export interface ByHand {
  readonly "~byHand": true;
}

type DigitsCondition<
  Fields extends FieldSpecs,
  Pointer extends keyof Fields,
> = Fields[Pointer] extends ByHand
  ? ConditionOn<Fields, Pointer, string | number | bigint>
  : ConditionOn<Fields, Pointer, ValueOf<Fields[Pointer]>> & {
      /** Never set: it carries the type that `FilterInput` takes. */
      readonly "~input"?: ConditionOn<
        Fields,
        Pointer,
        string | number | bigint
      >;
    };

/** A filter as written by hand, where a decimal may be a number, and a 64-bit integer text. */
export type FilterInput<Filter> = Filter extends object
  ? "~input" extends keyof Filter
    ? NonNullable<Filter["~input" & keyof Filter]>
    : "eq" extends keyof Filter
      ? Filter
      : { [Key in keyof Filter]: FilterInput<Filter[Key]> }
  : Filter;

/** What a method takes as a filter of the resource. */
export type FilterOf<Types extends ResourceTypes> = Types["input"] extends {
  filter?: infer Filter;
}
  ? NonNullable<Filter>
  : Types["filter"];

export interface Groups<Filter> {
  /** All of these hold. */
  and?: readonly Filter[] | undefined;
  /** At least one of these holds. */
  or?: readonly Filter[] | undefined;
  /** Exactly the rows that this filter does not match. */
  not?: Filter | undefined;
}

export type SortClause<Field extends string> =
  Field | `${Field}:asc` | `${Field}:desc`;

/** The members that every resource's query has. */
export interface Query<
  Name extends string = string,
  SortField extends string = string,
> {
  /** Never set. It keeps one resource's query from compiling as another's. */
  readonly "~resource"?: Name;
  readonly sort: readonly SortClause<SortField>[];
  readonly limit: number;
  /** Rows to pass over. At most one of `offset`, `after` and `before`. */
  readonly offset?: number;
  /** A page's `next`. */
  readonly after?: string;
  /** A page's `prev`. */
  readonly before?: string;
  /** Whether the page should have a `total`. */
  readonly count?: boolean;
}

/** A query as written by hand: every member is optional, and `sort` may be an `Order`. */
export type QueryInput<Parsed, SortField extends string, Filter = never> = {
  -readonly [Key in keyof Parsed]?:
    | (Key extends "filter"
        ? [Filter] extends [never]
          ? Parsed[Key]
          : Filter
        : Parsed[Key])
    | (Key extends "sort" ? OrderOf<SortField> : never)
    | (Key extends "after" | "before" ? null : never)
    | undefined;
};

/** What `fields` tells of each field, for building controls. */
export type FieldInfos<Fields extends FieldSpecs> = {
  readonly [Pointer in keyof Fields]: Omit<
    Fields[Pointer],
    "nullable" | "sortable" | "operators"
  > & {
    readonly nullable: boolean;
    readonly sortable: boolean;
    readonly operators: readonly OperatorsOf<Fields[Pointer]>[];
  };
};

/** The names that tie a resource's types together. */
export interface ResourceTypes {
  readonly record: unknown;
  readonly fields: FieldSpecs;
  readonly sortField: string;
  readonly filter: object;
  readonly query: Query;
  readonly input: object;
}

/** A field, or an object or relation that holds some. */
export type PointerOf<Types extends ResourceTypes> = Types extends {
  pointer: infer Path;
}
  ? Path & string
  : Types["query"] extends { fields?: readonly (infer Pointer)[] }
    ? Pointer & string
    : string;

export interface Page<Row> {
  readonly data: Row[];
  /** The cursor to send as `after`, or null on the last page. */
  readonly next: string | null;
  /** The cursor to send as `before`, or null on the first page. */
  readonly prev: string | null;
  /** How many rows match in all, when the query has `count`. */
  readonly total?: number;
}
