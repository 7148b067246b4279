// The default style: `sort=/price:desc&filter=/price lt 20&fields=/id,/title&limit=20`.

import { ParserError, StringifyError } from "../../../query/errors.js";
import { isRecord } from "../../../query/filter-object.js";
import { readBoolean, readNumber } from "../../../query/literals.js";
import { show } from "../../../query/messages.js";
import {
  MEMBERS,
  setMember,
  type QueryMember,
  type CheckedQuery,
} from "../../../query/checked-query.js";
import {
  escapePointer,
  forEachItem,
  unescapeText,
} from "../../../query/pointer.js";
import { readSort, withoutRepeats } from "../../../query/sort.js";
import { attempt } from "../../result.js";
import { readFilter } from "../../filter-expression/reader.js";
import { writeFilter } from "../../filter-expression/writer.js";
import type { QueryDraft, Style } from "../style.js";
import type { Pair } from "../../text.js";

export const orderyStyle: Style = {
  // The style owns `filter[price]=5` so that it can refuse it. Ignoring it would return every row.
  owns: (name) =>
    MEMBERS.includes(name as QueryMember) ||
    /^(sort|filter|fields)\[/.test(name),
  positions: ["offset", "after", "before"],

  example: (meant) =>
    meant[0] === "/"
      ? `filter=${meant} eq …`
      : meant === "sort"
        ? "sort=/name:desc"
        : meant + "=…",

  read(draft, pairs) {
    for (const [name, text] of pairs)
      attempt(draft.ignored, name, () =>
        readParameter(draft, name, text ?? ""),
      );
  },

  write: writeOrdery,

  // Parameters and members have the same names, so only the values tell a query from a URL.
  queryIn: (values, refused) =>
    // A URL's filter is text, or a list of texts.
    !(values["filter"] as string[] | undefined)?.[0] &&
    (isRecord(values["filter"]) ||
      (refused &&
        [values["sort"], values["fields"], values["include"]].some(
          Array.isArray,
        ))) &&
    Object.fromEntries(
      Object.entries(values).filter(([name]) => orderyStyle.owns(name)),
    ),
};

export function writeOrdery(plan: Partial<CheckedQuery>): Pair[] {
  if (plan.includedFields)
    throw new StringifyError("Only the jsonapi style has includedFields.");
  return MEMBERS.filter((member) => plan[member] !== undefined).map(
    (member): Pair => [member, writeMember(plan, member)],
  );
}

function readParameter(draft: QueryDraft, name: string, text: string): void {
  const { contract, plan } = draft;
  const member = MEMBERS[MEMBERS.indexOf(name as QueryMember)];
  if (!member)
    throw new ParserError(
      `Expected ${name.split("[", 1)[0]}=…, not ${show(name)}.`,
    );
  if (member === "filter") {
    draft.filters.push(readFilter(draft, text));
    return;
  }
  const isRepeat = draft.claims.has(member);
  if (text) {
    if (isRepeat) throw new ParserError(`Give ${member} only once.`);
    draft.claims.set(member, name);
  } else if (isRepeat || (member !== "sort" && member !== "fields")) {
    // Only these two have a meaning when blank: the empty list.
    return;
  }
  if (member === "sort") plan.sort = withoutRepeats(readSort(contract, text));
  else setMember(contract, plan, member, readMember(member, text));
}

function readMember(member: QueryMember, text: string): unknown {
  if (member === "limit" || member === "offset") return readNumber(text);
  if (member === "count") return readBoolean(text);
  if (member !== "fields" && member !== "include") return text;
  const names: string[] = [];
  forEachItem(text, (item) => names.push(unescapeText(item)));
  return names;
}

function writeMember(plan: Partial<CheckedQuery>, member: QueryMember): string {
  if (member === "filter") return writeFilter(plan.filter!);
  const value =
    member === "sort"
      ? plan.sort!.map((term) => term.clause)
      : (plan[member] as string[] | string | number | true);
  return Array.isArray(value) ? value.map(escapePointer).join() : String(value);
}
