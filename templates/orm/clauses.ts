// A query as clauses for an ORM's builder.

import type { PreparedQuery } from "../db/prepared-query.js";
import type { SqlValue } from "../db/sql/bindings.js";
import { writeAfter } from "../db/sql/keyset/ranges.js";
import type { Fragment, MarkedBindings } from "../db/sql/marked-bindings.js";
import { writeOrder } from "../db/sql/order-by.js";
import type { IncludeStatement } from "../db/sql/relations/includes.js";
import type { Output, Selection } from "../db/sql/selection.js";
import { both, EVERY_ROW, writeWhere } from "../db/sql/where.js";

export interface Clauses {
  /** A subquery to select from. Without `own`, only the builder's connection is then used. */
  readonly from?: {
    readonly subquery: Fragment;
    readonly alias: string;
    /** The subquery goes on with each of `rest`, after the builder with `clauses` in parentheses. */
    readonly own?: {
      readonly clauses: Clauses;
      readonly rest: readonly Fragment[];
    };
  };
  /** Added to the builder's own selection, or in place of it when `alone`. */
  readonly outputs: readonly {
    readonly sql: Fragment;
    readonly alias: string;
  }[];
  readonly alone: boolean;
  /** ANDed outside the builder's own conditions. */
  readonly where: Fragment;
  /** These replace the builder's own. */
  readonly orderBy: Fragment | undefined;
  readonly limit: number | undefined;
  readonly offset: number | undefined;
}

/** One call's query, and what its SQL is written with. */
interface Writing {
  readonly selection: Selection;
  readonly request: PreparedQuery;
  readonly bindings: MarkedBindings;
}

export function pageClauses({
  selection,
  request,
  bindings,
}: Writing): Clauses {
  const { table } = selection;
  const { plan, order } = request;
  let where = writeWhere(table, request.where, bindings);
  if (plan.cursor)
    where = both(where, writeAfter(table, order, plan.cursor, bindings));
  const outputs = selection.list(plan.fields, order);
  return {
    ...splitClauses(bindings, outputs, where, writeOrder(table, order)),
    alone: false,
    limit: plan.limit + 1,
    offset: plan.offset,
  };
}

export function countClauses(
  { selection, request, bindings }: Writing,
  grouped: boolean,
): Clauses {
  const sql = grouped ? "COUNT(*) OVER ()" : "COUNT(*)";
  const where = writeWhere(selection.table, request.where, bindings);
  return {
    ...splitClauses(bindings, [{ sql, alias: "count" }], where, ""),
    alone: true,
    limit: 1,
    offset: undefined,
  };
}

export function includeClauses(statement: IncludeStatement): Clauses {
  const { bindings, outputs, subquery, alias, orderBy, limit } = statement;
  return {
    ...splitClauses(bindings, outputs, EVERY_ROW, orderBy),
    from: { subquery: bindings.split(subquery), alias },
    alone: true,
    limit,
    offset: undefined,
  };
}

function splitClauses(
  bindings: MarkedBindings,
  outputs: readonly Pick<Output, "sql" | "alias">[],
  where: string,
  orderBy: string,
): Pick<Clauses, "outputs" | "where" | "orderBy"> {
  return {
    outputs: outputs.map(({ sql, alias }) => ({
      sql: bindings.split(sql),
      alias,
    })),
    where: bindings.split(where),
    orderBy: orderBy ? bindings.split(orderBy) : undefined,
  };
}

/** The pieces of a subquery in turn, each in the ORM's own form. */
export function subqueryPieces<Piece>(
  { subquery, own }: NonNullable<Clauses["from"]>,
  write: (fragment: Fragment) => Piece,
  nest: (clauses: Clauses) => Piece,
): Piece[] {
  const nested = own && nest(own.clauses);
  const rest = own?.rest.flatMap((fragment) => [nested!, write(fragment)]);
  return [write(subquery), ...(rest ?? [])];
}

/** A fragment's texts and values in turn, each in the ORM's own form. */
export function piecesOf<Piece>(
  { texts, values }: Fragment,
  raw: (text: string) => Piece,
  bound: (value: SqlValue) => Piece,
): Piece[] {
  return texts.flatMap((text, at) =>
    at > 0 ? [bound(values[at - 1]!), raw(text)] : [raw(text)],
  );
}
