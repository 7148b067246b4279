// Compiled by types.slow.test.js, and never run.

import { WindowHistoryAdapter } from "use-query-params/adapters/window/index.js";
import useLists, {
  BooleanParam,
  createEnumArrayParam,
  createEnumParam,
  createRoute,
  decodeDelimitedArray,
  encodeDelimitedArray,
  encodeQueryParams,
  NumberParam,
  QueryParamProvider,
  RequiredNumberParam,
  StringParam,
  updateInLocation,
  useQueryParam,
  useQueryParams,
  withDefault,
  withQueryParamsMapped,
  type DecodedValueMap,
  type QueryParamConfig,
  type QueryParamOptions,
  type UrlUpdateType,
} from "./generated/runtime/react/index.js";
import queryString, {
  append,
  decode,
  parse,
  stringify,
  type ParsedQuery,
  type ParseOptions,
} from "./generated/runtime/url/query-string.js";

const params = { page: withDefault(NumberParam, 1), used: BooleanParam };
const options: QueryParamOptions = {
  params,
  searchStringToObject: queryString.parse,
  objectToSearchString: queryString.stringify,
  enableBatching: true,
};
export const app = (
  <QueryParamProvider adapter={WindowHistoryAdapter} options={options} />
);

const CommaParam = {
  encode: (items: string[] | null | undefined) =>
    encodeDelimitedArray(items, ","),
  decode: (text: string | string[] | null | undefined) =>
    decodeDelimitedArray(text, ","),
};
const DayParam: QueryParamConfig<Date> = {
  encode: (day) => day.toISOString(),
  decode: (text) => new Date(String(text)),
  equals: (a, b) => +a === +b,
  default: new Date(0),
};

export function useAll(updateType: UrlUpdateType): unknown[] {
  const [own, setOwn] = useQueryParams({
    order: withDefault(createEnumParam(["asc", "desc"]), "asc"),
    genres: createEnumArrayParam(["sf", "crime"]),
    tags: CommaParam,
    day: DayParam,
  });
  setOwn({ order: "desc", tags: ["a"] }, updateType);
  // @ts-expect-error: no such member
  setOwn({ genres: ["poetry"] });
  const order: "asc" | "desc" = own.order;

  const all: DecodedValueMap<typeof params> =
    useQueryParams<typeof params>()[0];
  const some = useQueryParams<Pick<typeof params, "page">>(["page"])[0];
  const [mixed] = useQueryParams({ q: StringParam, page: "inherit" });
  const q: string | null | undefined = mixed.q;
  useQueryParam("q", StringParam)[1]("a", { replace: true });

  const [lists, setLists] = useLists<{ genre: string }>();
  setLists((now) => ({ ...now, genre: "sf" }), true);
  // @ts-expect-error: no such name
  void lists.tag;
  const named: string[] = useQueryParams<{ genre: string }>()[0].genre;
  return [order, all, some.page + 1, q, mixed.page, lists.genre[0], named];
}

export const Pager = withQueryParamsMapped(
  params,
  ({ page }) => ({ page }),
  (props: { page: number; label: string }) => props.label + props.page,
);
export const pager = <Pager label="Page" />;

createRoute("/shelves/:id").link({ id: 7 });
export const id: number | undefined = createRoute("/shelves/:id", {
  id: RequiredNumberParam,
}).matchPath("/shelves/7")?.params.id;

const parseOptions: ParseOptions = {
  types: { n: (text) => +text, a: "string[]" },
};
export const texts: ParsedQuery<string> = queryString.parse("a=1");
export const url = queryString.stringifyUrl(
  queryString.parseUrl("/", parseOptions),
);
queryString.pick(url, (name, value) => name === "a" || value === 2, {
  parseNumbers: true,
});
updateInLocation(
  encodeQueryParams(params, { page: 2 }),
  { search: "" },
  stringify,
  parse,
);
append(url, null);
decode("a:1", ";", ":");
// @ts-expect-error: no such option
stringify({}, { skipNulls: true });
