import { invalid } from "../../query/messages.js";
import { StringParam } from "../../url/params/built-in.js";
import { named, own, readParam } from "../../url/params/maps.js";
import {
  encodeWith,
  type Param,
  type ParamMap,
} from "../../url/params/param.js";
import { toResult } from "../../url/result.js";
import { toAddress } from "../../url/store/address.js";
import { toSlice, type ParamConfig } from "../params/config.js";
import { useQueryParams } from "../params/use-query-params.js";
import { fillPattern, matchPattern, readPattern } from "./pattern.js";
import type { PathParams, Route } from "./types.js";
import { usePathValue } from "./use-pathname.js";

type RouteValues = Record<string, unknown>;
type Nothing = Record<never, never>;

/** For a name with no param. A link takes a number for it too, since ids often are numbers. */
const SegmentParam: Param<string | number, unknown> = {
  encode: (value, name) =>
    StringParam.encode(
      (Number.isFinite(value) ? String(value) : value) as string,
      name,
    ),
  decode: (text) => text,
};

/** A route's query is only what it declares, whatever the providers add for other hooks. */
const OWN_PARAMS = { includeKnownParams: false, includeAllParams: false };

/**
 * One definition of a page's URL, for the router, for links and for the page itself.
 *
 * ```ts
 * const shelf = createRoute("/shelves/:id", { id: NumberParam }, book);
 * shelf.link({ id: 7 }, { sort: ["/price"] }); // "/shelves/7?sort=/price"
 * ```
 */
export function createRoute<
  Pattern extends string,
  Params extends PathParams<Pattern, Params> = Nothing,
  Given extends ParamConfig = Nothing,
>(
  pattern: Pattern,
  params?: Params,
  query?: Given,
): Route<Pattern, Params, Given> {
  const segments = readPattern(pattern);
  const config: ParamConfig = query ?? {};
  const slice = toSlice(config);
  const members = segments
    .filter((segment) => segment.named)
    .map(({ text: name }) => ({
      name,
      param: (own((params ?? {}) as ParamMap, name) ??
        SegmentParam) as Param<unknown>,
    }));

  /** Null if the path is another route's, or a param refuses its part of it. */
  function read(pathname: string, whole: boolean): RouteValues | null {
    const texts = matchPattern(segments, pathname, whole);
    if (!texts) return null;
    return toResult(() =>
      Object.fromEntries(
        members.map(({ name, param }) => [
          name,
          readParam(param, texts.get(name), name),
        ]),
      ),
    ).value;
  }

  function matchPath(url: string) {
    const { pathname } = toAddress(url);
    const values = read(pathname, true);
    return values && { params: values, pathname, pattern };
  }

  const readLeading = (pathname: string) => read(pathname, false);

  const route = {
    route: pattern,
    pattern,
    link(values: RouteValues = {}, input: object = {}) {
      const texts = members.map(({ name, param }): [string, string] => {
        const value = own(values, name);
        if (value === undefined) return [name, ""];
        const text = named(name, () => encodeWith(param, value, name)) ?? "";
        if (typeof text !== "string") throw invalid(name, "one value", value);
        return [name, text];
      });
      const search = slice.write(input);
      return fillPattern(segments, new Map(texts)) + (search && "?" + search);
    },
    matchPath,
    useMatch: () => usePathValue(matchPath),
    useParams() {
      const [queryParams, setQueryParams] = useQueryParams(config, OWN_PARAMS);
      return { ...usePathValue(readLeading), queryParams, setQueryParams };
    },
  };
  // The types are derived from the pattern's text, and the compiler cannot check this object against them.
  return route as unknown as Route<Pattern, Params, Given>;
}
