// What relations add to the styles that name a field otherwise than by its pointer.

import type { Contract } from "../../query/contract.js";
import { joinPointer } from "../../query/pointer.js";
import { isSelectable } from "../../query/relations/access.js";
import {
  completeQuery,
  type FieldsetRules,
} from "../../query/relations/complete.js";
import {
  findRelation,
  type NamedRelation,
} from "../../query/relations/quantifiers.js";
import {
  refusePath,
  type PathSpelling,
} from "../../query/relations/refusals.js";
import type { QueryInProgress } from "../../query/checked-query.js";
import { readQuantifier } from "../filter-expression/quantifiers.js";
import { describeField, type NamedPaths, type Naming } from "./names.js";

export interface PathSyntax extends Pick<PathSpelling, "some"> {
  readonly naming: Naming;
  readonly separator: string;
  readonly fieldsets?: FieldsetRules["fieldsets"];
}

/** Undoes `spell`. Paths are too many to index, so each is taken apart when it comes. */
function pointerFor({ separator }: PathSyntax, name: string): string {
  const path = [""];
  for (const [token] of name.matchAll(/\\x5[BD]|\\?[^]/g)) {
    if (token === separator) path.push("");
    else path[path.length - 1] += BRACKETS[token] ?? token.slice(-1);
  }
  return joinPointer(path);
}

const BRACKETS: Readonly<Record<string, string>> = {
  "\\x5B": "[",
  "\\x5D": "]",
};

/** Undefined if the name is that of a field, or of no open relation. */
export function findNamedRelation(
  syntax: PathSyntax,
  contract: Contract,
  name: string,
): NamedRelation | undefined {
  const own = syntax.naming.index(contract).get(name);
  if (own?.field) return undefined;
  return findRelation(contract, own?.pointer ?? pointerFor(syntax, name));
}

/** The members that such a style adds to a contract's `relations`. */
export function namedPaths(syntax: PathSyntax): NamedPaths {
  const { naming, some, fieldsets } = syntax;
  const spell = naming.spell;
  const paths: NamedPaths = {
    reach(contract, name) {
      const pointer = pointerFor(syntax, name);
      return contract.fields.has(pointer) || isSelectable(contract, pointer)
        ? describeField(contract, pointer, name)
        : undefined;
    },
    refuseName(contract, action, name, listed) {
      const own = naming.index(contract).get(name);
      const pointer = own?.pointer ?? pointerFor(syntax, name);
      const spelling = { pointer: spell, some };
      return refusePath(contract, action, pointer, listed, spelling, name);
    },
  };
  const rules = { spell, ...(fieldsets && { fieldsets }) };
  const shared = {
    // `parseFilter` reads expressions in every style.
    read: readQuantifier,
    complete: (query: QueryInProgress) => completeQuery(query, rules),
  };
  return { ...paths, ...shared };
}
