import { writeClause } from "../../../templates/query/order.js";
import { forEachItem, unescapeText } from "../../../templates/query/pointer.js";
import type { FieldSpecs } from "../../../templates/query/spec.js";
import type { Node } from "../../load/node.js";
import { didYouMean } from "../../load/wording.js";
import type { ResourceContext } from "./context.js";

export function defaultSortOf(
  scope: ResourceContext,
  fields: FieldSpecs,
  key: readonly string[],
): string[] {
  const sorts = (pointer: string) => fields[pointer]?.sortable !== false;
  const node = scope.annotation.get("defaultSort");
  if (!node)
    return key.every(sorts) ? key.map((at) => writeClause(at, false)) : [];
  return readSort(scope, "defaultSort", node, (pointer) => {
    if (sorts(pointer)) return;
    const mend = "Let it be sorted, or choose another default.";
    scope.refuse("defaultSort", node, pointer, "may not be sorted", mend);
  });
}

/** An index may hold what clients cannot sort by, such as the hidden field of a scope. */
export function indexesOf(
  scope: ResourceContext,
  defaultSort: readonly string[],
) {
  const declared = scope.strings("indexes");
  const sorts = declared?.map((node) => readSort(scope, "indexes", node));
  const distinct = new Map(
    (sorts ?? [defaultSort]).map((sort) => [JSON.stringify(sort), sort]),
  );
  return [...distinct.values()].filter((sort) => sort.length > 0);
}

/** The clauses of an ordery expression. Of a repeated field the first counts. */
function readSort(
  scope: ResourceContext,
  key: "defaultSort" | "indexes",
  node: Node,
  check?: (pointer: string) => void,
): string[] {
  const clauses = new Map<string, string>();
  forEachItem(node.string!, (clause) => {
    const refuse = (problem: string, mend: string) =>
      scope.refuse(key, node, clause, problem, mend);
    // A name may hold a colon, so the fields decide where a direction starts.
    const [, head = "", tail = ""] = /^(.*[^\\]):([^:/]*)$/s.exec(clause) ?? [];
    const whole = unescapeText(clause);
    const directed =
      /^(asc|desc)$/i.test(tail) ||
      (!scope.entryAt(whole) && scope.entryAt(unescapeText(head)));
    const direction = directed ? tail.toLowerCase() : "asc";
    if (!clause.startsWith("/")) {
      return refuse("is no pointer", `Write a sort as "/price:desc,/title".`);
    }
    if (direction !== "asc" && direction !== "desc") {
      return refuse(
        "has an unknown direction",
        didYouMean(tail, ["asc", "desc"]),
      );
    }
    const pointer = directed ? unescapeText(head) : whole;
    const entry = scope.field(key, node, {
      pointer,
      hidden: key === "indexes",
    });
    if (!entry || clauses.has(pointer)) return;
    if (entry.field?.type === "array") {
      return refuse(
        "is an array",
        "Name a scalar field: an array has no order.",
      );
    }
    check?.(pointer);
    clauses.set(pointer, writeClause(pointer, direction === "desc"));
  });
  return [...clauses.values()];
}
