// What a page loads of related resources.

import {
  createTerm,
  type Contract,
  type SortTerm,
} from "../../../templates/query/contract.js";
import { DIRECTION_SUFFIX } from "../../../templates/query/order.js";
import { joinPointer } from "../../../templates/query/pointer.js";
import { followPath } from "../../../templates/query/relations/paths.js";
import { totalOrder } from "../../../templates/query/sort.js";
import { includable } from "../../emit/openapi/paths.js";
import { breaking, type Finding, type Pair } from "../finding.js";
import { both, differs, nowNotOld } from "../pairs.js";
import type { LiveResource } from "../version.js";
import { aggregateShifts, orderShifts, relationShifts } from "./meaning.js";
import { clausesOf, tiesOf } from "./order.js";
import { compareReturned } from "./returned.js";
import { compareUses, lossOf } from "./uses.js";

export function compareIncludes(pair: Pair<LiveResource>): Finding[] {
  const paths = both(pair, ({ contract }) =>
    includable(contract).map(([path]) => path),
  );
  return [
    ...compareUses(pair, (sides) =>
      (sides.old.model.spec.include ?? []).flatMap((path) =>
        lossOf(sides, joinPointer(path.split(".")), "included", {
          include: [path],
        }),
      ),
    ),
    ...paths.old.flatMap((path) =>
      paths.now.includes(path) ? compareIncluded(pair, path) : [],
    ),
  ];
}

function compareIncluded(pair: Pair<LiveResource>, path: string): Finding[] {
  const sides = both(pair, ({ contract, version }) => {
    const { owner, rest } = followPath(contract, path);
    const { links } = version.owning(owner)!.model;
    const spec = links!.stored.relations![rest]!;
    const { required } = links!.spec.relations![rest]!;
    return { spec, required, target: version.named(spec.target) };
  });
  const targets = both(sides, ({ target }) => target);
  const answer = (says: string) => breaking(path, ["response"], says);
  const findings = relationShifts(pair, path).map(answer);
  if (
    pair.old.version.nameToday(targets.old.model.name) !==
    targets.now.model.name
  )
    return [
      ...findings,
      breaking(path, ["types"], "holds records of another type"),
    ];

  if (sides.old.required && !sides.now.required)
    findings.push(breaking(path, ["response", "types"], "may now be null"));
  if (differs(both(sides, ({ spec }) => spec.many)))
    findings.push(
      answer(`is included as ${sides.now.spec.many ? "a list" : "one record"}`),
    );
  if (
    pair.old.version.style === "jsonapi" &&
    differs(both(targets, (at) => at.model.name))
  )
    findings.push(answer("has a fieldset under a new name"));
  for (const finding of compareReturned(targets))
    findings.push({ ...finding, pointer: path + (finding.pointer ?? "") });
  for (const pointer of Object.keys(targets.old.model.spec.fields)) {
    for (const says of aggregateShifts(targets, pointer))
      findings.push(breaking(path + pointer, ["response"], says));
  }
  if (!sides.old.spec.many || !sides.now.spec.many) return findings;

  const limits = both(sides, ({ spec }) => spec.limit ?? "none");
  if (differs(limits))
    findings.push(answer(`is included up to a limit of ${nowNotOld(limits)}`));
  const orders = both(sides, ({ spec, target: { contract, storage } }) => {
    const sort =
      spec.sort?.map((clause) => termOf(contract, clause)) ??
      contract.defaultSort;
    return { terms: totalOrder(contract, sort), ties: tiesOf(storage) };
  });
  const isReordered =
    differs(both(orders, ({ terms }) => clausesOf(terms))) ||
    orders.old.ties.some((pointer, at) => pointer !== orders.now.ties[at]) ||
    [
      ...orders.old.terms.map(({ field }) => field.pointer),
      ...orders.old.ties,
    ].some((pointer) => orderShifts(targets, pointer).length > 0);
  return isReordered
    ? [...findings, answer("is included in another order")]
    : findings;
}

/** A relation's sort may name a field that a query's may not. */
function termOf({ fields }: Contract, clause: string): SortTerm {
  const field = fields.get(clause.replace(DIRECTION_SUFFIX, ""))!;
  return createTerm(field, clause.endsWith(":desc"));
}
