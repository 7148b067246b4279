import { operatorsOf } from "../../../templates/query/scalars.js";
import type {
  FieldSpec,
  FilterOperator,
  Operator,
} from "../../../templates/query/spec.js";
import { quote } from "../../load/wording.js";
import type { ResourceContext } from "./context.js";
import { lineOf, type TreeEntry } from "./tree.js";

type Use = "sort" | "filter";

/** Each visible field with what may be done with it, by pointer. */
export function visibleFields(scope: ResourceContext, key: readonly string[]) {
  const sortable = whitelist(scope, "sort");
  const filterable = whitelist(scope, "filter");
  const fields: Record<string, FieldSpec> = {};
  for (const entry of scope.entries) {
    checkAnnotation(scope, entry);
    if (!entry.field || entry.hidden) continue;
    const all = operatorsOf(entry.field);
    const operators = filterable(entry) ? allowedOperators(entry, all) : [];
    const sorts = sortable(entry) && setting(entry, "sort") !== false;
    fields[entry.pointer] = {
      ...typeOf(entry, key),
      ...(entry.field.type !== "array" && !sorts && { sortable: false }),
      ...(operators.length < all.length && { operators }),
    };
  }
  return fields;
}

/** The fields that only a server's own filter may name. */
export function hiddenFields(
  scope: ResourceContext,
): Record<string, FieldSpec> {
  const hidden = scope.entries.filter((entry) => entry.field && entry.hidden);
  return Object.fromEntries(hidden.map((at) => [at.pointer, typeOf(at, [])]));
}

function typeOf(entry: TreeEntry, key: readonly string[]): FieldSpec {
  const nil =
    !key.includes(entry.pointer) &&
    lineOf(entry).some(
      ({ property }) => property.nullable || !property.required,
    );
  return { ...entry.field!, ...(nil && { nullable: true }) };
}

/** What the nearest annotation on the way up from the entry says. */
export function setting(entry: TreeEntry | undefined, use: Use): unknown {
  return (
    entry && (entry.property.annotation[use] ?? setting(entry.parent, use))
  );
}

function allowedOperators(entry: TreeEntry, all: readonly Operator[]) {
  const allowed = setting(entry, "filter") ?? true;
  if (!Array.isArray(allowed)) return allowed ? all : [];
  return all.filter((operator) => allowed.includes(operator));
}

/** Tells whether the resource's list lets an entry through. An object covers its fields. */
function whitelist(
  scope: ResourceContext,
  use: Use,
): (entry: TreeEntry) => boolean {
  const nodes = scope.strings(use);
  if (!nodes) return () => true;
  const listed = new Set<TreeEntry>();
  for (const node of nodes) {
    if (node.scalar === true) return () => true;
    if (node.scalar === false) continue;
    const entry = scope.field(use, node, {
      objects: true,
      across: use === "sort" ? "one" : "many",
    });
    if (!entry) continue;
    listed.add(entry);
    const refuse = (problem: string, mend: string) =>
      scope.refuse(use, node, entry.pointer, problem, mend);
    if (use === "sort" && entry.field?.type === "array") {
      refuse("is an array", "Take it out of sort: an array has no order.");
    } else if (entry.field && setting(entry, use) === false) {
      refuse(`is marked "${use}": false`, "Remove one or the other.");
    }
  }
  return (entry) => lineOf(entry).some((at) => listed.has(at));
}

function checkAnnotation(scope: ResourceContext, entry: TreeEntry): void {
  const { field, property } = entry;
  const { sort, filter } = property.annotation;
  const refuse = (key: string, problem: string, mend: string) =>
    scope.refuseProperty(
      entry,
      key,
      `${quote(property.name)} ${problem}.`,
      mend,
    );
  if (sort === true && field?.type === "array") {
    refuse("sort", "is an array, which has no order", `Remove "sort": true.`);
  }
  if (!Array.isArray(filter) || filter.length === 0) return;
  if (!field) {
    const mend = "Give filter true or false, or move the list to a field.";
    return refuse("filter", "is no field, so it has no operators", mend);
  }
  const all = operatorsOf(field);
  if (
    field.type === "array" &&
    filter.includes("empty") &&
    !filter.includes("has")
  )
    refuse(
      "filter",
      "lists empty, which is allowed only where has is",
      "Add has.",
    );
  const lacking = (filter as FilterOperator[]).filter(
    (at) => !all.includes(at === "empty" ? "has" : at),
  );
  if (lacking.length > 0) {
    const problem = `has the type ${field.type}, which has no ${lacking.join(" or ")}`;
    refuse("filter", problem, `Use any of ${all.join(", ")}.`);
  }
}
