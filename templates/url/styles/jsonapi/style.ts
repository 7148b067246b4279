// JSON:API: `sort=-price&filter[price][lt]=20&fields[book]=id,title&page[size]=20`.

import {
  isOpen,
  type Contract,
  type SortTerm,
} from "../../../query/contract.js";
import { ParserError } from "../../../query/errors.js";
import { locate, show } from "../../../query/messages.js";
import { setMember, type CheckedQuery } from "../../../query/checked-query.js";
import { forEachItem } from "../../../query/pointer.js";
import { withoutRepeats } from "../../../query/sort.js";
import { checkRequiredAs, claimList, readSearch } from "../named-members.js";
import { addNamedTerm } from "../names.js";
import { findParsedQuery } from "../parsed-query.js";
import { attempt } from "../../result.js";
import type { QueryDraft, Style } from "../style.js";
import type { Pair } from "../../text.js";
import { readFieldset, writeFieldsets } from "./fieldsets.js";
import { readParts } from "./filter-reader.js";
import { writeFilter } from "./filter-writer.js";
import { readPage, writePage } from "./page.js";
import type { JsonApiParameter } from "./parameter.js";
import { naming, readList, typeOf, writeList } from "./spelling.js";
import { usualNames } from "./usual-names.js";

const FAMILY = /^(?:filter|page|sort|fields|include)(?:\[|$)/;
const SEARCH = "filter[search]";

const EXAMPLES: Readonly<Record<string, string>> = {
  sort: "sort=-name",
  filter: "filter[name]=…",
  search: "filter[search]=…",
  include: "include=…",
  limit: "page[size]=…",
  offset: "page[number]=… or page[offset]=…",
};

export const jsonapiStyle: Style = {
  owns: (name) => FAMILY.test(name),
  positions: ["page[number]", "page[offset]", "page[after]", "page[before]"],

  example(meant, { spec }) {
    if (meant[0] === "/") return `filter[${naming.spell(meant)}]=…`;
    return (
      EXAMPLES[meant] ??
      (meant === "fields"
        ? `fields[${typeOf(spec.name)}]=…`
        : `page[${meant}]=…`)
    );
  },

  read(draft, pairs) {
    const filters: JsonApiParameter[] = [];
    const page: Pair[] = [];
    const usual = usualNames(draft.contract);
    for (const pair of pairs) {
      const name = pair[0];
      const text = pair[1] ?? "";
      let subject = usual.get(name);
      if (subject && !isOpen(draft.contract, subject.field.pointer))
        subject = undefined;
      if (subject || isFilter(draft, name))
        filters.push({ name, text, subject, at: "filter".length });
      else if (name.startsWith("page")) page.push(pair);
      else attempt(draft.ignored, name, () => readOther(draft, name, text));
    }
    for (const part of readParts(draft, filters, 0, draft.ignored))
      draft.filters.push(part);
    readPage(draft, page);
    checkRequiredAs(naming, draft, "filter");
  },

  write: writeJsonApi,
  queryIn: (values) => findParsedQuery(jsonapiStyle.owns, values),
};

export function writeJsonApi(
  plan: Partial<CheckedQuery>,
  contract: Contract,
): Pair[] {
  const { sort, filter, search, include } = plan;
  const pairs: Pair[] = [];
  if (sort) pairs.push(["sort", sort.map(writeTerm).join()]);
  if (filter) pairs.push(...writeFilter(filter));
  if (search) pairs.push([SEARCH, search]);
  pairs.push(...writeFieldsets(plan, contract));
  if (include) pairs.push(["include", writeList(include)]);
  return pairs.concat(writePage(plan));
}

/**
 * `filter[search]` is a condition only if the resource has no search, and has a field of that
 * name.
 */
function isFilter({ contract }: QueryDraft, name: string): boolean {
  return name === SEARCH
    ? !contract.spec.search?.length && contract.fields.has("/search")
    : name.startsWith("filter");
}

function readOther(draft: QueryDraft, name: string, text: string): void {
  if (name === "sort") {
    if (claimList(draft, name, name, text))
      draft.plan.sort = readSort(draft, text);
  } else if (name === "include") {
    if (claimList(draft, name, name, text))
      setMember(draft.contract, draft.plan, name, readList(text));
  } else if (name === SEARCH) {
    readSearch(naming, draft, name, text);
  } else if (name.startsWith("fields")) {
    readFieldset(draft, name, text);
  } else {
    throw new ParserError(
      `Expected ${name.split("[", 1)[0]}=…, not ${show(name)}.`,
    );
  }
}

function readSort({ contract }: QueryDraft, text: string): SortTerm[] {
  const terms: SortTerm[] = [];
  forEachItem(text, (item, position) => {
    const descending = item[0] === "-";
    const name = descending ? item.slice(1) : item;
    try {
      addNamedTerm(naming, contract, terms, name, descending);
    } catch (error) {
      throw locate(error, undefined, position);
    }
  });
  return withoutRepeats(terms);
}

function writeTerm({ field, descending }: SortTerm): string {
  return (descending ? "-" : "") + naming.spell(field.pointer);
}
