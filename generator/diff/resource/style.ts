import { breaking, type Finding, type Pair } from "../finding.js";
import { both, differs, nowNotOld } from "../pairs.js";
import type { LiveResource } from "../version.js";
import { fateOf, withRequired, write } from "./trial.js";

export function compareStyles(pair: Pair<LiveResource>): Finding[] {
  const styles = both(pair, ({ version }) => version.style);
  if (!differs(styles)) return [];
  const { old } = pair;
  // No style can pass over this sort and still give the same order.
  const sort = [...old.contract.terms.keys()]
    .filter(
      (clause) =>
        clause.endsWith(":desc") &&
        !old.model.spec.defaultSort.includes(clause),
    )
    .slice(0, 1);
  const example = [...(sort.length > 0 ? [{ sort }] : []), { offset: 1 }]
    .map((query) => fateOf(pair, write(old, withRequired(old, query)) ?? ""))
    .find(Boolean);
  const says = `has URLs in the style ${nowNotOld(styles)}`;
  return [breaking(null, ["url", "response", "cursor"], says, example)];
}

/** In the style jsonapi, a fieldset has its resource's name in it. */
export function compareFieldsets({ old, now }: Pair<LiveResource>): Finding[] {
  if (old.version.style !== "jsonapi" || old.model.name === now.model.name)
    return [];
  const fields = Object.keys(old.model.spec.fields).slice(0, 1);
  const url = `?${write(old, withRequired(old, { fields })) ?? ""}`;
  const [before, after] = [old, now].map(({ codec }) => codec.parse(url).value);
  if (!before || !("fields" in before) || (after && "fields" in after))
    return [];
  const says = "no longer reads the fieldset of its old name";
  return [breaking(null, ["url", "response"], says, `${url} is passed over.`)];
}
