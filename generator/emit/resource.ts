// book.ts: all that a browser may know of a resource.

import type { FieldSpec } from "../../templates/query/spec.js";
import type { ResourceModel } from "../model/model.js";
import type { StyleName } from "../options/index.js";
import type { DraftMember, Row } from "./draft.js";
import { docComment, quote, unionOf } from "./literal.js";
import { Module, rowsOf } from "./module.js";

const TYPES = "runtime/query/types";
const RESOURCE = "runtime/url/resource";

export function createResourceModule(resource: ResourceModel): Module {
  const { name, constant, module } = resource;
  const endings = ["SortField", "FilterField", "Filter", "Query", "QueryInput"];
  const derived = endings.map((ending) => name + ending);
  return new Module(module, [constant, name, ...derived]);
}

/** Adds everything but the record type. */
export function emitResource(
  module: Module,
  resource: ResourceModel,
  style: StyleName,
): void {
  const { name, spec } = resource;
  const members = Object.entries(spec.fields).map(([pointer, field]) => {
    const { member, description, deprecated } = resource.notes.get(pointer)!;
    const doc = docComment(description, deprecated);
    return { field, row: { key: member, value: pointer, doc } };
  });
  const rowsWhere = (test: (field: FieldSpec) => boolean) =>
    members.filter(({ field }) => test(field)).map(({ row }) => row);
  emitEnum(module, `${name}SortField`, "sort", rowsWhere(isSortable));
  emitEnum(module, `${name}FilterField`, "filter", rowsWhere(isFilterable));

  const fields = module.local("fields");
  const type = (imported: string) => module.importType(TYPES, imported);
  module.add(
    {
      kind: "const",
      name: fields,
      private: true,
      value: `${module.table(rowsOf(spec.fields))} as const`,
    },
    {
      kind: "interface",
      name: `${name}Filter`,
      doc: docComment("Conditions by field, all of which must hold."),
      extends: [
        `${type("Conditions")}<typeof ${fields}>`,
        `${type("Groups")}<${name}Filter>`,
      ],
      members: [],
    },
    {
      kind: "interface",
      name: `${name}Query`,
      doc: docComment(
        "A query as `parse` gives it, with the defaults filled in.",
      ),
      extends: [`${type("Query")}<${quote(spec.name)}, ${name}SortField>`],
      members: queryMembers(resource, fields, style),
    },
    {
      kind: "type",
      name: `${name}QueryInput`,
      doc: docComment("A query as written by hand: every member is optional."),
      type: `${type("QueryInput")}<${name}Query, ${name}SortField>`,
    },
  );
  emitConstant(module, resource, fields, style);
}

function isSortable(field: FieldSpec): boolean {
  return field.type !== "array" && field.sortable !== false;
}

function isFilterable(field: FieldSpec): boolean {
  return field.operators?.length !== 0;
}

function emitEnum(
  module: Module,
  name: string,
  use: string,
  rows: readonly Row[],
): void {
  module.add(
    {
      kind: "const",
      name,
      doc: docComment(`The fields that a ${use} may name.`),
      value: `${module.table(rows)} as const`,
    },
    {
      kind: "type",
      name,
      attached: true,
      type: `(typeof ${name})[keyof typeof ${name}]`,
    },
  );
}

function queryMembers(
  { name, spec }: ResourceModel,
  fields: string,
  style: StyleName,
): DraftMember[] {
  const members: DraftMember[] = [{ name: "filter", type: `${name}Filter` }];
  const optional = (member: string, type: string) =>
    members.push({ name: member, type, optional: true });

  if (spec.search?.length) optional("search", "string");
  const selectable = spec.parts?.map(quote) ?? [];
  if (Object.keys(spec.fields).length > 0)
    selectable.unshift(`keyof typeof ${fields}`);
  optional("fields", `readonly (${selectable.join(" | ") || "never"})[]`);
  if (spec.include?.length) {
    optional("include", `readonly (${unionOf(spec.include)})[]`);
  }
  if (style === "jsonapi") {
    optional(
      "includedFields",
      "{ readonly [type: string]: readonly string[] }",
    );
  }
  return members;
}

function emitConstant(
  module: Module,
  { name, constant, spec }: ResourceModel,
  fields: string,
  style: StyleName,
): void {
  const types = [
    `record: ${name};`,
    `fields: typeof ${fields};`,
    `sortField: ${name}SortField;`,
    `filter: ${name}Filter;`,
    `query: ${name}Query;`,
    `input: ${name}QueryInput;`,
  ];
  const define = module.import(RESOURCE, "defineResource");
  const urlStyle = module.import(
    `runtime/url/styles/${style}/style`,
    `${style}Style`,
  );
  const data = module.table(
    rowsOf({ ...spec, name: undefined, fields: undefined }),
    `name: ${quote(spec.name)}`,
    fields === "fields" ? fields : `fields: ${fields}`,
  );
  module.add({
    kind: "const",
    name: constant,
    doc: docComment(`Reads, checks and writes queries for a list of ${name}.`),
    type: `${module.importType(RESOURCE, "Resource")}<{\n${types.join("\n")}\n}>`,
    value: `/* @__PURE__ */ ${define}(${urlStyle}, ${data})`,
  });
}
