// Facets and statistics.

import type { SummaryMember } from "../../../templates/query/checked-query.js";
import { isSummed } from "../../../templates/query/summaries/members.js";
import { breaking, type Break, type Finding, type Pair } from "../finding.js";
import { both, differs, whole } from "../pairs.js";
import type { LiveResource } from "../version.js";
import {
  aggregateShifts,
  comparisonShifts,
  memberShifts,
  shiftsOnTheWay,
} from "./meaning.js";
import { compareUses, lossOf } from "./uses.js";

export function compareSummaries(pair: Pair<LiveResource>): Finding[] {
  return (["facets", "stats"] as const).flatMap((member) => [
    ...compareUses(pair, (sides) => {
      // A resource that lists none passes over the parameter, and answers without them.
      const isRead = pointersOf(sides.now, member).length > 0;
      const breaks: Break[] = isRead
        ? ["url", "types"]
        : ["url", "response", "types"];
      return pointersOf(sides.old, member).flatMap((pointer) =>
        lossOf(
          sides,
          pointer,
          `named in ${member}`,
          { [member]: [pointer] },
          breaks,
        ),
      );
    }),
    ...pointersOf(pair.old, member).flatMap((pointer) =>
      shiftsOf(pair, member, pointer).map((says) =>
        breaking(pointer, ["response"], says),
      ),
    ),
  ]);
}

function pointersOf({ model }: LiveResource, member: SummaryMember): string[] {
  return [...(model.summaries?.[member]?.keys() ?? [])];
}

function shiftsOf(
  pair: Pair<LiveResource>,
  member: SummaryMember,
  pointer: string,
): string[] {
  const fields = whole(
    both(pair, ({ model }) => model.summaries?.[member]?.get(pointer)),
  );
  if (!fields) return [];
  const losesSum =
    member === "stats" && isSummed(fields.old) && !isSummed(fields.now);
  const isRetyped = differs(
    both(fields, ({ type, wide }) => [type === "array", wide]),
  );
  return [
    ...comparisonShifts(pair, pointer),
    // Values with equal counts come in their order.
    ...memberShifts(pair, pointer),
    ...shiftsOnTheWay(pair, pointer),
    ...aggregateShifts(pair, pointer),
    ...(losesSum || isRetyped ? [`has ${member} of another type`] : []),
  ];
}
