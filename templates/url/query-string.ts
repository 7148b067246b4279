// Reads and writes query strings without a schema.

export {
  queryString as default,
  type Stringifiable,
  type StringifiableRecord,
} from "./query-string/drop-in.js";
export {
  escapeText as escape,
  unescapeText as unescape,
} from "./query-string/encoders.js";
export type {
  QueryStringOptions as Options,
  QueryStringOptions as ParseOptions,
  QueryStringOptions as StringifyOptions,
} from "./query-string/option-types.js";
export {
  parse,
  type FlatQuery,
  type ParsedQuery,
} from "./query-string/parse.js";
export {
  decodeQuery as decode,
  encodeQuery as encode,
  prefixQuery as prefix,
} from "./query-string/positional.js";
export {
  exclude,
  pick,
  stringifyUrl,
  type UrlObject,
} from "./query-string/rewrite.js";
export { stringify } from "./query-string/stringify.js";
export {
  append,
  extract,
  parseUrl,
  type ParsedUrl,
} from "./query-string/urls.js";
