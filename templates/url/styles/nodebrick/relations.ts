// What relations add to the `filters` section: `reviews:$some:{stars:$gte_4}` and `author:$eq_$null`.

import type { Contract } from "../../../query/contract.js";
import { join, type FilterNode } from "../../../query/filter-tree.js";
import { checkDepth } from "../../../query/limits.js";
import { invalid } from "../../../query/messages.js";
import { linkContract } from "../../../query/relations/link.js";
import {
  findQuantifier,
  quantify,
} from "../../../query/relations/quantifiers.js";
import type { RelationsSpec } from "../../../query/relations/spec.js";
import {
  findNamedRelation,
  namedPaths,
  type PathSyntax,
} from "../named-relations.js";
import type { QueryDraft } from "../style.js";
import { readFilter, type QuantifierReader } from "./filter-reader.js";
import { naming } from "./spelling.js";
import { misshapen, type SectionEntry } from "./syntax.js";

const SYNTAX: PathSyntax = {
  naming,
  separator: "/",
  some: (relation, field) => `${relation}:$some:{${field}:…}`,
};

/** What a resource in the nodebrick style has as its spec's `link`. */
export function nodebrickRelations(
  spec: RelationsSpec,
): (contract: Contract) => Contract {
  const reader: QuantifierReader = { readEntry };
  return (contract) =>
    linkContract(contract, spec, { ...namedPaths(SYNTAX), ...reader });
}

function readEntry(
  draft: QueryDraft,
  entry: SectionEntry,
  depth: number,
): FilterNode[] | undefined {
  const { name, value, entries } = entry;
  const relation =
    name[0] !== "$" && findNamedRelation(SYNTAX, draft.contract, name);
  if (!relation) return undefined;
  const form = relation.many ? '":$some:{…}"' : '":$eq_$null"';
  if (value === undefined) throw misshapen(entry, form);
  const word = value.split("_", 1)[0]!;
  const operator = findQuantifier(relation, word, name, "$");
  if (relation.many !== !!entries) throw misshapen(entry, form);

  if (!entries) {
    const operand = value.slice(word.length);
    if (operand.trim() === "_") return [];
    if (!/^_\$?null$/.test(operand))
      throw invalid(name, "$null", operand.slice(1));
    return [quantify(draft, relation, operator)];
  }
  checkDepth(depth + 1);
  let inner: FilterNode[] = [];
  const node = quantify(draft, relation, operator, () => {
    inner = entries.flatMap((one) => readFilter(draft, one, depth + 1) ?? []);
    return join("and", inner);
  });
  return inner.length > 0 || entries.length === 0 ? [node] : [];
}
