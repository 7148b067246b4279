// The `filter[…]` parameters.
//
//   name      = "filter" { group } ( condition | "[or]" | "[and]" )
//   group     = "[not]" | "[or][" index "]" | "[and][" index "]"
//   condition = "[" field "]" [ "[" operator "]" ] [ "[null]" | "[field]" ]

import type { Relations } from "../../../query/contract.js";
import {
  countCondition,
  join,
  negate,
  type FilterNode,
} from "../../../query/filter-tree.js";
import {
  checkDepth,
  checkLimit,
  MAX_CONDITIONS,
} from "../../../query/limits.js";
import { locate } from "../../../query/messages.js";
import { attempt } from "../../result.js";
import type { QueryDraft } from "../style.js";
import {
  readCondition,
  readGathered,
  type Gathered,
} from "./condition-reader.js";
import {
  expected,
  isIndex,
  nextKey,
  type JsonApiParameter,
} from "./parameter.js";

/** What a resource with relations has for the parameters that name one. */
export interface QuantifierReader {
  /** Reads those into `parts`, and gives the others. */
  takeQuantifiers(
    draft: QueryDraft,
    parameters: readonly JsonApiParameter[],
    depth: number,
    ignored: QueryDraft["ignored"],
    parts: FilterNode[],
  ): JsonApiParameter[];
}

/**
 * Reads the parameters into filters that must all hold. With `ignored`, a faulty part is dropped
 * whole: an `or` or a `not` that lacked a member would ask for rows that nobody meant.
 */
export function readParts(
  draft: QueryDraft,
  parameters: readonly JsonApiParameter[],
  depth: number,
  ignored: QueryDraft["ignored"],
): FilterNode[] {
  const parts: FilterNode[] = [];
  const lists: Gathered[] = [];
  let groups: Record<"and" | "or" | "not", JsonApiParameter[]> | undefined;

  const relations = draft.contract.relations as
    (Relations & QuantifierReader) | undefined;
  const own = relations?.takeQuantifiers(
    draft,
    parameters,
    depth,
    ignored,
    parts,
  );

  for (const parameter of own ?? parameters) {
    const group = parameter.subject ? undefined : enterGroup(parameter);
    if (group) {
      (groups ??= { and: [], or: [], not: [] })[group].push(parameter);
      continue;
    }
    attempt(ignored, parameter.name, () => {
      const part = readCondition(draft, parameter);
      if (!part) return;
      if ("texts" in part) gather(lists, part);
      else parts.push(part);
    });
  }
  for (const list of lists)
    attempt(ignored, list.name, () => {
      const part = readGathered(draft, list);
      if (part) parts.push(part);
    });
  if (!groups) return parts;

  /** The AND of the members, or nothing if all were left blank. */
  const inner = (
    members: JsonApiParameter[],
    lenient?: QueryDraft["ignored"],
  ): FilterNode[] => {
    checkDepth(depth + 1);
    const read = readParts(draft, members, depth + 1, lenient);
    return read.length > 0 ? [join("and", read)] : [];
  };
  const joined = (kind: "and" | "or", members: JsonApiParameter[]) => {
    const isBare = members.some(({ name, at }) => at === name.length);
    const branches = toBranches(draft, members).flatMap((branch) =>
      inner(branch, kind === "and" ? ignored : undefined),
    );
    return branches.length > 0 || isBare ? [join(kind, branches)] : [];
  };
  const add = (members: JsonApiParameter[], read: () => FilterNode[]) => {
    if (members[0])
      attempt(ignored, members[0].name, () => parts.push(...read()));
  };
  const { and, or, not } = groups;
  add(or, () => joined("or", or));
  add(not, () => inner(not).map(negate));
  add(and, () => joined("and", and));
  return parts;
}

function gather(lists: Gathered[], list: Gathered): void {
  for (const { field, operator, texts } of lists) {
    if (field.pointer !== list.field.pointer || operator !== list.operator)
      continue;
    texts.push(list.texts[0]!);
    return;
  }
  // Counting now, and not only when the lists are read, keeps the loop above short.
  checkLimit(lists.length + 1, MAX_CONDITIONS, "conditions");
  lists.push(list);
}

function enterGroup(
  parameter: JsonApiParameter,
): "and" | "or" | "not" | undefined {
  const { name, at } = parameter;
  const group = name.startsWith("[or]", at)
    ? "or"
    : name.startsWith("[not]", at)
      ? "not"
      : name.startsWith("[and]", at)
        ? "and"
        : undefined;
  if (group) parameter.at += group.length + 2;
  return group;
}

/** The members of an `or` or an `and`, by ascending index. `filter[or]=` adds none. */
function toBranches(
  draft: QueryDraft,
  members: JsonApiParameter[],
): JsonApiParameter[][] {
  const branches = new Map<number, JsonApiParameter[]>();
  for (const member of members) {
    try {
      const key = nextKey(member);
      if (key === undefined && member.text === "") {
        countCondition(draft);
        continue;
      }
      if (!key || !isIndex(key))
        throw expected(
          "filter[or][0][name]=… or filter[and][0][name]=…",
          member,
        );
      const branch = branches.get(+key);
      if (branch) branch.push(member);
      else branches.set(+key, [member]);
    } catch (error) {
      throw locate(error, member.name);
    }
  }
  return [...branches].sort(([a], [b]) => a - b).map(([, branch]) => branch);
}
