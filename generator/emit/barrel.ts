// index.ts: the names that are safe in a browser.

import type { StyleName } from "../options/index.js";
import { Module } from "./module.js";
import { Identifiers } from "./identifiers.js";

const ERRORS = [
  "DeniedFieldError",
  "InvalidTargetError",
  "InvalidValueError",
  "LimitError",
  "NonallowedFieldError",
  "ParserError",
  "QueryError",
  "RequiredFieldError",
  "StringifyError",
];

export interface Listed {
  readonly module: Module;
  /** The name of its record type. */
  readonly name: string;
}

export function emitBarrel(
  listed: readonly Listed[],
  style: StyleName,
): Module {
  const barrel = new Module("index");
  const scope = new Identifiers();
  function pass(from: string, name: string, typeOnly = false, wanted = name) {
    barrel.reexport(from, { name, alias: scope.claim(wanted), typeOnly });
  }

  for (const name of ["Direction", "Order", "Target"]) {
    pass("runtime/query/order", name);
  }
  for (const name of ERRORS) pass("runtime/query/errors", name);
  pass("runtime/query/types", "Page", true);
  if (style === "jsonapi")
    pass("runtime/url/styles/jsonapi/errors", "toJsonApiErrors");

  for (const { module, name: record } of listed) {
    const values = module.values();
    for (const name of module.publicNames) {
      if (name !== record) pass(module.path, name, !values.has(name));
    }
  }
  // A record type whose name is taken becomes `<Name>Record`. Those go last, so that a real
  // record of that name keeps it.
  const clashing = listed.filter(({ name }) => scope.has(name));
  for (const { module, name } of listed) {
    if (!scope.has(name)) pass(module.path, name, true);
  }
  for (const { module, name } of clashing) {
    pass(module.path, name, true, `${name}Record`);
  }
  return barrel;
}
