import { invalid } from "../query/messages.js";

/** The number of a statement's first `$n`. */
export function checkFirstParameter(first = 1): number {
  if (!Number.isSafeInteger(first) || first < 1)
    throw invalid("firstParameter", "a whole number from 1", first);
  return first;
}
