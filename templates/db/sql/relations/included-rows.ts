// The rows of one included relation for a list of keys, as a subquery. The engine says which key
// each row belongs to, since only it knows which texts its collation takes for equal. Whole numbers
// need no such help.

import { refuseStored } from "../../columns/read.js";
import type { JoinKey } from "../../relations/includes.js";
import type { PreparedInclude } from "../../relations/types.js";
import { bindHeld } from "../columns/operand.js";
import { writeOrder } from "../order-by.js";
import { both, whereClause, writeWhere } from "../where.js";
import { relationDialect, type RelationDialect } from "./dialects.js";
import type { LinkedTable } from "./linked-table.js";
import {
  mindsSides,
  refersToOwner,
  writeEqual,
  writeHop,
  writeInSelect,
  type MatchesParent,
} from "./rows-of.js";

/** The subquery's column that holds the position of a row's key, or in the shape `among` the key itself. */
export const KEY_POSITION = "orderykey";

const KEYS = "ordery_keys";

export interface IncludedRows {
  readonly rows: LinkedTable;
  readonly include: PreparedInclude;
  readonly keys: readonly JoinKey[];
  /** The columns of `rows` to hand up. */
  readonly columns: string;
}

type Shape = RelationDialect["firstRows"] | "join" | "among";

export function shapeOf(
  rows: LinkedTable,
  { link }: PreparedInclude,
  keys: readonly JoinKey[],
): Shape {
  if (link.limit === undefined) {
    // A table of keys takes an engine longer to plan than the rows take to read.
    const { type, form, place } = rows.operand(link.to[0]!);
    const isWhole = type === "integer" && !form && place.path.length === 0;
    return isWhole &&
      !link.junction &&
      keys.every((key) => key.length === 1 && Number.isSafeInteger(key[0]))
      ? "among"
      : "join";
  }
  const { firstRows } = relationDialect(rows.dialect);
  return firstRows === "correlated in" && link.target.contract.key.length === 0
    ? "union"
    : firstRows;
}

export function writeIncludedRows(included: IncludedRows): string {
  const { rows, include, keys, columns } = included;
  const { link } = include;
  const matchesKeys = keysMatcher(included);
  /** `FROM` to `LIMIT`, for one parent's first rows. */
  const firstRows = (
    table: LinkedTable,
    matches: MatchesParent,
    from = table.from,
  ) => {
    const order = writeOrder(table, include.order);
    return `${from}${whereClause(writeHop(table, include, matches))}${order && " ORDER BY " + order} LIMIT ${link.limit}`;
  };
  const select = `SELECT ${KEYS}.${KEY_POSITION}`;

  switch (shapeOf(rows, include, keys)) {
    case "among": {
      const field = link.to[0]!;
      const { sql } = rows.operand(field);
      const values = keys.map((key) => key[0] as number);
      const isAmong = () =>
        relationDialect(rows.dialect).isAmongWhole?.(
          sql,
          values,
          rows.bindings,
        ) ??
        writeWhere(
          rows,
          { kind: "in", field, negated: false, values },
          rows.bindings,
        );
      return `SELECT ${sql} AS ${KEY_POSITION}, ${columns}${rows.from} WHERE ${writeHop(rows, include, isAmong)}`;
    }
    case "join":
      return `${select}, ${columns} FROM ${writeJoin(included)}`;
    case "lateral":
      return `${select}, ${rows.qualifier}.* FROM ${keysTable(included)} CROSS JOIN LATERAL (SELECT ${columns}${firstRows(rows, matchesKeys)}) AS ${rows.qualifier}`;
    case "correlated in": {
      const first = rows.open(link.target);
      const pairs = link.target.contract.key.map((field) =>
        [rows, first].map((table) => table.operand(field).column),
      );
      const isFirst = writeInSelect(pairs, firstRows(first, matchesKeys));
      return `${select}, ${columns} FROM ${keysTable(included)} CROSS JOIN ${rows.aliased} WHERE ${isFirst}`;
    }
    case "union":
      return keys
        .map((key, at) => {
          const clauses = comparesAsOwner(included)
            ? firstRows(
                rows,
                matchesKeys,
                ` FROM ${keysTable({ ...included, keys: [key] })} CROSS JOIN ${rows.aliased}`,
              )
            : firstRows(rows, matchesKey(key));
          return `SELECT * FROM (SELECT ${at} AS ${KEY_POSITION}, ${columns}${clauses}) AS ordery_part`;
        })
        .join(" UNION ALL ");
  }
}

/** Makes a function that gives the position of a row's key, from its cell in `KEY_POSITION`. */
export function keyFinder({
  rows,
  include,
  keys,
}: IncludedRows): (cell: unknown) => number {
  if (shapeOf(rows, include, keys) !== "among") return Number;
  const positions = new Map(keys.map((key, at) => [key[0], at]));
  return (cell) =>
    positions.get(Number(cell)) ??
    refuseStored(rows.storage, include.link.to[0]!, cell);
}

function writeJoin(included: IncludedRows): string {
  const { rows, include } = included;
  const { junction, to } = include.link;
  const matchesKeys = keysMatcher(included);
  if (!junction)
    return `${keysTable(included)} JOIN ${rows.aliased} ON ${writeHop(rows, include, matchesKeys)}`;
  const pairs = rows.open(junction.storage);
  let from = `${keysTable(included)} JOIN ${pairs.aliased} ON ${matchesKeys(pairs, junction.from)}`;
  let [ends, fields] = [pairs, junction.to];
  if (mindsSides(rows.dialect, to)) {
    // Only the target's own collation tells which pairs lead to one row.
    [ends, fields] = [rows.open(rows.storage), to];
    from += ` JOIN ${ends.aliased} ON ${writeEqual(ends, to, pairs, junction.to)}`;
  }
  const columns = fields.map((field) => ends.operand(field).column);
  const distinct = `SELECT DISTINCT ${KEYS}.${KEY_POSITION}, ${columns.join(", ")} FROM ${from}`;
  const on = both(
    writeEqual(rows, to, ends.renamed(KEYS), fields),
    writeWhere(rows, include.where, rows.bindings),
  );
  return `(${distinct}) AS ${KEYS} JOIN ${rows.aliased} ON ${on}`;
}

/** Whether the keys must bring the collation of the owner's columns, which a bound value lacks. */
function comparesAsOwner({ rows, include: { link } }: IncludedRows): boolean {
  return mindsSides(rows.dialect, link.from) && refersToOwner(link);
}

function keysTable(included: IncludedRows): string {
  const {
    rows,
    include: { link },
    keys,
  } = included;
  const { dialect, bindings } = rows;
  const sampled = rows.open(link.junction?.storage ?? link.target);
  const operands = (link.junction?.from ?? link.to).map((field) => {
    const operand = sampled.operand(field);
    const sample = `(SELECT ${operand.sql}${sampled.from} WHERE 1 = 0)`;
    return { ...operand, column: sample, sql: sample, sorted: sample };
  });
  const table = relationDialect(dialect).keysTable(
    [KEY_POSITION, ...operands.map((_, at) => keyColumn(at))],
    ["0", ...operands.map(({ sql }) => sql)],
    keys.map((key, position) =>
      [
        position,
        ...key.map((value, at) =>
          bindHeld(dialect, operands[at]!, value, bindings),
        ),
      ].join(", "),
    ),
  );
  if (!comparesAsOwner(included)) return `(${table}) AS ${KEYS}`;
  // A union's columns have the collations of its first part.
  const owner = rows.open(link.owner);
  const own = link.from.map(
    (field, at) => `${owner.operand(field).sql} AS ${keyColumn(at)}`,
  );
  return `(SELECT 0 AS ${KEY_POSITION}, ${own.join(", ")}${owner.from} WHERE 1 = 0 UNION ALL ${table}) AS ${KEYS}`;
}

function keyColumn(at: number): string {
  return `ordery_key_${at}`;
}

function keysMatcher(included: IncludedRows): MatchesParent {
  const { beforeKey = "" } = relationDialect(included.rows.dialect);
  return (table, fields) =>
    fields
      .map((field, at) => {
        const sides = [
          table.operand(field).sql,
          `${beforeKey}${KEYS}.${keyColumn(at)}`,
        ];
        return (comparesAsOwner(included) ? sides.reverse() : sides).join(
          " = ",
        );
      })
      .join(" AND ");
}

function matchesKey(key: JoinKey): MatchesParent {
  return (table, fields) =>
    fields
      .map((field, at) => {
        const operand = table.operand(field);
        return `${operand.sql} = ${bindHeld(table.dialect, operand, key[at]!, table.bindings)}`;
      })
      .join(" AND ");
}
