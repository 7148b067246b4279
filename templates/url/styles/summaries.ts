// `facets` and `stats` in the styles that give each a parameter of its own.

import type { SummaryMember } from "../../query/checked-query.js";
import { forEachItem } from "../../query/pointer.js";
import { checkSummary } from "../../query/summaries/members.js";
import { attempt } from "../result.js";
import type { Pair } from "../text.js";
import { claimList } from "./named-members.js";
import type { Style, StyleWriter } from "./style.js";

export const SUMMARY_MEMBERS: readonly SummaryMember[] = ["facets", "stats"];

/** How a style names the parameters, and the fields in them. */
export interface SummarySyntax {
  readonly parameter: (member: SummaryMember) => string;
  readonly spell: (pointer: string) => string;
}

export function writeSummaries(
  { parameter, spell }: SummarySyntax,
  plan: Parameters<StyleWriter>[0],
): Pair[] {
  return SUMMARY_MEMBERS.filter((member) => plan[member]).map((member) => [
    parameter(member),
    plan[member]!.map(spell).join(),
  ]);
}

/** The style, also reading the parameters of these members. */
export function withSummaries(
  style: Style,
  syntax: SummarySyntax,
  members: readonly SummaryMember[],
): Style {
  const memberOf = (name: string) =>
    members.find((member) => syntax.parameter(member) === name);
  return {
    ...style,
    owns: (name) => !!memberOf(name) || style.owns(name),
    read(draft, pairs) {
      for (const [name, text] of pairs) {
        const member = memberOf(name);
        if (!member) continue;
        attempt(draft.ignored, name, () => {
          if (!claimList(draft, member, name, text ?? "")) return;
          const names: string[] = [];
          forEachItem(text ?? "", (item) => names.push(item));
          draft.plan[member] = checkSummary(
            draft.contract,
            member,
            names,
            syntax.spell,
          );
        });
      }
      style.read(
        draft,
        pairs.filter(([name]) => !memberOf(name)),
      );
    },
    write: (plan, contract) => [
      ...style.write(plan, contract),
      ...writeSummaries(syntax, plan),
    ],
    queryIn: queryWithSummaries(style, members),
  };
}

/** `Style.queryIn`, which also keeps these members. */
export function queryWithSummaries(
  style: Style,
  members: readonly SummaryMember[],
): Style["queryIn"] {
  return (values, refused) => {
    const lists = members.filter((member) => Array.isArray(values[member]));
    const hasOnlyLists =
      lists.length > 0 && !Object.keys(values).some(style.owns);
    const query = style.queryIn(values, refused) || (hasOnlyLists && {});
    return (
      query && {
        ...query,
        ...Object.fromEntries(lists.map((member) => [member, values[member]])),
      }
    );
  };
}
