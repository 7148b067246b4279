import { neighboursByOffset } from "../../../templates/url/links.js";
import { defineResource } from "../../../templates/url/resource.js";
import { FULL } from "../../support/tier.js";
import { idsOf } from "../engines/walk.js";
import { parsed, STYLES } from "../styles/resources.js";

export const STYLE_NAMES = Object.keys(STYLES);
/** For the costlier cases, which the quick tier runs in one style. */
export const TIER_STYLES = FULL ? STYLE_NAMES : ["jsonapi"];

/** The fixture's resource, in another URL style. */
export function inStyle(style, { storage }) {
  const { spec } = storage.contract;
  return defineResource(
    STYLES[style],
    spec,
    spec.key.length === 0 ? neighboursByOffset : undefined,
  );
}

/** The ids that a query finds after its trip through a URL of that style. */
export async function idsInStyle(style, fixture, list, query, options) {
  const resource = inStyle(style, fixture);
  const url = new URL("https://shop.test/?" + resource.stringify(query));
  return idsOf((await list(parsed(resource, url), options)).data);
}
