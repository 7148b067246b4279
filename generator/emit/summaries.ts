// What facets and statistics add to a resource's modules.

import type { SummaryMember } from "../../templates/query/checked-query.js";
import type { Field } from "../../templates/query/contract.js";
import type { ScalarType } from "../../templates/query/spec.js";
import { isSummed } from "../../templates/query/summaries/members.js";
import type { ResourceModel } from "../model/model.js";
import { quote } from "./literal.js";
import { rowsOf, type Module } from "./module.js";
import { objectType } from "./relations.js";

const VALUE_TYPES: Record<ScalarType, string> = {
  string: "string",
  integer: "number",
  number: "number",
  boolean: "boolean",
  date: "string",
  "date-time": "string",
  uuid: "string",
  enum: "never",
};

/** Each declared member, with its fields by pointer. */
export function summariesOf({ summaries = {} }: ResourceModel) {
  return Object.entries(summaries) as [
    SummaryMember,
    ReadonlyMap<string, Field>,
  ][];
}

/** The members for the resource's spec: none, or `summaries`. */
export function summariesCode(
  module: Module,
  resource: ResourceModel,
): string[] {
  if (!resource.summaries) return [];
  const listed = summariesOf(resource).map(([member, fields]) => [
    member,
    [...fields.keys()],
  ]);
  const create = module.import("runtime/query/summaries/members", "summaries");
  const table = module.table(rowsOf(Object.fromEntries(listed) as object));
  return [`summaries: /* @__PURE__ */ ${create}(${table})`];
}

/** The members of the resource's types that say what a page has for each pointer. */
export function summaryTypes(
  module: Module,
  resource: ResourceModel,
): [string, string][] {
  return summariesOf(resource).map(([member, fields]) => {
    const results = Array.from(fields, ([pointer, field]): [string, string] => {
      const kind =
        member === "facets" ? "Facet" : isSummed(field) ? "Totals" : "Extremes";
      const result = module.importType("runtime/query/summaries/types", kind);
      const members = field.values?.map((one) =>
        typeof one === "string" ? quote(one) : String(one),
      );
      return [
        quote(pointer),
        `${result}<${members?.join(" | ") ?? VALUE_TYPES[field.valueType]}>`,
      ];
    });
    return [member, objectType(results)];
  });
}
