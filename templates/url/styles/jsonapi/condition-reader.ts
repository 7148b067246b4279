// One condition: `filter[price][lt]=20`, from the field's name on.

import type { Field } from "../../../query/contract.js";
import { findOperator, type FilterNode } from "../../../query/filter-tree.js";
import { readSwitch } from "../../../query/literals.js";
import { FLIPPED, takesList, takesRange } from "../../../query/operators.js";
import type { FilterOperator } from "../../../query/spec.js";
import { readText } from "../../../query/values.js";
import { compareWritten, isLeftBlank, type Written } from "../named-members.js";
import { findField, rename } from "../names.js";
import type { QueryDraft } from "../style.js";
import {
  CONDITION,
  expected,
  nextKey,
  nextWord,
  type JsonApiParameter,
} from "./parameter.js";
import { impliedOperators, naming, readList } from "./spelling.js";
import type { Subject } from "./usual-names.js";

/** A condition that takes a list, to which each repeat of its parameter adds. */
export interface Gathered extends Subject {
  readonly name: string;
  readonly texts: string[];
}

/** Undefined where the condition was left blank. */
export function readCondition(
  draft: QueryDraft,
  parameter: JsonApiParameter,
): FilterNode | Gathered | undefined {
  if (parameter.subject)
    return readOperand(draft, parameter, parameter.subject);
  const fieldName = nextKey(parameter);
  if (!fieldName) throw expected(CONDITION, parameter);
  const field = findField(naming, draft.contract, fieldName);
  const first = nextWord(parameter);
  const second = nextWord(parameter);
  if (nextWord(parameter)) throw expected(CONDITION, parameter);

  const isBlank = !parameter.text.trim();
  if (first === "null" && !second) {
    if (isBlank) return undefined;
    const { name: pointer, text } = parameter;
    const isNil = readText({ pointer, valueType: "boolean" }, text);
    const operator = operatorOf(field, isNil ? "eq" : "neq");
    return compareWritten(naming, draft, field, operator, null);
  }
  const operator = first ? operatorOf(field, first) : undefined;
  if (!operator || !second)
    return readOperand(draft, parameter, { field, operator });
  if (isBlank && (second === "field" || second === "null")) return undefined;
  const operand = readOtherOperand(draft, parameter, operator, second);
  return compareWritten(naming, draft, field, operator, operand);
}

function readOperand(
  draft: QueryDraft,
  { name, text }: JsonApiParameter,
  { field, operator }: Subject,
): FilterNode | Gathered | undefined {
  return !operator || takesList(operator) || takesRange(operator)
    ? { field, operator, name, texts: [text] }
    : compareWritten(naming, draft, field, operator, text);
}

/** `filter[price][gt][field]=cost`, or `filter[rating][gt][null]=true`. */
function readOtherOperand(
  { contract }: QueryDraft,
  parameter: JsonApiParameter,
  operator: FilterOperator,
  kind: string,
): Written {
  if (!FLIPPED[operator]) throw expected(CONDITION, parameter);
  if (kind === "field") return findField(naming, contract, parameter.text);
  if (kind === "null" && readSwitch(parameter.text) === true) return null;
  throw expected("[field]=name or [null]=true after an operator", parameter);
}

export function readGathered(
  draft: QueryDraft,
  { field, operator, texts }: Gathered,
): FilterNode | undefined {
  let items: (string | null)[] = [];
  for (const text of texts) {
    // An empty text is the empty list only where it stands alone after an operator.
    if (text === "" && (!operator || texts.length > 1)) items.push("");
    else readList(text, items);
  }
  if (operator) return compareWritten(naming, draft, field, operator, items);
  items = items.filter((item) => !isLeftBlank(draft, field, item));
  if (items.length === 0) return undefined;
  const [one, any] = impliedOperators(field);
  return items.length === 1 && field.operators.includes(one)
    ? compareWritten(naming, draft, field, one, items[0]!)
    : compareWritten(naming, draft, field, operatorOf(field, any), items);
}

function operatorOf(field: Field, name: string): FilterOperator {
  try {
    return findOperator(field, name);
  } catch (error) {
    throw rename(error, field.pointer, naming.spell(field.pointer));
  }
}
