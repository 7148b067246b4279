import { splitUrl } from "../url/text.js";
import type { UrlPlace } from "./store.js";

export interface Address extends UrlPlace {
  readonly hash: string;
}

/** The parts of a whole URL, a path or a query string. Never throws: a client may have sent it. */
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
