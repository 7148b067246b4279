import { complete } from "../../../templates/url/page-state/complete.js";
import type { Spec } from "../../../templates/url/page-state/spec.js";
import { toResult } from "../../../templates/url/result.js";
import type { Site } from "./site.js";

/** Checks the defaults, and gives the one that counts. */
export function defaultOf(
  spec: Spec,
  defaults: readonly unknown[],
  required: boolean,
  site: Site,
): unknown {
  const [first] = defaults;
  const check = (value: unknown) =>
    toResult(() =>
      complete(spec, site.property.name || "It", value, { holds: () => false }),
    );
  if (first !== undefined) {
    const { error } = check(first);
    if (error) site.fault("has a default that does not fit it.", error.message);
  }
  if (spec.type !== "object" || first === null) return first;
  // An object's default has been handed down to its properties, so `{}` stands for it. An optional
  // object gets that default too if its properties' own defaults make it complete.
  const filled = Object.values(spec.properties).some(
    (at) => at.default !== undefined,
  );
  return first !== undefined || required || (filled && !check({}).error)
    ? {}
    : undefined;
}
