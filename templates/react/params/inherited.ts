"use client";

import { createContext, useState } from "react";
import type { QueryParamOptions } from "./options.js";

/** The options and params of all the providers above. */
export const InheritedOptions =
  /* @__PURE__ */ createContext<QueryParamOptions>({});

/** Options that are written inline are a new object at each render, which would render every hook. */
export function useStableOptions(
  options: QueryParamOptions,
): QueryParamOptions {
  const [keep] = useState(createKeeper);
  return keep(options);
}

function createKeeper() {
  let last: QueryParamOptions | undefined;
  const withoutParams = (all: QueryParamOptions) => ({
    ...all,
    params: undefined,
  });
  return (options: QueryParamOptions) =>
    last &&
    hasSameMembers(withoutParams(last), withoutParams(options)) &&
    hasSameMembers(last.params ?? {}, options.params ?? {})
      ? last
      : (last = options);
}

function hasSameMembers(a: object, b: object): boolean {
  const members = new Map<string, unknown>(Object.entries(a));
  const others = Object.entries(b);
  return (
    members.size === others.length &&
    others.every(([key, member]) => members.get(key) === member)
  );
}
