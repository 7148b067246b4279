import type { CheckedQuery } from "../query/checked-query.js";
import type { Contract } from "../query/contract.js";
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

type Position = Partial<CheckedQuery> | null;

/** Where the pages after and before a page start. `search` is the query string that gave it. */
export type Neighbours = (
  page: Page<unknown>,
  contract: Contract,
  style: Style,
  search: string,
) => [next: Position, prev: Position];

/** Only the page's position changes: every other parameter stays as the client typed it. */
export function makeLinks(
  contract: Contract,
  style: Style,
  url: string,
  page: Page<unknown>,
  neighbours: Neighbours = neighboursByCursor,
): Links {
  // In a `Link` header, `>` would end the URL, and a line break the header.
  const self = url
    .replace(/[\ud800-\udfff]/gu, "\ufffd")
    .replace(/[^!-~]+|["<>]/g, encodeURI);
  const { path, search, hash } = splitUrl(self);
  const link = (position: Position) =>
    position &&
    `${path}?${replacePairs(search, (name) => style.positions.includes(name), writePairs(style.write(position, contract)))}${hash}`;
  const [next, prev] = neighbours(page, contract, style, search);
  return { self, next: link(next), prev: link(prev) };
}

const neighboursByCursor: Neighbours = ({ next, prev }) => [
  next ? { after: next } : null,
  prev ? { before: prev } : null,
];

/** A resource with no key passes this to `defineResource`, so that no other bundle has it. */
export const neighboursByOffset: Neighbours = (
  page,
  contract,
  style,
  search,
) => {
  const { data, next, prev, total } = page;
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
  return [
    more ? { offset: end } : null,
    start > limit ? { offset: start - limit } : start > 0 ? {} : null,
  ];
};
