// Reads the brackets of a `filter[…]` parameter's name, from left to right.

import { LimitError, ParserError } from "../../../query/errors.js";
import { MAX_LIST_VALUES } from "../../../query/limits.js";
import { show } from "../../../query/messages.js";
import type { Subject } from "./usual-names.js";

export interface JsonApiParameter {
  readonly name: string;
  readonly text: string;
  /** The field and the operator, if `usualNames` has this name and the call allows the field. */
  readonly subject: Subject | undefined;
  /** How much of the name has been read. */
  at: number;
}

export const CONDITION = "filter[name]=… or filter[name][operator]=…";

export function expected(
  form: string,
  { name }: JsonApiParameter,
): ParserError {
  return new ParserError(`Expected ${form}, not ${show(name)}.`);
}

/** What the name's next brackets hold, if there are more. */
export function nextKey(parameter: JsonApiParameter): string | undefined {
  const { name, at } = parameter;
  if (at === name.length) return undefined;
  const end = name.indexOf("]", at);
  if (name[at] !== "[" || end < 0) throw expected(CONDITION, parameter);
  parameter.at = end + 1;
  return name.slice(at + 1, end);
}

/** Passes over `[]` and `[0]`, with which clients and frameworks mark a repeat. */
export function nextWord(parameter: JsonApiParameter): string | undefined {
  let key = nextKey(parameter);
  while (key === "" || (key !== undefined && isIndex(key)))
    key = nextKey(parameter);
  return key;
}

export function isIndex(key: string): boolean {
  if (key.charCodeAt(0) > 57 || !/^\d+$/.test(key)) return false;
  if (+key < MAX_LIST_VALUES) return true;
  throw new LimitError(`An index must be below ${MAX_LIST_VALUES}.`);
}
