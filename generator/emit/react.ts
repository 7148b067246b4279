// book.react.ts: the hooks of a resource or a page state.

import type { Named } from "../model/model.js";
import { docComment } from "./literal.js";
import { Module } from "./module.js";

/** An export that a function of the runtime makes from the resource or page state. */
interface Made {
  readonly name: string;
  readonly doc: string;
  readonly by: readonly [template: string, name: string];
  /** Its type, where the inferred one may be too long for a declaration file. */
  readonly type?: (module: Module) => string;
}

export function emitResourceHooks(resource: Named): Module {
  const { name, constant } = resource;
  return emitHooks(resource, [
    {
      ...queryHook(resource, `use${name}Query`),
      type(module) {
        const hook = module.importType("runtime/react/query-hook", "QueryHook");
        const own = (ending: string) =>
          module.importType(resource.module, name + ending);
        return `${hook}<${own("Query")}, ${own("QueryInput")}>`;
      },
    },
    {
      name: `use${name}Table`,
      doc: "A TanStack Table's sorting, filters, search and paging, kept in the URL.",
      by: ["table/table-hook", "createTableHook"],
    },
    {
      name: `${constant}Column`,
      doc: `Starts the definition of a column of \`use${name}Table\`, given its field.`,
      by: ["table/column", "createColumnMaker"],
    },
  ]);
}

export function emitPageStateHook(state: Named): Module {
  return emitHooks(state, [queryHook(state, `use${state.name}`)]);
}

function queryHook({ constant }: Named, name: string): Made {
  return {
    name,
    doc: `What the URL holds for \`${constant}\`, and its setter.`,
    by: ["query-hook", "createQueryHook"],
  };
}

function emitHooks(named: Named, exports: readonly Made[]): Module {
  const names = exports.map(({ name }) => name);
  const module = new Module(`${named.module}.react`, names);
  module.directive = "use client";
  const codec = module.import(named.module, named.constant);
  for (const { name, doc, by, type } of exports) {
    const create = module.import(`runtime/react/${by[0]}`, by[1]);
    module.add({
      kind: "const",
      name,
      doc: docComment(doc),
      ...(type && { type: type(module) }),
      value: `/* @__PURE__ */ ${create}(${codec})`,
    });
  }
  return module;
}
