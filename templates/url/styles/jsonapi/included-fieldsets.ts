// `fields[author]=name`, where a declared relation to that type is included.

import type { QueryInProgress } from "../../../query/checked-query.js";
import type { Contract } from "../../../query/contract.js";
import { ParserError } from "../../../query/errors.js";
import { show } from "../../../query/messages.js";
import {
  checkLoaded,
  type FieldsetOf,
} from "../../../query/relations/includes.js";
import { followPath } from "../../../query/relations/paths.js";
import { attempt } from "../../result.js";
import { findPointer } from "../names.js";
import { isOwnType, naming } from "./spelling.js";

/** Checks each fieldset against its type. That of a type which is not included stays the application's. */
export function checkFieldsets(
  { contract, plan, ignored }: QueryInProgress,
  paths: readonly string[],
): FieldsetOf {
  const targetAt = (path: string) =>
    followPath(contract, path).relation!.target();
  const byTarget = new Map<Contract, string[]>();
  const kept = Object.entries(plan.includedFields ?? {}).filter(
    ([type, names]) => {
      const places = paths.filter((path) =>
        isOwnType(targetAt(path).spec.name, type),
      );
      let isValid = false;
      attempt(ignored, `fields[${type}]`, () => {
        for (const target of new Set(places.map(targetAt))) {
          if (byTarget.has(target))
            throw new ParserError(
              `Give the fields of ${show(type)} only once.`,
            );
          const pointers = names.map((name) =>
            findPointer(naming, target, "select", name),
          );
          // One type may be included in several places, and with its own relations in only one.
          const loaded = places.flatMap((place) =>
            paths
              .filter((path) => path.startsWith(place + "/"))
              .map((path) => path.slice(place.length)),
          );
          for (const pointer of pointers)
            checkLoaded(target, loaded, pointer, naming.spell);
          byTarget.set(target, pointers);
        }
        isValid = true;
      });
      return isValid;
    },
  );
  plan.includedFields = kept.length > 0 ? Object.fromEntries(kept) : undefined;
  return (target) => byTarget.get(target);
}
