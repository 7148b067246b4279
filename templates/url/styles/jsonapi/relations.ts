// What relations add to the `filter[…]` parameters.
//
//   group     = … | "[" relation "][" ( "some" | "every" | "none" ) "]"
//   condition = … | "[" relation "]" [ "[eq]" | "[neq]" ] [ "[null]" ]

import type { Contract } from "../../../query/contract.js";
import { join, type FilterNode } from "../../../query/filter-tree.js";
import { checkDepth } from "../../../query/limits.js";
import { readSwitch } from "../../../query/literals.js";
import { invalid, locate } from "../../../query/messages.js";
import { linkContract } from "../../../query/relations/link.js";
import {
  findQuantifier,
  quantify,
  type NamedRelation,
} from "../../../query/relations/quantifiers.js";
import type { RelationsSpec } from "../../../query/relations/spec.js";
import { readText } from "../../../query/values.js";
import { attempt } from "../../result.js";
import {
  findNamedRelation,
  namedPaths,
  type PathSyntax,
} from "../named-relations.js";
import type { QueryDraft } from "../style.js";
import { readParts, type QuantifierReader } from "./filter-reader.js";
import { checkFieldsets } from "./included-fieldsets.js";
import { expected, nextKey, type JsonApiParameter } from "./parameter.js";
import { naming } from "./spelling.js";

const SYNTAX: PathSyntax = {
  naming,
  separator: ".",
  some: (relation, field) => `filter[${relation}][some][${field}]=…`,
  fieldsets: checkFieldsets,
};

/** What a resource in the jsonapi style has as its spec's `link`. */
export function jsonapiRelations(
  spec: RelationsSpec,
): (contract: Contract) => Contract {
  const reader: QuantifierReader = { takeQuantifiers };
  return (contract) =>
    linkContract(contract, spec, { ...namedPaths(SYNTAX), ...reader });
}

/** The parameters with one relation and one quantifier, which together are its filter. */
interface Quantified {
  readonly relation: NamedRelation;
  readonly word: string;
  readonly members: JsonApiParameter[];
}

function takeQuantifiers(
  draft: QueryDraft,
  parameters: readonly JsonApiParameter[],
  depth: number,
  ignored: QueryDraft["ignored"],
  parts: FilterNode[],
): JsonApiParameter[] {
  const groups = new Map<string, Quantified>();
  const others = parameters.filter((parameter) => {
    const start = /^\[([^\]]+)]/.exec(parameter.name.slice(parameter.at));
    const isField =
      parameter.subject || /^(and|or|not)$/.test(start?.[1] ?? "");
    const relation =
      start && !isField && findNamedRelation(SYNTAX, draft.contract, start[1]!);
    if (!relation) return true;
    parameter.at += start[0].length;
    attempt(ignored, parameter.name, () => {
      if (!relation.many)
        return parts.push(...readNilTest(draft, relation, parameter));
      const word = nextKey(parameter) ?? "";
      const key = `${word}]${relation.pointer}`;
      if (!groups.has(key)) groups.set(key, { relation, word, members: [] });
      return groups.get(key)!.members.push(parameter);
    });
    return false;
  });
  for (const group of groups.values()) {
    attempt(ignored, group.members[0]!.name, () =>
      parts.push(...readQuantified(draft, group, depth + 1)),
    );
  }
  return others;
}

/** Nothing if all its conditions were left blank. A faulty one drops it whole. */
function readQuantified(
  draft: QueryDraft,
  { relation, word, members }: Quantified,
  depth: number,
): FilterNode[] {
  checkDepth(depth);
  const name = naming.spell(relation.pointer);
  const operator = findQuantifier(relation, word, name);
  const conditions = members.filter((member) => !asksForAnyRow(member));
  let inner: FilterNode[] = [];
  const node = quantify(draft, relation, operator, () => {
    inner = readParts(draft, conditions, depth, undefined);
    return join("and", inner);
  });
  return inner.length > 0 || conditions.length < members.length ? [node] : [];
}

/** `filter[reviews][some]=true` has no condition on the rows. */
function asksForAnyRow(parameter: JsonApiParameter): boolean {
  const { name, at, text } = parameter;
  if (at < name.length) return false;
  if (text === "" || readSwitch(text) === true) return true;
  throw locate(invalid(name, "true, or a field in brackets", text), name);
}

function readNilTest(
  draft: QueryDraft,
  relation: NamedRelation,
  parameter: JsonApiParameter,
): FilterNode[] {
  const { name, at, text } = parameter;
  const spelt = naming.spell(relation.pointer);
  const form = `filter[${spelt}][null]=true or filter[${spelt}.name]=…`;
  const [, word, nil] =
    /^(?:\[(eq|neq)])?(\[null])?$/.exec(name.slice(at)) ?? [];
  if (!word && !nil && at < name.length) throw expected(form, parameter);
  if (!text.trim()) return [];
  const isNil = nil
    ? readText({ pointer: name, valueType: "boolean" }, text)
    : text === "null" || text === "\\N";
  if (!isNil && (word ?? !nil)) throw invalid(spelt, "null", text);
  return [quantify(draft, relation, isNil && word !== "neq" ? "eq" : "neq")];
}
