// The `page[…]` parameters: by number, by offset, and by JSON:API's cursor profile.

import { ParserError } from "../../../query/errors.js";
import { readNumber } from "../../../query/literals.js";
import { invalid, oneOf, show } from "../../../query/messages.js";
import type {
  QueryMember,
  CheckedQuery,
} from "../../../query/checked-query.js";
import { checkOneStart, claimAs, readPaging } from "../named-members.js";
import { attempt } from "../../result.js";
import type { QueryDraft } from "../style.js";
import type { Pair } from "../../text.js";
import { PageRangeError, PageSizeError } from "./errors.js";

const NUMBER = "page[number]";

const MEMBERS = /* @__PURE__ */ new Map<string, QueryMember>([
  ["page[size]", "limit"],
  [NUMBER, "offset"],
  ["page[limit]", "limit"],
  ["page[offset]", "offset"],
  ["page[after]", "after"],
  ["page[before]", "before"],
  ["page[count]", "count"],
]);

export function readPage(
  draft: QueryDraft,
  pairs: readonly Readonly<Pair>[],
): void {
  const { ignored } = draft;
  for (const [name, text] of pairs) {
    if (name !== NUMBER)
      attempt(ignored, name, () => readParameter(draft, name, text ?? ""));
  }
  // The page number is read last, because its offset depends on the page size.
  for (const [name, text] of pairs) {
    if (name === NUMBER && text)
      attempt(ignored, name, () => readPageNumber(draft, text));
  }
  checkOneStart(draft, PageRangeError);
}

function readParameter(draft: QueryDraft, name: string, text: string): void {
  const member = MEMBERS.get(name);
  if (!member)
    throw new ParserError(
      `Expected ${oneOf([...MEMBERS.keys()])}, not ${show(name)}.`,
    );
  const { max } = draft.contract.spec.limit;
  if (member === "limit" && +text > max) throw new PageSizeError(max);
  readPaging(draft, member, name, text);
}

function readPageNumber(draft: QueryDraft, text: string): void {
  claimAs(draft, "offset", NUMBER);
  const number = readNumber(text);
  const last = Math.floor(Number.MAX_SAFE_INTEGER / draft.plan.limit);
  if (typeof number !== "number" || number % 1 || number < 1 || number > last)
    throw invalid(NUMBER, "a whole number from 1", number);
  draft.plan.offset = (number - 1) * draft.plan.limit || undefined;
}

export function writePage(plan: Partial<CheckedQuery>): Pair[] {
  const size = plan.offset ? "limit" : "size";
  return (["limit", "offset", "after", "before", "count"] as const)
    .filter((member) => plan[member] !== undefined)
    .map((member) => [
      `page[${member === "limit" ? size : member}]`,
      String(plan[member]),
    ]);
}
