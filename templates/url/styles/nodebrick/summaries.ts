// `options={facets:{genre,author/name},stats:{price}}`.

import type { SummaryMember } from "../../../query/checked-query.js";
import { checkSummary } from "../../../query/summaries/members.js";
import { attempt } from "../../result.js";
import { claimAs } from "../named-members.js";
import type { QueryDraft, Style, StyleWriter } from "../style.js";
import { queryWithSummaries, SUMMARY_MEMBERS } from "../summaries.js";
import { isBare, readSections } from "./sections.js";
import { naming } from "./spelling.js";
import { nodebrickStyle, readNodebrick, writeNodebrick } from "./style.js";
import { misshapen, within, type SectionEntry } from "./syntax.js";

export function nodebrickWith(members: readonly SummaryMember[]): Style {
  function readAll(draft: QueryDraft, sections: readonly SectionEntry[]) {
    for (const section of sections) {
      const member = members.find((one) => one === section.name);
      if (!member) readSections(draft, [section]);
      else
        attempt(draft.ignored, "options", () =>
          within(section, () => readSummary(draft, member, section)),
        );
    }
  }
  return {
    ...nodebrickStyle,
    read: (draft, pairs) => readNodebrick(draft, pairs, readAll),
    write: writeNodebrickSummaries,
    queryIn: queryWithSummaries(nodebrickStyle, members),
  };
}

function readSummary(
  draft: QueryDraft,
  member: SummaryMember,
  section: SectionEntry,
): void {
  if (!section.entries) throw misshapen(section, '":{…}"');
  claimAs(draft, member, member);
  const names = section.entries.map((entry) => {
    if (!isBare(entry)) throw misshapen(entry, '",", "(" or "}"');
    return entry.name;
  });
  draft.plan[member] = checkSummary(
    draft.contract,
    member,
    names,
    naming.spell,
  );
}

export const writeNodebrickSummaries: StyleWriter = (plan, contract) =>
  writeNodebrick(
    plan,
    contract,
    SUMMARY_MEMBERS.filter((member) => plan[member]).map(
      (member) => `${member}:{${plan[member]!.map(naming.spell).join()}}`,
    ),
  );
