import { breaking, type Finding, type Pair } from "../finding.js";
import { both, differs, nowNotOld } from "../pairs.js";
import type { LiveResource } from "../version.js";
import { fateOf, withRequired, write } from "./trial.js";

export function compareStyles(pair: Pair<LiveResource>): Finding[] {
  const styles = both(pair, ({ version }) => version.style);
  if (!differs(styles)) return [];
  const { old } = pair;
  const sort = [...old.contract.terms.keys()].slice(0, 1);
  const example = [{ sort }, { limit: 1 }]
    .map((query) => fateOf(pair, write(old, withRequired(old, query)) ?? ""))
    .find(Boolean);
  const says = `has URLs in the style ${nowNotOld(styles)}`;
  return [breaking(null, ["url", "response"], says, example)];
}
