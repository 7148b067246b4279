import type { Contract } from "../query/contract.js";
import type { CheckedQuery } from "../query/checked-query.js";
import type { Page } from "../query/types.js";
import { readPlan, type Style } from "./styles/style.js";
import { readPairs, replacePairs, splitUrl, writePairs } from "./text.js";

export interface Links {
  self: string;
  next: string | null;
  prev: string | null;
}

/** Only the page's position changes: every other parameter stays as the client typed it. */
export function makeLinks(
  contract: Contract,
  style: Style,
  url: string,
  page: Page<unknown>,
): Links {
  const { path, search, hash } = splitUrl(url);
  const link = (position: Partial<CheckedQuery>): string => {
    const own = writePairs(style.write(position, contract));
    return `${path}?${replacePairs(search, (name) => style.positions.includes(name), own)}${hash}`;
  };
  if (contract.key.length > 0) {
    return {
      self: url,
      next: page.next ? link({ after: page.next }) : null,
      prev: page.prev ? link({ before: page.prev }) : null,
    };
  }
  const { limit, offset = 0 } = readPlan(
    contract,
    style,
    readPairs(search, style.owns),
    [],
  );
  const more = page.data.length === limit && offset + limit !== page.total;
  return {
    self: url,
    next: more ? link({ offset: offset + limit }) : null,
    prev:
      offset > 0
        ? link(offset > limit ? { offset: offset - limit } : {})
        : null,
  };
}
