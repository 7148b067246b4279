import type { Refused } from "../../query/types.js";
import type { Param } from "../../url/params/param.js";
import type { ParamConfig, InputOf, ConfigValue } from "../params/config.js";
import type { SetParams } from "../params/options.js";

type Segments<Pattern> = Pattern extends `${infer First}/${infer Rest}`
  ? First | Segments<Rest>
  : Pattern;

type RequiredName<Segment> = Segment extends `:${string}?`
  ? never
  : Segment extends `:${infer Name}`
    ? Name
    : never;

type OptionalName<Segment> = Segment extends `:${infer Name}?`
  ? Name
  : Segment & "*";

type Needed<Pattern> = RequiredName<Segments<Pattern>>;
type Optional<Pattern> = OptionalName<Segments<Pattern>>;

/** Params for some of a pattern's names, and for nothing else. */
export type PathParams<Pattern extends string, Params> = {
  readonly [Name in keyof Params]: Name extends
    Needed<Pattern> | Optional<Pattern>
    ? Param<never, unknown>
    : Refused<`${Pattern} has no :${Name & string}`>;
};

/** The value of a path parameter. One that was given no param is read as text. */
type Decoded<Params, Name> = Name extends keyof Params
  ? Params[Name] extends Param<never, infer Value>
    ? Value
    : never
  : string | undefined;

type Encodable<Params, Name> = Name extends keyof Params
  ? Params[Name] extends Param<infer Input, unknown>
    ? NonNullable<Input>
    : never
  : string | number;

type Flat<Members> = { [Name in keyof Members]: Members[Name] } & {};

type PathValues<Pattern, Params> = Flat<
  { [Name in Needed<Pattern>]: NonNullable<Decoded<Params, Name>> } & {
    [Name in Optional<Pattern>]: Decoded<Params, Name>;
  }
>;

type PathInputs<Pattern, Params> = Flat<
  { [Name in Needed<Pattern>]: Encodable<Params, Name> } & {
    [Name in Optional<Pattern>]?: Encodable<Params, Name> | undefined;
  }
>;

/** The type `{}` accepts any object, so an empty set of members becomes a type that accepts none. */
type Closed<Members> = [keyof Members] extends [never]
  ? Record<string, never>
  : Members;

export interface RouteMatch<Pattern extends string, Params> {
  readonly params: PathValues<Pattern, Params>;
  readonly pathname: string;
  readonly pattern: Pattern;
}

export interface Route<
  Pattern extends string,
  Params,
  Given extends ParamConfig,
> {
  /** The pattern, for the router. */
  readonly route: Pattern;
  /** The same. */
  readonly pattern: Pattern;

  /**
   * The path and query string. Throws a `QueryError` on a value that they cannot hold.
   *
   * ```ts
   * shelf.link({ id: 7 }, { limit: 5 }); // "/shelves/7?limit=5"
   * ```
   */
  readonly link: [Needed<Pattern>] extends [never]
    ? (
        params?: Closed<PathInputs<Pattern, Params>>,
        query?: Closed<InputOf<Given>>,
      ) => string
    : (
        params: PathInputs<Pattern, Params>,
        query?: Closed<InputOf<Given>>,
      ) => string;

  /**
   * Reads a path or URL. Null if it is another route's, or has a faulty parameter.
   *
   * ```ts
   * shelf.matchPath("/shelves/7")?.params; // { id: 7 }
   * ```
   */
  readonly matchPath: (url: string) => RouteMatch<Pattern, Params> | null;

  /** `matchPath` of the current path. */
  readonly useMatch: () => RouteMatch<Pattern, Params> | null;

  /**
   * The path's parameters and the query, on this page or one beneath it. The path's parameters
   * are undefined if the path is faulty.
   *
   * ```ts
   * const { id, queryParams } = shelf.useParams(); // At /shelves/7?limit=5: 7, and limit 5
   * ```
   */
  readonly useParams: () => Partial<PathValues<Pattern, Params>> & {
    readonly queryParams: ConfigValue<Given>;
    readonly setQueryParams: SetParams<ConfigValue<Given>, InputOf<Given>>;
  };
}
