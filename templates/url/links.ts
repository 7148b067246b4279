import type { Contract } from "../query/contract.js";
import type { CheckedQuery } from "../query/checked-query.js";
import type { Page } from "../query/types.js";
import { readPlan, type Style } from "./styles/style.js";
import { readPairs, replacePairs, splitUrl, writePairs } from "./text.js";

/** URLs that are safe to put in a `Link` header. */
export interface Links {
  self: string;
  /** Null on the last page. */
  next: string | null;
  /** Null on the first page. */
  prev: string | null;
}

/** Only the page's position changes: every other parameter stays as the client typed it. */
export function makeLinks(
  contract: Contract,
  style: Style,
  url: string,
  page: Page<unknown>,
): Links {
  // In a `Link` header, `>` would end the URL, and a line break the header.
  const self = url
    .replace(/[\ud800-\udfff]/gu, "\ufffd")
    .replace(/[^!-~]+|["<>]/g, encodeURI);
  const { path, search, hash } = splitUrl(self);
  const link = (position: Partial<CheckedQuery>): string => {
    const own = writePairs(style.write(position, contract));
    return `${path}?${replacePairs(search, (name) => style.positions.includes(name), own)}${hash}`;
  };
  const { data, next, prev, total } = page;
  if (contract.key.length > 0) {
    return {
      self,
      next: next ? link({ after: next }) : null,
      prev: prev ? link({ before: prev }) : null,
    };
  }
  const {
    limit,
    offset = 0,
    cursor = [offset],
    before,
  } = readPlan(contract, style, readPairs(search, style.owns), []);
  const start = (cursor[0] as number) - (before ? data.length : 0);
  const end = start + data.length;
  // An application may build a page with no cursors. If that page is full, assume that more follow.
  const more = next || (!prev && data.length === limit && end !== total);
  return {
    self,
    next: more ? link({ offset: end }) : null,
    prev:
      start > 0 ? link(start > limit ? { offset: start - limit } : {}) : null,
  };
}
