import {
  DIRECTION_SUFFIX,
  writeClause,
} from "../../../templates/query/order.js";
import { forEachItem, unescapeText } from "../../../templates/query/pointer.js";
import type { FieldSpecs } from "../../../templates/query/spec.js";
import type { Node } from "../../load/node.js";
import { didYouMean } from "../../load/wording.js";
import type { ResourceContext } from "./context.js";
import { isAggregate } from "./tree.js";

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
  // An index holds neither an aggregate nor another table's field.
  const isStored = (clause: string) => {
    const entry = scope.entryAt(clause.replace(DIRECTION_SUFFIX, ""));
    return entry && !isAggregate(entry);
  };
  const usual = defaultSort.every(isStored) ? [defaultSort] : [];
  const distinct = new Map(
    (sorts ?? usual).map((sort) => [JSON.stringify(sort), sort]),
  );
  return [...distinct.values()].filter((sort) => sort.length > 0);
}

/** The clauses of an ordery expression. Of a repeated field the first counts. */
export function readSort(
  scope: ResourceContext,
  key: "defaultSort" | "indexes" | "relation.sort",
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
      ...(key === "defaultSort" && { across: "one" }),
    });
    if (!entry || clauses.has(pointer)) return;
    if (entry.field?.type === "array") {
      return refuse(
        "is an array",
        "Name a scalar field: an array has no order.",
      );
    }
    if (key === "indexes" && isAggregate(entry))
      return refuse("is an aggregate", "Take it out: no index can hold one.");
    check?.(pointer);
    clauses.set(pointer, writeClause(pointer, direction === "desc"));
  });
  return [...clauses.values()];
}
