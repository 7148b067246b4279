// Templates that share a file share its scope, so names that clash there must change.

import { constantCase, pascalCase } from "change-case";
import type { Binding, UsedTemplate } from "./reach.js";

/** The name that a file gives to each binding that it declares or imports. */
export type Names = ReadonlyMap<Binding, string>;

/** Those in `first` have the first choice, then what is imported or exported, then the rest. */
export function chooseNames(
  members: readonly UsedTemplate[],
  first: ReadonlySet<Binding>,
): Names {
  const taken = new Set<string>();
  // For each binding, the local names that would hide it somewhere.
  const hiding = new Map<Binding, Set<string>>();
  const linked = new Set<Binding>();
  for (const { template, statements, names } of members) {
    for (const statement of template.statements) {
      if (!statements.has(statement)) continue;
      for (const name of statement.globals) taken.add(name);
      for (const { name } of statement.mentions) {
        const { binding } = names.get(name)!;
        const hidden = hiding.get(binding) ?? new Set();
        hiding.set(binding, hidden);
        // The spelling that the template has is not hidden where it stands.
        for (const local of statement.locals)
          if (local !== name) hidden.add(local);
        if (template.imports.has(name) || template.exports.has(name))
          linked.add(binding);
      }
    }
  }

  const rank = (binding: Binding) =>
    first.has(binding) ? 0 : linked.has(binding) ? 1 : 2;
  const bindings = [...hiding.keys()].sort((a, b) => rank(a) - rank(b));
  const names = new Map<Binding, string>();
  function choose(binding: Binding, candidates: Iterable<string>): void {
    for (const name of candidates) {
      if (taken.has(name) || hiding.get(binding)!.has(name)) continue;
      taken.add(name);
      names.set(binding, name);
      return;
    }
  }
  for (const binding of bindings) choose(binding, [binding.name]);
  for (const binding of bindings)
    if (!names.has(binding)) choose(binding, alternatives(binding));
  return names;
}

/** For `quote` in `mysql/names`: `quoteForNames`, `quoteForMysqlNames`, and so on. */
function* alternatives({ from, name }: Binding): Generator<string> {
  const steps = from.split("/");
  for (let count = 1; ; count++) {
    const place = steps.slice(-count).join(" ");
    const number = count > steps.length ? count : "";
    if (/^[A-Z\d_]+$/.test(name))
      yield `${constantCase(place)}_${name}${number}`;
    else if (/^[A-Z]/.test(name)) yield `${pascalCase(place)}${name}${number}`;
    else yield `${name}For${pascalCase(place)}${number}`;
  }
}
