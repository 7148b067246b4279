// What a query could do and no longer can, or the other way round. The parsers decide.

import type { Contract, Field } from "../../../templates/query/contract.js";
import { includedPaths } from "../../../templates/query/relations/includes.js";
import {
  followPath,
  relationsAlong,
} from "../../../templates/query/relations/paths.js";
import type { Value } from "../../../templates/query/scalars.js";
import type { FilterOperator } from "../../../templates/query/spec.js";
import { operandFor, sampleValue } from "../../emit/openapi/example.js";
import { listed, quote } from "../../load/wording.js";
import {
  breaking,
  exposure,
  type Break,
  type Finding,
  type Pair,
} from "../finding.js";
import { both, lost, reversed } from "../pairs.js";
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
  const operators = both(pair, (side) => operatorsAt(side, pointer));
  if (operators.old.length === 0) return [];
  const { old: field, now: today } = both(pair, (side) =>
    fieldAt(side.contract, pointer)!,
  );
  const query = (operator: string, value = sampleValue(field)) =>
    queryAt(contract, pointer, operator, value);
  const gone = lost(operators);
  const kept = operators.old.find((operator) => !gone.includes(operator));
  if (!kept) return lossOf(pair, pointer, "filtered", query(gone[0]!));

  const losses = gone[0]
    ? lossOf(pair, pointer, `filtered with ${listed(gone)}`, query(gone[0]))
    : [];
  const refused = operandsOf(field, today, contract).flatMap(
    ([shown, value]) => {
      const spelt = typeof value === "object" ? undefined : value;
      const example = refusalOf(pair, query(kept, value), spelt);
      return example ? [{ shown, example }] : [];
    },
  );
  if (!refused[0]) return losses;
  const shown = refused
    .slice(0, field.values ? undefined : 1)
    .map((one) => one.shown);
  const use = `compared with ${listed(shown)}`;
  return [
    ...losses,
    { pointer, use, breaks: IN_CODE_TOO, example: refused[0].example },
  ];
}

/** Those that a filter may use on the field at the end of a path. */
export function operatorsAt(
  resource: LiveResource,
  pointer: string,
): readonly FilterOperator[] {
  const field = fieldAt(resource.contract, pointer);
  const first = field?.operators[0];
  // The lists and limits on the way let all of a field's operators through, or none.
  return first &&
    takes(
      resource,
      queryAt(resource.contract, pointer, first, sampleValue(field)),
    )
    ? field.operators
    : [];
}

function queryAt(
  contract: Contract,
  pointer: string,
  operator: string,
  value: unknown,
): Query {
  const operand = operator === "empty" || operandFor(operator, value);
  return { filter: filterAt(contract, pointer, { [operator]: operand }) };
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
