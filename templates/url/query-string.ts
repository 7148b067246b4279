// Reads and writes query strings without a schema.

export type { QueryStringOptions as Options } from "./query-string/options.js";
export {
  parse,
  type FlatQuery,
  type ParsedQuery,
} from "./query-string/parse.js";
export { stringify } from "./query-string/stringify.js";
export { append, extract, parseUrl } from "./query-string/urls.js";
