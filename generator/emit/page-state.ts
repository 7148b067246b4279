// search-form.ts: a page state's type and its codec.

import type { PageStateModel } from "../model/page-state/index.js";
import { docComment } from "./literal.js";
import { Module, rowsOf } from "./module.js";

const RUNTIME = "runtime/url/page-state/define";

export function createPageStateModule(state: PageStateModel): Module {
  const { name, constant, module } = state;
  return new Module(module, [constant, name, `${name}Input`]);
}

/** Adds everything but the state's type. */
export function emitPageState(module: Module, state: PageStateModel): void {
  const { name, constant, properties } = state;
  const shown = mayLackRequired(state)
    ? `, ${module.importType(RUNTIME, "Incomplete")}<${name}>`
    : "";
  const define = module.import(RUNTIME, "definePageState");
  module.add(
    {
      kind: "type",
      name: `${name}Input`,
      doc: docComment(
        "The state as written by hand: every member is optional.",
      ),
      type: `${module.importType(RUNTIME, "StateInput")}<${name}>`,
    },
    {
      kind: "const",
      name: constant,
      doc: docComment(`Reads, checks and writes ${name} in a URL.`),
      type: `${module.importType(RUNTIME, "PageState")}<${name}${shown}>`,
      value: `/* @__PURE__ */ ${define}(${module.table(rowsOf(properties))})`,
    },
  );
}

function mayLackRequired({
  properties,
}: Pick<PageStateModel, "properties">): boolean {
  return Object.values(properties).some(
    (spec) =>
      spec.required ||
      (spec.default && spec.type === "object" && mayLackRequired(spec)),
  );
}
