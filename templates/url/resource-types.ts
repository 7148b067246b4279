import type { Contracted, Narrowing } from "../query/contract.js";
import type { Order } from "../query/order.js";
import type { NearFields } from "../query/relations/types.js";
import type { SortLiteral } from "../query/sort-literal.js";
import type { FieldSpecs } from "../query/spec.js";
import type {
  FilterOf,
  FieldInfos,
  Page,
  PointerOf,
  ResourceTypes,
} from "../query/types.js";
import type { Codec } from "./codec.js";
import type { Input, ReadingOptions } from "./input.js";
import type { Links } from "./links.js";
import type { LenientResult, Result, StandardSchema } from "./result.js";

type OrderFor<Types extends ResourceTypes> = Order<
  Types["sortField"],
  Types["sortField"]
>;

/**
 * A URL's parameters, as a framework parses them. A list that is written out, such as
 * `sort: ["/prize"]`, is not taken for these, so the compiler checks it as part of a query.
 */
type UrlParameters = Record<string, string | string[]> & {
  [Name in "sort" | "fields" | "include"]?: string | (string[] & { 0?: never });
};

export interface ParseOptions<Pointer extends string = string>
  extends Narrowing<Pointer>, ReadingOptions {}

export interface Resource<Types extends ResourceTypes>
  extends Contracted<Types>, Codec<Types["query"], Types["input"]> {
  /**
   * Reads a request's query and fills in the defaults. Never throws. Unless `strict`, it passes
   * over parameters that are not its own.
   *
   * ```ts
   * book.parse("/books?sort=/price:desc&limit=5").value;
   * // { sort: ["/price:desc"], filter: {}, limit: 5 }
   * ```
   */
  parse(
    input: Input,
    options: ParseOptions<PointerOf<Types>> & { lenient: true },
  ): LenientResult<Types["query"]>;
  parse(
    input: Input,
    options?: ParseOptions<PointerOf<Types>>,
  ): Result<Types["query"]>;

  /**
   * The query string, without `?` or defaults. Throws a `QueryError` on what `parse` would refuse.
   *
   * ```ts
   * book.stringify({ sort: ["/price"], limit: 5 }); // "sort=/price&limit=5"
   * ```
   */
  stringify(query: Types["input"]): string;

  /**
   * Reads a sort expression into an `Order`. Never throws.
   *
   * ```ts
   * book.parseSort("/price:desc").value?.value[0]?.direction; // "desc"
   * ```
   */
  parseSort(
    text: string,
    options?: Narrowing<PointerOf<Types>>,
  ): Result<OrderFor<Types>>;

  /**
   * Reads a filter expression. Never throws.
   *
   * ```ts
   * book.parseFilter("/price lt 20").value; // { "/price": { lt: 20 } }
   * ```
   */
  parseFilter(
    text: string,
    options?: Narrowing<PointerOf<Types>>,
  ): Result<Types["filter"]>;

  /**
   * The expression that `parseFilter` reads back.
   *
   * ```ts
   * book.formatFilter({ "/price": { lt: 20 } }); // "/price lt 20"
   * ```
   */
  formatFilter(filter: FilterOf<Types>): string;

  /**
   * Makes an `Order` that can hold only this resource's sortable fields.
   *
   * ```ts
   * book.sort.desc("/price").asc("/title").toString(); // "/price:desc,/title"
   * book.sort.of("/price:desc,/title").value.length; // 2
   * ```
   */
  readonly sort: {
    asc(field: Types["sortField"]): OrderFor<Types>;
    desc(field: Types["sortField"]): OrderFor<Types>;
    of<Text extends string>(
      text: SortLiteral<Text, Types["sortField"]>,
    ): OrderFor<Types>;
  };

  /**
   * The URLs of a page and its neighbours, absolute if `url` is.
   *
   * ```ts
   * book.links("/books?limit=5", page);
   * // { self: "/books?limit=5", next: "/books?limit=5&after=c1_…", prev: null }
   * ```
   */
  links(url: string | { readonly href: string }, page: Page<unknown>): Links;

  /**
   * Each field's type, operators and enum values, by pointer.
   *
   * ```ts
   * book.fields["/genre"].operators; // ["eq", "neq", "in", "nin"]
   * ```
   */
  readonly fields: FieldInfos<Extract<NearFields<Types>, FieldSpecs>>;

  /** For validators and routers. It takes a URL's parameters, or a query. */
  readonly "~standard": StandardSchema<
    Types["query"],
    Types["input"] | UrlParameters
  >;
}
