// `page[facets]=genre,author.name&page[stats]=price`.

import type { SummaryMember } from "../../../query/checked-query.js";
import type { Style, StyleWriter } from "../style.js";
import {
  withSummaries,
  writeSummaries,
  type SummarySyntax,
} from "../summaries.js";
import { naming } from "./spelling.js";
import { jsonapiStyle, writeJsonApi } from "./style.js";

const SYNTAX: SummarySyntax = {
  parameter: (member) => `page[${member}]`,
  spell: (pointer) => naming.spell(pointer),
};

export function jsonapiWith(members: readonly SummaryMember[]): Style {
  return withSummaries(jsonapiStyle, SYNTAX, members);
}

export const writeJsonApiSummaries: StyleWriter = (plan, contract) => [
  ...writeJsonApi(plan, contract),
  ...writeSummaries(SYNTAX, plan),
];
