// book.ts: all that a browser may know of a resource.

import type { FieldSpec } from "../../templates/query/spec.js";
import type { Links, ResourceModel } from "../model/model.js";
import type { StyleName } from "../options/index.js";
import { reachesDigits } from "./digits.js";
import type { DraftMember, Row } from "./draft.js";
import { docComment, quote, unionOf } from "./literal.js";
import { Module, rowsOf } from "./module.js";
import {
  objectType,
  pathMembers,
  refer,
  relationsCode,
  SELECT_TYPES,
  typesName,
  type Neighbours,
} from "./relations.js";
import { emitConstant } from "./resource-constant.js";
import { summariesOf, summaryTypes } from "./summaries.js";

const TYPES = "runtime/query/types";
const PATHS = "runtime/query/relations/types";

export function createResourceModule(
  resource: ResourceModel,
  neighbours: Neighbours,
): Module {
  const { name, constant, module } = resource;
  const endings = ["SortField", "FilterField", "Filter", "Query", "QueryInput"];
  const derived = endings.map((ending) => name + ending);
  const made = new Module(module, [constant, name, ...derived]);
  if (neighbours.namesTypes(resource)) made.local(typesName(resource));
  return made;
}

/** Adds everything but the record type. */
export function emitResource(
  module: Module,
  resource: ResourceModel,
  style: StyleName,
  neighbours: Neighbours,
): void {
  const { name, spec, links } = resource;
  const members = Object.entries({ ...spec.fields, ...links?.reached }).map(
    ([pointer, field]) => {
      const {
        member: key,
        description,
        deprecated,
      } = resource.notes.get(pointer)!;
      const doc = docComment(description, deprecated);
      return { field, row: { key, value: pointer, doc } };
    },
  );
  const rowsWhere = (test: (field: FieldSpec) => boolean) =>
    members.filter(({ field }) => test(field)).map(({ row }) => row);
  emitEnum(module, `${name}SortField`, "sort", rowsWhere(isSortable));
  emitEnum(module, `${name}FilterField`, "filter", rowsWhere(isFilterable));

  const fields = module.local("fields");
  const type = (imported: string) => module.importType(TYPES, imported);
  const types = typesOf(module, resource, fields);
  module.add({
    kind: "const",
    name: fields,
    private: true,
    value: `${module.table(rowsOf(spec.fields))} as const`,
  });
  const linked = links && emitLinks(module, links, neighbours);
  module.add(
    {
      kind: "interface",
      name: `${name}Filter`,
      doc: docComment("Conditions by field, all of which must hold."),
      extends: [types.conditions, `${type("Groups")}<${name}Filter>`],
      members: [],
    },
    {
      kind: "interface",
      name: `${name}Query`,
      doc: docComment(
        "A query as `parse` gives it, with the defaults filled in.",
      ),
      extends: [`${type("Query")}<${quote(spec.name)}, ${types.sortField}>`],
      members: queryMembers(resource, types.selectable, style),
    },
    {
      kind: "type",
      name: `${name}QueryInput`,
      doc: docComment("A query as written by hand: every member is optional."),
      type: `${type("QueryInput")}<${name}Query, ${types.sortField}${reachesDigits(resource, neighbours) ? `, ${type("FilterInput")}<${name}Filter>` : ""}>`,
    },
  );
  const tied: [string, string][] = [
    ["record", name],
    ["fields", `typeof ${fields}`],
    ["sortField", types.sortField],
    ["filter", `${name}Filter`],
    ["query", `${name}Query`],
    ["input", `${name}QueryInput`],
    ...summaryTypes(module, resource),
  ];
  const isNamed = neighbours.namesTypes(resource);
  if (isNamed) {
    const all = [...tied, ...pathMembers(module, resource, linked, neighbours)];
    module.add({
      kind: "interface",
      name: typesName(resource),
      doc: docComment(
        "What the runtime, and related resources, work their types out from.",
      ),
      extends: [],
      members: all.map(([key, type]) => ({ name: key, type })),
    });
  }
  emitConstant(module, resource, style, {
    types: isNamed ? typesName(resource) : objectType(tied),
    fields,
    links: linked,
  });
}

/** The types that come from the table of fields, or with relations from every path. */
function typesOf(module: Module, resource: ResourceModel, fields: string) {
  const { name, spec, links } = resource;
  if (links) {
    const across = (from: string, type: string, ...more: string[]) =>
      `${module.importType(from, type)}<${[typesName(resource), ...more].join(", ")}>`;
    return {
      conditions: across(PATHS, "PathConditions"),
      sortField: across(PATHS, "SortPath"),
      selectable: across(
        SELECT_TYPES,
        "SelectPath",
        unionOf(spec.include ?? []),
      ),
    };
  }
  const selectable = spec.parts?.map(quote) ?? [];
  if (Object.keys(spec.fields).length > 0)
    selectable.unshift(`keyof typeof ${fields}`);
  return {
    conditions: `${module.importType(TYPES, "Conditions")}<typeof ${fields}>`,
    sortField: `${name}SortField`,
    selectable: selectable.join(" | ") || "never",
  };
}

/** Adds the constant that holds the relations, and gives its name. */
function emitLinks(
  module: Module,
  { spec }: Links,
  neighbours: Neighbours,
): string {
  const name = module.local("links");
  const code = relationsCode(module, spec, "resource", (resource) => {
    const other = neighbours.named(resource);
    return refer(module, other.module, other.constant, "value");
  });
  module.add({ kind: "const", name, private: true, value: `${code} as const` });
  return name;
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
  resource: ResourceModel,
  selectable: string,
  style: StyleName,
): DraftMember[] {
  const { name, spec } = resource;
  const members: DraftMember[] = [{ name: "filter", type: `${name}Filter` }];
  const optional = (key: string, type: string) =>
    members.push({ name: key, type, optional: true });

  if (spec.search?.length) optional("search", "string");
  optional("fields", `readonly (${selectable})[]`);
  if (spec.include?.length) {
    optional("include", `readonly (${unionOf(spec.include)})[]`);
  }
  for (const [key, fields] of summariesOf(resource))
    optional(key, `readonly (${unionOf([...fields.keys()])})[]`);
  if (style === "jsonapi") {
    optional(
      "includedFields",
      "{ readonly [type: string]: readonly string[] }",
    );
  }
  return members;
}
