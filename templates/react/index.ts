export { QueryParamProvider } from "./provider.js";
export {
  QueryParams,
  withQueryParams,
  type QueryProps,
} from "./params/query-params.js";
export { createRoute } from "./routes/route.js";
export type { Adapter } from "./context.js";
export { QueryParam, UrlQuery } from "./params/url-query.js";
export { useQueryParam, useQueryParams } from "./params/use-query-params.js";
export type {
  QueryOptions,
  SetQuery,
  UpdateType,
} from "../url/store/slice-state.js";
