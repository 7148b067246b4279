// Every parameter of the URL as a list of texts, as react-use-query-params gives them.

import { own } from "../../url/params/maps.js";
import { searchStringToObject } from "../../url/params/search.js";
import type { QueryParamOptions } from "./options.js";
import { paramsView, type Values, type View } from "./view.js";

export type Lists<Shape> = { [Name in keyof Shape]: string[] };

export type ListChanges<Shape> = {
  [Name in keyof Shape]?: string | readonly string[] | null | undefined;
};

const NONE = /* @__PURE__ */ Object.freeze([]);

export function listsView({ prefix = "" }: QueryParamOptions): View {
  const { slice, toEdit } = paramsView({}, { prefix });
  function read(search: string) {
    const entries = Object.entries(searchStringToObject(search));
    const lists = entries.map(([name, texts]) => [name, [texts].flat()]);
    return { value: Object.fromEntries(lists) as Values, ignored: [] };
  }
  return {
    slice: { ...slice, owns: () => true, read },
    prefix,
    toEdit,
    present: withEmptyLists,
  };
}

/** An absent name reads as the empty list. */
function withEmptyLists(lists: object): object {
  return new Proxy(lists as Values, {
    get: (target, name) =>
      typeof name === "symbol" || name in Object.prototype
        ? (Reflect.get(target, name) as unknown)
        : (own(target, name) ?? NONE),
  });
}
