// `strict`: the error for a parameter that a page state does not own.

import type { QueryError } from "../../query/errors.js";
import { suggest } from "../../query/suggest.js";
import { toPairs } from "../input.js";
import { attempt } from "../result.js";
import { passesStrict, plainName, unknownName } from "../strict.js";
import { isUnder, type KeyOwner } from "./keys.js";

export function refuseUnknown(
  input: unknown,
  owners: readonly KeyOwner[],
  strict: true | readonly string[],
  ignored: QueryError[] | undefined,
): void {
  const isUnknown = (name: string) =>
    !passesStrict(strict, name) &&
    !owners.some(({ key, spec }) => isUnder(name, key, spec));
  for (const [name] of toPairs(input, isUnknown)) {
    const word = plainName(name);
    // Someone may have typed a property's name where the URL has another key for it.
    const key =
      owners.find(({ path }) => path.join(".").toLowerCase() === word)?.key ??
      suggest(
        word,
        owners.map((owner) => owner.key),
      );
    attempt(ignored, name, () => {
      throw unknownName(name, key && key + "=…");
    });
  }
}
