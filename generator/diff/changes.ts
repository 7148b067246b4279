// Gathers findings into one change for each property or relation, and each effect.

import { covers } from "../../templates/query/pointer.js";
import { groupBy } from "../database/catalogue.js";
import { listed } from "../load/wording.js";
import { BREAKS, type Finding } from "./finding.js";

export interface Change extends Pick<Finding, "pointer" | "effect" | "breaks"> {
  /** Null for an option of the whole project. */
  readonly resource: string | null;
  /** A sentence on each line. The last may start with a URL that stops working. */
  readonly message: string;
}

const MAX_NAMED = 5;

/** What lies beneath one of `relations` is told together: one edit there is felt on many paths. */
export function toChanges(
  resource: string | null,
  findings: readonly Finding[],
  relations: readonly string[] = [],
): Change[] {
  const byEffect = groupBy(findings, ({ effect }) => effect);
  return [...byEffect.values()].flatMap((alike) => {
    const wholes = alike.filter((one) => one.isWhole).map((one) => one.pointer);
    const heads = [...relations, ...wholes];
    const headOf = ({ pointer }: Finding) =>
      heads.find((head) => head && pointer && covers(head, pointer)) ?? pointer;
    return Array.from(groupBy(alike, headOf), ([head, group]) =>
      toChange(resource, head, group),
    );
  });
}

function toChange(
  resource: string | null,
  head: string | null,
  group: readonly Finding[],
): Change {
  const { effect, pointer } = group[0]!;
  const cause = group.find((one) => one.isWhole && one.pointer === head);
  const lines = Array.from(
    groupBy(cause ? [cause] : group, ({ says }) => says),
    ([says, alike]) => `${subjectOf(alike, resource)} ${says}.`,
  );
  const example = group.find((one) => one.example)?.example;
  return {
    resource,
    pointer: group.every((one) => one.pointer === pointer) ? pointer : head,
    effect,
    breaks: BREAKS.filter((kind) =>
      group.some(({ breaks }) => breaks.includes(kind)),
    ),
    message: [...lines, ...(example ? [example] : [])].join("\n"),
  };
}

function subjectOf(alike: readonly Finding[], resource: string | null): string {
  const names = new Set(
    alike.map(({ pointer }) => pointer ?? resource ?? "The output"),
  );
  return (names.size > 1 ? "Each of " : "") + listed([...names], MAX_NAMED);
}
