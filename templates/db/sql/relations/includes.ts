// Loads includes: one statement for each, or as few as the engine's limits allow.

import type { Field } from "../../../query/contract.js";
import { rowsOfPage } from "../../page.js";
import {
  loadIncludes,
  type JoinKey,
  type RelatedRequest,
  type RelatedRow,
} from "../../relations/includes.js";
import type { OrderTerm } from "../../prepared-query.js";
import type { Statement } from "../bindings.js";
import type { Dialect } from "../dialect.js";
import { NO_LIMITS, refuseSize, type EngineLimits } from "../limits.js";
import { MarkedBindings } from "../marked-bindings.js";
import { writeOrder } from "../order-by.js";
import { cell, checkRows, rowReader } from "../rows.js";
import { joinOutputs, type Output } from "../selection.js";
import type { PageToFill } from "../sources.js";
import {
  KEY_POSITION,
  keyFinder,
  shapeOf,
  writeIncludedRows,
} from "./included-rows.js";
import { LinkedSelection } from "./linked-selection.js";
import { LinkedTable } from "./linked-table.js";
import { shareOfLimits } from "./size.js";

/** A statement both whole, and in clauses for an ORM. Its values are marked in the clauses. */
export interface IncludeStatement {
  readonly whole: Statement;
  readonly bindings: MarkedBindings;
  readonly outputs: readonly Output[];
  /** The subquery that it selects from, and that one's alias, which needs no quotes. */
  readonly subquery: string;
  readonly alias: string;
  readonly order: readonly OrderTerm[];
  readonly orderBy: string;
  readonly limit: number;
}

export type FetchIncluded = (
  statement: IncludeStatement,
) => PromiseLike<readonly unknown[]> | readonly unknown[];

/** As `MakeSources` takes them. */
interface Naming {
  readonly prefix: string | undefined;
  readonly schema: string | undefined;
}

interface Engine extends Naming {
  readonly dialect: Dialect;
  readonly limits: EngineLimits;
}

const ALIAS = "ordery_rows";

/** What SQLite takes, which is the least of the engines, for a `run` that tells no limits. */
const MAX_PARAMETERS = 32_766;
const MAX_UNION_PARTS = 500;

export function fillPage(
  { selection, request, rows, data }: PageToFill,
  naming: Naming,
  fetch: FetchIncluded,
  told = NO_LIMITS,
): Promise<void> {
  const parameters = Math.min(told.parameters, MAX_PARAMETERS);
  const { dialect } = selection.table;
  const engine = { ...naming, dialect, limits: { ...told, parameters } };
  const reader = rowReader(selection, request.plan.fields);
  const parents = rowsOfPage(request.plan, rows).map((row, at) => ({
    record: data[at] as object,
    joinValue: (field: Field) => reader.cursorValue(row, field, 0),
  }));
  return loadIncludes(request.includes, parents, (related) =>
    fetchRelated(engine, related, fetch),
  );
}

async function fetchRelated(
  engine: Engine,
  { include, keys, most }: RelatedRequest,
  fetch: FetchIncluded,
): Promise<RelatedRow[]> {
  const found: RelatedRow[] = [];
  for (let first = 0; first < keys.length && found.length < most;) {
    const rest = {
      include,
      keys: keys.slice(first),
      most: most - found.length,
    };
    const { statement, selection, taken, findKey } = writeLargest(engine, rest);
    const reader = rowReader(selection, include.fields);
    for (const row of checkRows(await fetch(statement))) {
      found.push({
        key: first + findKey(cell(row, { alias: KEY_POSITION })),
        record: () => reader.record(row),
        joinValue: (field) => reader.cursorValue(row, field, 0),
      });
    }
    first += taken;
  }
  return found;
}

/** The statement for as many of the first keys as fit in one. */
function writeLargest(engine: Engine, request: RelatedRequest) {
  let keys: readonly JoinKey[] = request.keys;
  for (;;) {
    const written = writeInclude(engine, { ...request, keys });
    const share = shareOfLimits(written.statement.whole, engine.limits);
    if (share <= 1) return written;
    if (written.taken === 1)
      refuseSize(`including ${request.include.link.pointer} does not fit`);
    keys = keys.slice(0, Math.max(1, Math.floor(written.taken / share)));
  }
}

function writeInclude(
  { dialect, prefix, schema, limits }: Engine,
  { include, keys: offered, most: limit }: RelatedRequest,
) {
  const bindings = new MarkedBindings(dialect.numbered ? 1 : "?", limits);
  const state = { dialect, schema, bindings, aliases: 0 };
  const rows = new LinkedTable(include.link.target, state, ALIAS);
  const keys =
    shapeOf(rows, include, offered) === "union"
      ? offered.slice(0, Math.min(limits.compoundTerms, MAX_UNION_PARTS))
      : offered;
  const { fields, order } = include;
  const selection = new LinkedSelection(rows, include, prefix);
  const columns = selection.writeColumns(fields, order);
  const included = { rows, include, keys, columns };
  const subquery = writeIncludedRows(included);
  const position = `${ALIAS}.${KEY_POSITION}`;
  const outputs = [
    {
      sql: position,
      alias: KEY_POSITION,
      text: `${position} AS ${KEY_POSITION}`,
    },
    ...selection.list(fields, []),
  ];
  const orderBy = writeOrder(rows, order);
  const text = `SELECT ${joinOutputs(outputs)} FROM (${subquery}) AS ${ALIAS}${orderBy && " ORDER BY " + orderBy} LIMIT ${limit}`;
  const clauses = { outputs, subquery, alias: ALIAS, order, orderBy, limit };
  const statement: IncludeStatement = {
    whole: bindings.finish(text),
    bindings,
    ...clauses,
  };
  return {
    statement,
    selection,
    taken: keys.length,
    findKey: keyFinder(included),
  };
}
