// The constant of book.ts, with the code that its relations and facets bring.

import type { ResourceModel } from "../model/model.js";
import type { StyleName } from "../options/index.js";
import { docComment, member, quote } from "./literal.js";
import { rowsOf, type Module } from "./module.js";
import { summariesCode, summariesOf } from "./summaries.js";

const RESOURCE = "runtime/url/resource";

function styleCode(
  module: Module,
  resource: ResourceModel,
  style: StyleName,
): string {
  const folder = `runtime/url/styles/${style}`;
  if (!resource.summaries)
    return module.import(`${folder}/style`, `${style}Style`);
  const members = summariesOf(resource).map(([name]) => quote(name));
  const extend = module.import(`${folder}/summaries`, `${style}With`);
  return `/* @__PURE__ */ ${extend}([${members.join(", ")}])`;
}

export function emitConstant(
  module: Module,
  resource: ResourceModel,
  style: StyleName,
  {
    types,
    fields,
    links,
  }: { types: string; fields: string; links: string | undefined },
): void {
  const { name, constant, spec } = resource;
  const define = module.import(RESOURCE, "defineResource");
  const urlStyle = styleCode(module, resource, style);
  const link =
    links &&
    module.import(`runtime/url/styles/${style}/relations`, `${style}Relations`);
  const data = module.table(
    rowsOf({ ...spec, name: undefined, fields: undefined }),
    `name: ${quote(spec.name)}`,
    member("fields", fields),
    ...summariesCode(module, resource),
    ...(link ? [`link: /* @__PURE__ */ ${link}(${links})`] : []),
  );
  const parameters = [urlStyle, data];
  if (spec.key.length === 0)
    parameters.push(module.import("runtime/url/links", "neighboursByOffset"));
  const call = (typeArguments = "") =>
    `/* @__PURE__ */ ${define}${typeArguments}(${parameters.join(", ")})`;
  let value = call();
  if (Object.keys(resource.links?.reached ?? {}).length > 0) {
    const widen = module.import(
      "runtime/url/related-fields",
      "withRelatedFields",
    );
    value = `/* @__PURE__ */ ${widen}(${call(`<${types}>`)})`;
  }
  module.add({
    kind: "const",
    name: constant,
    doc: docComment(`Reads, checks and writes queries for a list of ${name}.`),
    type: `${module.importType(RESOURCE, "Resource")}<${types}>`,
    value,
  });
}
