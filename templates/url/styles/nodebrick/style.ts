// nodebrick: `options={fields:{id,title},filters:{price:$lt_20},sort:{price:DESC}}&limit=20`.

import type { CheckedQuery } from "../../../query/checked-query.js";
import type { Contract } from "../../../query/contract.js";
import { CURSOR_PREFIX } from "../../../query/cursor.js";
import { ParserError, StringifyError } from "../../../query/errors.js";
import { show } from "../../../query/messages.js";
import {
  checkOneStart,
  checkRequiredAs,
  readPaging,
} from "../named-members.js";
import { findParsedQuery } from "../parsed-query.js";
import { attempt } from "../../result.js";
import type { QueryDraft, Style } from "../style.js";
import type { Pair } from "../../text.js";
import { cursorForKey } from "./bare-key.js";
import { readSections, writeSections } from "./sections.js";
import { naming } from "./spelling.js";
import { readOptions } from "./syntax.js";

type PageMember = "limit" | "offset" | "after" | "before" | "count";

const PAGING = /* @__PURE__ */ new Map<string, PageMember>([
  ["limit", "limit"],
  ["start", "offset"],
  ["after", "after"],
  ["before", "before"],
  ["count", "count"],
]);

const SECTION_EXAMPLES: Readonly<Record<string, string>> = {
  sort: "sort:{name:DESC}",
  filter: "filters:{…}",
  search: "search:…",
};

export const nodebrickStyle: Style = {
  // The style owns `options[filters]=…` so that it can refuse it. Ignoring it would return every row.
  owns: (name) =>
    name === "options" || PAGING.has(name) || name.startsWith("options["),
  positions: ["start", "after", "before"],

  example(meant) {
    if (meant[0] === "/")
      return `options={filters:{${naming.spell(meant)}:$eq_…}}`;
    const paging = [...PAGING].find(([, member]) => member === meant);
    if (paging) return `${paging[0]}=…`;
    return `options={${SECTION_EXAMPLES[meant] ?? meant + ":{…}"}}`;
  },

  read: readNodebrick,
  write: writeNodebrick,
  queryIn: (values) => findParsedQuery(nodebrickStyle.owns, values),
};

/** `readAll` reads the sections of `options`. */
export function readNodebrick(
  draft: QueryDraft,
  pairs: readonly Pair[],
  readAll = readSections,
): void {
  for (const [name, text] of pairs) {
    attempt(draft.ignored, name, () => {
      const member = PAGING.get(name);
      if (member) readPaging(draft, member, name, text ?? "");
      else if (name === "options") readAll(draft, readOptions(text ?? ""));
      else throw new ParserError(`Expected options={…}, not ${show(name)}.`);
    });
  }
  checkOneStart(draft);
  readBareKey(draft, "after");
  readBareKey(draft, "before");
  checkRequiredAs(naming, draft, "options");
}

export function writeNodebrick(
  plan: Partial<CheckedQuery>,
  _?: Contract,
  further: readonly string[] = [],
): Pair[] {
  if (plan.includedFields)
    throw new StringifyError(
      "Only the jsonapi style has includedFields.",
      "includedFields",
    );
  const sections = writeSections(plan).concat(further).join();
  const pairs: Pair[] = sections ? [["options", `{${sections}}`]] : [];
  for (const [name, member] of PAGING)
    if (plan[member] !== undefined) pairs.push([name, String(plan[member])]);
  return pairs;
}

/** Turns `after=42` into a cursor. That needs the sort, so it is done last. */
function readBareKey(
  { contract, plan, ignored }: QueryDraft,
  member: "after" | "before",
): void {
  const text = plan[member];
  if (text === undefined) return;
  if (contract.key.length === 0 || text.startsWith(CURSOR_PREFIX)) return;
  plan[member] = undefined;
  attempt(ignored, member, () => {
    plan[member] = cursorForKey(contract, plan.sort, member, text);
  });
}
