// The `filters` section: `price:$lt_20,$or:{rating:$eq_$null,$not:{tags:$has_used}}`.

import type { Relations, Field } from "../../../query/contract.js";
import {
  countCondition,
  join,
  negate,
  type FilterNode,
} from "../../../query/filter-tree.js";
import { checkDepth } from "../../../query/limits.js";
import { invalid, oneOf } from "../../../query/messages.js";
import { FLIPPED, takesList, takesRange } from "../../../query/operators.js";
import type { FilterOperator } from "../../../query/spec.js";
import { compareWritten, type Written } from "../named-members.js";
import { findField } from "../names.js";
import type { QueryDraft } from "../style.js";
import { naming, readPattern, splitItems, unescapeValue } from "./spelling.js";
import { misshapen, within, type SectionEntry } from "./syntax.js";

/** What a resource with relations has for the entries that name one. */
export interface QuantifierReader {
  /** Undefined if the entry names no relation, and empty if it was left blank. */
  readEntry(
    draft: QueryDraft,
    entry: SectionEntry,
    depth: number,
  ): FilterNode[] | undefined;
}

/** Undefined where the condition, or all of a group, was left blank. */
export function readFilter(
  draft: QueryDraft,
  entry: SectionEntry,
  depth = 0,
): FilterNode | undefined {
  return within(entry, () => {
    const relations = draft.contract.relations as
      (Relations & QuantifierReader) | undefined;
    const quantifiers = relations?.readEntry(draft, entry, depth);
    if (quantifiers) return quantifiers[0];
    return entry.entries && entry.value === undefined
      ? readGroup(draft, entry, entry.entries, depth + 1)
      : readCondition(draft, entry);
  });
}

function readGroup(
  draft: QueryDraft,
  group: SectionEntry,
  entries: readonly SectionEntry[],
  depth: number,
): FilterNode | undefined {
  const { name } = group;
  if (name !== "$or" && name !== "$and" && name !== "$not")
    throw misshapen(group, CONDITION);
  checkDepth(depth);
  if (entries.length === 0) countCondition(draft);
  const parts = entries.flatMap((entry) => {
    // Inside an `$or`, an `$and` only holds one branch together, so it does not count as a level.
    const isBranch = name === "$or" && entry.name === "$and";
    return readFilter(draft, entry, isBranch ? depth - 1 : depth) ?? [];
  });
  if (parts.length === 0 && entries.length > 0) return undefined;
  if (name === "$or") return join("or", parts);
  return name === "$and" ? join("and", parts) : negate(join("and", parts));
}

const CONDITION = 'a condition such as ":$eq_1"';

function readCondition(
  draft: QueryDraft,
  entry: SectionEntry,
): FilterNode | undefined {
  const { name, value } = entry;
  const isGroup = name === "$or" || name === "$and" || name === "$not";
  if (isGroup) throw misshapen(entry, '":{…}"');
  const field = findField(naming, draft.contract, name);
  if (value?.[0] !== "$" || entry.entries) throw misshapen(entry, CONDITION);

  const end = value.indexOf("_");
  const operator = findOperator(field, end < 0 ? value : value.slice(0, end));
  const raw = end < 0 ? undefined : value.slice(end + 1);
  let operand: Written | (string | null)[];
  if (takesList(operator) || takesRange(operator))
    operand = raw === undefined ? [] : splitItems(raw).map(readValue);
  else if (raw === undefined)
    throw misshapen(entry, `":${value}_" and a value`);
  else if (operator.endsWith("like")) operand = readPattern(raw);
  else if (FLIPPED[operator] && raw.startsWith("$field_"))
    operand = findField(naming, draft.contract, raw.slice("$field_".length));
  else operand = readValue(raw);
  return compareWritten(naming, draft, field, operator, operand);
}

function readValue(raw: string): string | null {
  return raw === "$null" ? null : unescapeValue(raw);
}

function findOperator(
  { pointer, operators }: Field,
  word: string,
): FilterOperator {
  const operator =
    operators[operators.indexOf(word.slice(1) as FilterOperator)];
  if (operator) return operator;
  throw invalid(
    naming.spell(pointer),
    `as its operator ${oneOf(operators.map((name) => "$" + name))}`,
    word,
  );
}
