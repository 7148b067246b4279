// The sections of the `options` parameter, in both directions.

import type { SortTerm } from "../../../query/contract.js";
import { ParserError } from "../../../query/errors.js";
import { checkListLength } from "../../../query/filter-tree.js";
import { invalid, oneOf, show } from "../../../query/messages.js";
import { setMember, type CheckedQuery } from "../../../query/checked-query.js";
import { unescapeText } from "../../../query/pointer.js";
import { withoutRepeats } from "../../../query/sort.js";
import { claimAs, readSearch } from "../named-members.js";
import { addNamedTerm, findPointer } from "../names.js";
import { attempt } from "../../result.js";
import type { QueryDraft } from "../style.js";
import { readFilter } from "./filter-reader.js";
import { writeFilter } from "./filter-writer.js";
import {
  escapeValue,
  naming,
  unescapeValue,
  writeRelation,
} from "./spelling.js";
import { misshapen, within, type SectionEntry } from "./syntax.js";

const SECTIONS = ["fields", "filters", "sort", "search", "include"] as const;

/** Spells the empty list. An empty section cannot, because clients send that to mean the default. */
const NONE = "$none";

/** When lenient, a faulty section is dropped, or in `filters` one entry with all that it holds. */
export function readSections(
  draft: QueryDraft,
  sections: readonly SectionEntry[],
): void {
  for (const section of sections) {
    attempt(draft.ignored, "options", () =>
      within(section, () => readSection(draft, section)),
    );
  }
}

function readSection(draft: QueryDraft, section: SectionEntry): void {
  const { contract, plan } = draft;
  const name = SECTIONS.find((known) => known === section.name);
  if (!name)
    throw new ParserError(
      `Expected ${oneOf(SECTIONS)}, not ${show(section.name)}.`,
    );
  if (name === "search") {
    if (section.value === undefined) throw misshapen(section, '":" and text');
    return readSearch(naming, draft, name, unescapeValue(section.value));
  }
  if (!section.entries) throw misshapen(section, '":{…}"');
  if (name === "filters") {
    for (const entry of section.entries)
      attempt(draft.ignored, "options", () => {
        const part = readFilter(draft, entry);
        if (part) draft.filters.push(part);
      });
    return;
  }
  claimAs(draft, name, name);
  const [first, second] = section.entries;
  if (!first) return;
  const isNone = !second && first.name === NONE && isBare(first);
  const entries = isNone ? [] : section.entries;
  if (name === "sort") {
    plan.sort = readSort(draft, entries);
    return;
  }
  checkListLength(entries.length);
  const names = entries.map((entry) =>
    within(entry, () => {
      if (!isBare(entry)) throw misshapen(entry, '",", "(" or "}"');
      return name === "fields"
        ? findPointer(naming, contract, "select", entry.name)
        : unescapeText(entry.name);
    }),
  );
  setMember(contract, plan, name, names);
}

export function isBare({ value, entries }: SectionEntry): boolean {
  return value === undefined && !entries;
}

function readSort(
  { contract }: QueryDraft,
  entries: readonly SectionEntry[],
): SortTerm[] {
  const terms: SortTerm[] = [];
  for (const entry of entries) {
    within(entry, () => {
      if (entry.entries) throw misshapen(entry, '":ASC" or ":DESC"');
      const direction = entry.value?.trim().toUpperCase() ?? "ASC";
      addNamedTerm(naming, contract, terms, entry.name, direction === "DESC");
      if (direction !== "ASC" && direction !== "DESC")
        throw invalid(entry.name, "ASC or DESC", entry.value);
    });
  }
  return withoutRepeats(terms);
}

/** The entries of `options`, for the members that are set. */
export function writeSections(plan: Partial<CheckedQuery>): string[] {
  const { fields, filter, sort, search, include } = plan;
  const list = (items: string[]) => `{${items.join() || NONE}}`;
  const sections: string[] = [];
  if (fields) sections.push("fields:" + list(fields.map(naming.spell)));
  if (filter) sections.push(`filters:{${writeFilter(filter)}}`);
  if (sort) sections.push("sort:" + list(sort.map(writeTerm)));
  // Spaces after a colon are passed over, so a search must not begin with a bare one.
  if (search)
    sections.push(
      "search:" + escapeValue(search).replace(/^[^!-\uffff]/, "\\$&"),
    );
  if (include) sections.push("include:" + list(include.map(writeRelation)));
  return sections;
}

function writeTerm({ field, descending }: SortTerm): string {
  return `${naming.spell(field.pointer)}:${descending ? "DESC" : "ASC"}`;
}
