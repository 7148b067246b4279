// What a query could do and no longer can, or the other way round. The parsers decide.

import type { Contract, Field } from "../../../templates/query/contract.js";
import { includedPaths } from "../../../templates/query/relations/includes.js";
import {
  followPath,
  relationsAlong,
} from "../../../templates/query/relations/paths.js";
import type { Value } from "../../../templates/query/scalars.js";
import { operandFor, sampleValue } from "../../emit/openapi/example.js";
import { listed, quote } from "../../load/wording.js";
import {
  breaking,
  exposure,
  type Break,
  type Finding,
  type Pair,
} from "../finding.js";
import { reversed } from "../pairs.js";
import { valuesOfField } from "../samples.js";
import type { LiveResource } from "../version.js";
import { fieldAt, filterAt } from "./paths.js";
import { refusalOf, takes, type Query } from "./trial.js";

/** What the old version of a pair allows, and today's does not. */
interface Loss {
  readonly pointer: string | null;
  /** Follows "can no longer be". */
  readonly use: string;
  readonly breaks: readonly Break[];
  readonly example: string;
}

type Losses = (pair: Pair<LiveResource>) => Loss[];

const IN_CODE_TOO = ["url", "types"] as const;

/** The losses as breaks, and the gains as what is newly exposed. */
export function compareUses(
  pair: Pair<LiveResource>,
  losses: Losses,
): Finding[] {
  return [
    ...losses(pair).map(({ pointer, use, breaks, example }) =>
      breaking(pointer, breaks, `can no longer be ${use}`, example),
    ),
    ...losses(reversed(pair)).map(({ pointer, use }) =>
      exposure(pointer, `can now be ${use}`),
    ),
  ];
}

export function lossOf(
  pair: Pair<LiveResource>,
  pointer: string | null,
  use: string,
  query: Query,
  breaks: readonly Break[] = IN_CODE_TOO,
): Loss[] {
  const example = refusalOf(pair, query);
  return example ? [{ pointer, use, breaks, example }] : [];
}

export function sortLosses(pair: Pair<LiveResource>, pointer: string): Loss[] {
  if (!pair.old.contract.fields.get(pointer)?.sortable) return [];
  const query = { sort: [`${pointer}:asc`] };
  return lossOf(pair, pointer, "sorted", query, ["url", "cursor", "types"]);
}

export function relationLosses(
  pair: Pair<LiveResource>,
  pointer: string,
): Loss[] {
  const { contract } = pair.old;
  const { relation } = followPath(contract, pointer);
  if (!relation) return [];
  const condition = relation.many ? { some: {} } : { eq: null };
  const use = relation.many
    ? "filtered with some, every or none"
    : "tested for nil";
  return lossOf(pair, pointer, use, {
    filter: filterAt(contract, pointer, condition),
  });
}

export function selectLosses(
  pair: Pair<LiveResource>,
  pointer: string,
): Loss[] {
  const { contract } = pair.old;
  const needed = relationsAlong(followPath(contract, pointer))
    .filter(({ stored }) => !stored)
    .map((relation) => relation.pointer)
    .join("");
  const path = contract.spec.include?.find((dotted) =>
    includedPaths(contract, [dotted]).includes(needed),
  );
  const query = { fields: [pointer], ...(path && { include: [path] }) };
  // An include that went is told once, not for each of its fields.
  if (path && !takes(pair.now, { include: [path] })) return [];
  return lossOf(pair, pointer, "selected", query);
}

export function filterLosses(
  pair: Pair<LiveResource>,
  pointer: string,
): Loss[] {
  const { contract } = pair.old;
  const field = fieldAt(contract, pointer);
  if (!field) return [];
  const today = fieldAt(pair.now.contract, pointer);
  const query = (operator: string, value: unknown) => ({
    filter: filterAt(contract, pointer, {
      [operator]: operandFor(operator, value),
    }),
  });
  const sampleFor = (operator: string, at: Field) =>
    operator === "empty" || sampleValue(at);
  const open = field.operators.filter((operator) =>
    takes(pair.old, query(operator, sampleFor(operator, field))),
  );
  const loss = (use: string, examples: (string | undefined)[]): Loss[] => {
    const example = examples.find(Boolean);
    return example ? [{ pointer, use, breaks: IN_CODE_TOO, example }] : [];
  };
  const examples = (operators: readonly string[]) =>
    operators.map((one) => refusalOf(pair, query(one, sampleFor(one, field))));

  const kept = open.filter((operator) => {
    const value = today && sampleFor(operator, today);
    return today && takes(pair.now, query(operator, value));
  });
  const gone = open.filter((operator) => !kept.includes(operator));
  if (kept.length === 0) return loss("filtered", examples(gone));

  const operator = kept[0]!;
  const refused = operandsOf(field, today!, contract).flatMap(
    ([shown, value]) => {
      const spelt = typeof value === "object" ? undefined : value;
      const example = refusalOf(pair, query(operator, value), spelt);
      return example ? [{ shown, example }] : [];
    },
  );
  const named = field.values ? refused : refused.slice(0, 1);
  return [
    ...loss(`filtered with ${listed(gone)}`, examples(gone)),
    ...loss(
      `compared with ${listed(named.map(({ shown }) => shown))}`,
      named.map(({ example }) => example),
    ),
  ];
}

/** Operands that the field takes, among them one that `today` refuses if there is any. */
function operandsOf(
  field: Field,
  today: Field,
  contract: Contract,
): [shown: string, operand: Value | { field: string }][] {
  const peer = [...contract.fields.values()].find(
    (other) =>
      other.type === field.type &&
      other !== field &&
      other.operators.length > 0,
  );
  const peers = peer && today.type !== field.type ? [peer.pointer] : [];
  return [
    ...valuesOfField(field, today).map((value): [string, Value] => [
      quote(value),
      value,
    ]),
    ...peers.map((pointer): [string, { field: string }] => [
      pointer,
      { field: pointer },
    ]),
  ];
}
