import type { Refused } from "../../query/types.js";
import type { Param } from "../../url/params/param.js";
import type { ParamConfig, InputOf, ConfigValue } from "../params/config.js";
import type { SetQuery } from "../use-slice.js";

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

/** A name with no param is text. */
type Decoded<Params, Name> = Name extends keyof Params
  ? Params[Name] extends Param<never, infer Value>
    ? Value
    : never
  : string | undefined;

type Encodable<Params, Name> = Name extends keyof Params
  ? Params[Name] extends Param<infer Input, unknown>
    ? NonNullable<Input>
    : never
  : string;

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

/** `{}` would take any member without complaint. */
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

  /** The path and query string. Throws a `QueryError` on a value that they cannot hold. */
  readonly link: [Needed<Pattern>] extends [never]
    ? (
        params?: Closed<PathInputs<Pattern, Params>>,
        query?: Closed<InputOf<Given>>,
      ) => string
    : (
        params: PathInputs<Pattern, Params>,
        query?: Closed<InputOf<Given>>,
      ) => string;

  /** Null for another route's path or URL, and for one with a faulty parameter. */
  readonly matchPath: (url: string) => RouteMatch<Pattern, Params> | null;

  /** `matchPath` of the current path. */
  readonly useMatch: () => RouteMatch<Pattern, Params> | null;

  /**
   * The path's parameters, here or on a page beneath, and the query. The former are
   * undefined if the path is faulty.
   */
  readonly useParams: () => Partial<PathValues<Pattern, Params>> & {
    readonly queryParams: ConfigValue<Given>;
    readonly setQueryParams: SetQuery<ConfigValue<Given>, InputOf<Given>>;
  };
}
