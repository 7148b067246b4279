// `fields[type]`: the resource's own is checked, and those of included types are passed through.

import type { Contract } from "../../../query/contract.js";
import { ParserError, StringifyError } from "../../../query/errors.js";
import { checkListLength } from "../../../query/filter-tree.js";
import { checkLimit } from "../../../query/limits.js";
import { locate, show } from "../../../query/messages.js";
import { setMember, type CheckedQuery } from "../../../query/checked-query.js";
import { forEachItem } from "../../../query/pointer.js";
import { claimList } from "../named-members.js";
import { findPointer, rename } from "../names.js";
import type { QueryDraft } from "../style.js";
import type { Pair } from "../../text.js";
import { isOwnType, naming, readList, typeOf, writeList } from "./spelling.js";

const FIELDSET = /^fields\[([^[\]]+)]$/;

const MAX_INCLUDED_TYPES = 32;

function checkTypes(count: number): void {
  checkLimit(count, MAX_INCLUDED_TYPES, "fieldsets of included types");
}

export function readFieldset(
  draft: QueryDraft,
  name: string,
  text: string,
): void {
  const { contract, plan } = draft;
  const type = FIELDSET.exec(name)?.[1];
  if (type === undefined)
    throw new ParserError(
      `Expected fields[${typeOf(contract.spec.name)}]=…, not ${show(name)}.`,
    );
  if (isOwnType(contract.spec.name, type)) {
    if (!claimList(draft, "fields", name, text)) return;
    setMember(contract, plan, "fields", readPointers(contract, text));
    return;
  }
  const earlier = Object.keys(plan.includedFields ?? {});
  if (earlier.includes(type))
    throw new ParserError(`Give ${show(name)} only once.`);
  checkTypes(earlier.length + 1);
  try {
    setMember(contract, plan, "includedFields", {
      ...plan.includedFields,
      [type]: readList(text),
    });
  } catch (error) {
    throw rename(error, "includedFields", show(name));
  }
}

function readPointers(contract: Contract, text: string): string[] {
  const pointers: string[] = [];
  forEachItem(text, (item, position) => {
    try {
      checkListLength(
        pointers.push(findPointer(naming, contract, "select", item)),
      );
    } catch (error) {
      throw locate(error, undefined, position);
    }
  });
  return pointers;
}

export function writeFieldsets(
  { fields, includedFields = {} }: Partial<CheckedQuery>,
  { spec }: Contract,
): Pair[] {
  const types = Object.keys(includedFields).sort();
  checkTypes(types.length);
  const pairs = types.map((type): Pair => {
    const name = `fields[${type}]`;
    if (!FIELDSET.test(name) || isOwnType(spec.name, type)) {
      throw new StringifyError(
        `An included type needs a name without brackets that is not the resource's own, unlike ${show(type)}.`,
        "includedFields",
      );
    }
    return [name, writeList(includedFields[type]!)];
  });
  if (fields)
    pairs.unshift([
      `fields[${typeOf(spec.name)}]`,
      fields.map(naming.spell).join(),
    ]);
  return pairs;
}
