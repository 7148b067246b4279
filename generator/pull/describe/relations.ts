// The relations that foreign keys stand for.

import {
  isUnique,
  tableId,
  type ForeignKey,
} from "../../database/catalogue.js";
import type { ColumnPlan, TablePlan } from "./table.js";

export interface RelationPlan {
  readonly owner: TablePlan;
  readonly target: TablePlan;
  /** Columns of the owner and of the target. */
  readonly from: readonly string[];
  readonly to: readonly string[];
  /** A `required` one is a to-one whose row always exists. */
  readonly kind: "required" | "one" | "many";
  /** The foreign key that gives it its name. */
  readonly link: Link;
  /** The target holds the foreign key. */
  readonly isReverse: boolean;
  readonly through?: {
    readonly junction: TablePlan;
    readonly from: readonly string[];
    readonly to: readonly string[];
  };
}

export interface Link {
  readonly source: TablePlan;
  readonly target: TablePlan;
  readonly key: ForeignKey;
}

/** Every relation among the tables, by owner: to-ones first, in the order of their columns. */
export function planRelations(
  plans: readonly TablePlan[],
): Map<TablePlan, RelationPlan[]> {
  const byId = new Map(plans.map((plan) => [tableId(plan.table), plan]));
  const links = new Map(plans.map((plan) => [plan, linksOf(plan, byId)]));
  const relations = new Map(
    plans.map((plan) => [plan, links.get(plan)!.map(forward)]),
  );
  for (const [source, own] of links) {
    const pair = junctionPair(source, own);
    const made = [
      ...(pair ? [across(pair[0], pair[1]), across(pair[1], pair[0])] : []),
      ...own
        .filter((link) => !pair?.includes(link) || hasPayload(source, pair))
        .map(reverse),
    ];
    for (const relation of made) relations.get(relation.owner)!.push(relation);
  }
  return relations;
}

function linksOf(
  source: TablePlan,
  byId: ReadonlyMap<string, TablePlan>,
): Link[] {
  const links = new Map<string, Link>();
  for (const key of source.table.foreignKeys) {
    const target = byId.get(tableId(key.target));
    const id = JSON.stringify([key.columns, key.target, key.targetColumns]);
    const joins = (name: string, at: number) =>
      !!target &&
      areAlike(
        columnOf(source, name),
        columnOf(target, key.targetColumns[at]!),
      );
    if (target && key.columns.every(joins) && !links.has(id))
      links.set(id, { source, target, key });
  }
  const place = ({ key }: Link) =>
    source.columns.findIndex(
      ({ column }) => column.name === key.columns.at(-1),
    );
  return [...links.values()].sort((a, b) => place(a) - place(b));
}

function columnOf(
  { columns }: TablePlan,
  name: string,
): ColumnPlan | undefined {
  return columns.find(({ column }) => column.name === name);
}

function areAlike(
  a: ColumnPlan | undefined,
  b: ColumnPlan | undefined,
): boolean {
  return !!a?.comparable && !!b?.comparable && a.declared.as === b.declared.as;
}

function forward(link: Link): RelationPlan {
  const { source, target, key } = link;
  const exists =
    key.enforced &&
    !target.table.hidesRows &&
    key.columns.every((name) => !columnOf(source, name)!.nullable);
  // MySQL lets a foreign key refer to columns that are not unique.
  const isOne = isUnique(target.table, key.targetColumns);
  return {
    ...{ owner: source, target, link, isReverse: false },
    ...{ from: key.columns, to: key.targetColumns },
    kind: isOne ? (exists ? "required" : "one") : "many",
  };
}

function reverse(link: Link): RelationPlan {
  const { source, target, key } = link;
  return {
    ...{ owner: target, target: source, link, isReverse: true },
    ...{ from: key.targetColumns, to: key.columns },
    kind: isUnique(source.table, key.columns) ? "one" : "many",
  };
}

function across(near: Link, far: Link): RelationPlan {
  return {
    ...{ owner: near.target, target: far.target, link: far, isReverse: false },
    ...{ from: near.key.targetColumns, to: far.key.targetColumns },
    kind: "many",
    through: {
      junction: near.source,
      from: near.key.columns,
      to: far.key.columns,
    },
  };
}

/** A junction's two foreign keys are unique together, though neither is alone, or are all that it holds. */
function junctionPair(
  plan: TablePlan,
  links: readonly Link[],
): readonly [Link, Link] | undefined {
  const repeating = links.filter(
    ({ key }) => !isUnique(plan.table, key.columns),
  );
  const pairs = repeating.flatMap((a, at) =>
    repeating.slice(at + 1).map((b) => [a, b] as const),
  );
  return pairs.find(([a, b]) => {
    const columns = [...a.key.columns, ...b.key.columns];
    const isAll = plan.table.columns.every(({ name }) =>
      columns.includes(name),
    );
    return isAll || isUnique(plan.table, columns);
  });
}

/** Whether a junction's rows say more than who is joined, and when. */
function hasPayload(
  { columns, key }: TablePlan,
  pair: readonly Link[],
): boolean {
  const joining = [...key, ...pair.flatMap((link) => link.key.columns)];
  return columns.some(
    ({ column, declared }) =>
      !joining.includes(column.name) && !declared.as.startsWith("date-time"),
  );
}
