// A count, a sum or an average of related rows, as the select list of a subquery.

import type { Field } from "../../../query/contract.js";
import { comparedType } from "../../compared-type.js";
import { relationDialect } from "./dialects.js";
import type { LinkedTable } from "./linked-table.js";

/** `result` is the aggregate's own field, and `summed` the field of `rows` that it reads. */
export function writeTotal(
  rows: LinkedTable,
  average: boolean,
  result: Field,
  summed: Field,
): string {
  const traits = relationDialect(rows.dialect);
  const { sql, type } = rows.operand(summed);
  let sum = type === "integer" ? `SUM(${sql})` : traits.sumOfNumbers(sql);
  if (type === "integer" && comparedType(result) === "number")
    sum = traits.asDouble(sum);
  // One division of two doubles, which every engine rounds alike.
  return average ? `${sum} / NULLIF(COUNT(${sql}), 0)` : `COALESCE(${sum}, 0)`;
}
