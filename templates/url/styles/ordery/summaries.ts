// `facets=/genre,/author/name&stats=/price`.

import type { SummaryMember } from "../../../query/checked-query.js";
import { escapePointer } from "../../../query/pointer.js";
import type { Style, StyleWriter } from "../style.js";
import {
  withSummaries,
  writeSummaries,
  type SummarySyntax,
} from "../summaries.js";
import { orderyStyle, writeOrdery } from "./style.js";

const SYNTAX: SummarySyntax = {
  parameter: (member) => member,
  spell: escapePointer,
};

export function orderyWith(members: readonly SummaryMember[]): Style {
  return withSummaries(orderyStyle, SYNTAX, members);
}

export const writeOrderySummaries: StyleWriter = (plan) => [
  ...writeOrdery(plan),
  ...writeSummaries(SYNTAX, plan),
];
