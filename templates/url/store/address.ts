import { splitUrl } from "../text.js";
import type { UrlPlace } from "./search-store.js";

export interface Address extends UrlPlace {
  readonly hash: string;
}

/** Splits a whole URL, a path or a query string. Unlike `new URL`, it never throws on bad input. */
export function toAddress(url: string, defaultPath = "/"): Address {
  const { path, search, hash } = splitUrl(url);
  return {
    pathname: path
      ? path.replace(/^[a-z][\w+.-]*:\/\/[^/]*\/?/i, "/")
      : defaultPath,
    search: search && "?" + search,
    hash,
  };
}
