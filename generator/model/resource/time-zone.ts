import { findTimeZone } from "../../../templates/db/time-zone.js";
import { didYouMean, quote } from "../../load/wording.js";
import type { ResourceContext } from "./context.js";

/** The zone that the schema gives to a filter's days and local times. */
export function timeZoneOf(scope: ResourceContext): string | undefined {
  const node = scope.annotation.get("timeZone");
  const name = node?.string;
  if (name === undefined || isTimeZone(name)) return name;
  const mend = didYouMean(
    name,
    Intl.supportedValuesOf("timeZone"),
    `Give it a name such as "Europe/Paris".`,
  );
  scope.faults.push(
    node!.fault(
      `timeZone cannot be ${quote(name)}, which is no IANA name.`,
      mend,
    ),
  );
  return undefined;
}

function isTimeZone(name: string): boolean {
  try {
    findTimeZone(name);
    // Only newer engines take an offset for a zone.
    return /^[a-z]/i.test(name);
  } catch {
    return false;
  }
}
