// Steps of reading that the jsonapi and nodebrick styles share. Each calls the common checks,
// and rewrites their errors to use the names that the client typed.

import type { Contract, Field } from "../../query/contract.js";
import {
  InvalidValueError,
  ParserError,
  QueryError,
} from "../../query/errors.js";
import { compare, join, type Comparison } from "../../query/filter-tree.js";
import { setMember, type QueryMember } from "../../query/checked-query.js";
import { readSwitch, readNumber } from "../../query/literals.js";
import { takesRange } from "../../query/operators.js";
import { checkRequired } from "../../query/required.js";
import type { FilterOperator } from "../../query/spec.js";
import { normalize, readText, type Value } from "../../query/values.js";
import { findPointer, rename, type Naming } from "./names.js";
import { attempt } from "../result.js";
import type { QueryDraft } from "./style.js";

/** An operand as the URL has it: text that is not yet read by its type, nil, or another field. */
export type Written = string | null | Field;

/** Undefined where the condition was left blank. */
export function compareWritten(
  naming: Naming,
  draft: QueryDraft,
  field: Field,
  operator: FilterOperator,
  written: Written | (string | null)[],
): Comparison | undefined {
  let other: Field | undefined;
  try {
    let operand: unknown;
    if (Array.isArray(written)) {
      const given = written.filter((text) => !isLeftBlank(draft, field, text));
      if (given.length === 0 && (written.length > 0 || takesRange(operator)))
        return undefined;
      operand = given.map((text) => readValue(field, text));
    } else if (typeof written === "string") {
      if (
        operator === "empty"
          ? !written.trim()
          : isLeftBlank(draft, field, written)
      )
        return undefined;
      operand =
        operator === "empty" ? readSwitch(written) : readValue(field, written);
    } else {
      other = written ?? undefined;
      operand = other ? { field: other.pointer } : null;
    }
    return compare(draft, field, operator, operand);
  } catch (error) {
    for (const { pointer } of other ? [field, other] : [field])
      rename(error, pointer, naming.spell(pointer));
    throw error;
  }
}

/** A blank counts as a value only where the field can hold it, and a form did not send it. */
export function isLeftBlank(
  { form }: QueryDraft,
  field: Field,
  text: string | null,
): boolean {
  return (
    text?.trim() === "" &&
    (!!form || normalize(field, text, true) === undefined)
  );
}

/** `null` means nil, as existing clients send it, unless the field could hold that text. */
function readValue(field: Field, text: string | null): Value | null {
  if (
    text === null ||
    (text === "null" &&
      field.valueType !== "string" &&
      !field.values?.includes(text))
  )
    return null;
  return readText(field, text, true);
}

/** Records which parameter sets a member. Throws if another has set it already. */
export function claimAs(
  draft: QueryDraft,
  member: QueryMember,
  name: string,
): void {
  const earlier = draft.claims.get(member);
  if (earlier !== undefined) {
    throw new ParserError(
      earlier === name
        ? `Give ${name} only once.`
        : `Give only one of ${earlier} and ${name}.`,
    );
  }
  draft.claims.set(member, name);
}

/** Claims a list, and says whether to read it. A blank one gives way to one that is filled in. */
export function claimList(
  draft: QueryDraft,
  member: QueryMember,
  name: string,
  text: string,
): boolean {
  if (text) claimAs(draft, member, name);
  return !!text || !draft.claims.has(member);
}

/** Reads `limit`, `offset`, `after`, `before` or `count` from the parameter `name`. */
export function readPaging(
  draft: QueryDraft,
  member: QueryMember,
  name: string,
  text: string,
): void {
  if (!text) return;
  claimAs(draft, member, name);
  let value: unknown = text;
  if (member === "limit" || member === "offset") value = readNumber(text);
  else if (member === "count") value = readSwitch(text);
  try {
    setMember(draft.contract, draft.plan, member, value);
  } catch (error) {
    throw rename(error, member, name);
  }
}

/** Refuses more than one of offset, after and before. A lenient reading drops the cursors. */
export function checkOneStart(
  { plan, claims, ignored }: QueryDraft,
  RangeFault: new (message: string) => QueryError = InvalidValueError,
): void {
  if (plan.after === undefined && plan.before === undefined) return;
  const given = (["offset", "after", "before"] as const)
    .filter((member) => plan[member] !== undefined)
    .map((member) => claims.get(member)!);
  if (given.length < 2) return;
  const Fault = plan.offset ? InvalidValueError : RangeFault;
  plan.after = plan.before = undefined;
  attempt(ignored, given[1]!, () => {
    throw new Fault(`Give only one of ${given.join(" and ")}.`);
  });
}

export function readSearch(
  naming: Naming,
  draft: QueryDraft,
  name: string,
  text: string,
): void {
  const { contract, form } = draft;
  if (!(form ? text.trim() : text)) return;
  claimAs(draft, "search", name);
  if (contract.allow ?? contract.deny) {
    for (const pointer of contract.spec.search ?? [])
      findPointer(naming, contract, "search", naming.spell(pointer));
  }
  setMember(contract, draft.plan, "search", text);
}

/** Checks `require` before the shared check does, so that the error has the style's spelling. */
export function checkRequiredAs(
  naming: Naming,
  { contract, filters }: QueryDraft,
  parameter: string,
): void {
  for (const pointer of contract.require) {
    const one: Contract = { ...contract, require: [pointer] };
    try {
      checkRequired(one, join("and", filters));
    } catch (error) {
      if (error instanceof QueryError) error.parameter = parameter;
      throw rename(error, pointer, naming.spell(pointer));
    }
  }
}
