// book.client.ts: a resource's typed client.

import type { Links, ResourceModel } from "../model/model.js";
import type { StyleName } from "../options/index.js";
import { docComment } from "./literal.js";
import { Module, rowsOf } from "./module.js";
import { refer, relationsCode, type Neighbours } from "./relations.js";
import { summariesCode } from "./summaries.js";

const WRITERS: Readonly<Record<StyleName, string>> = {
  ordery: "writeOrdery",
  jsonapi: "writeJsonApi",
  nodebrick: "writeNodebrick",
};

/** It has the spec a second time, because importing the resource would bring in its URL parser. */
export function emitClient(
  resource: ResourceModel,
  style: StyleName,
  neighbours: Neighbours,
): Module {
  const name = `${resource.constant}Client`;
  const module = new Module(`${resource.module}.client`, [name]);
  const constant = module.importType(resource.module, resource.constant);
  const factory = module.importType(
    "runtime/http/client-types",
    "ClientFactory",
  );
  const define = module.import("runtime/http/define-client", "defineClient");
  const write = resource.summaries
    ? module.import(
        `runtime/url/styles/${style}/summaries`,
        `${WRITERS[style]}Summaries`,
      )
    : module.import(`runtime/url/styles/${style}/style`, WRITERS[style]);
  const link = resource.links
    ? [linkOf(module, resource.links, neighbours)]
    : [];
  module.add({
    kind: "const",
    name,
    doc: docComment(
      `Makes a client for the endpoint that lists ${resource.name}.`,
    ),
    type: `${factory}<typeof ${constant}>`,
    value: `/* @__PURE__ */ ${define}(${write}, ${module.table(rowsOf(resource.spec), ...summariesCode(module, resource), ...link)})`,
  });
  return module;
}

function linkOf(
  module: Module,
  { spec }: Links,
  neighbours: Neighbours,
): string {
  const link = module.import("runtime/http/relations", "clientRelations");
  const code = relationsCode(module, spec, "resource", (name) => {
    const other = neighbours.named(name);
    return refer(
      module,
      `${other.module}.client`,
      `${other.constant}Client`,
      "value",
    );
  });
  return `link: /* @__PURE__ */ ${link}(${code})`;
}
