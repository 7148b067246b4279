// A count, a sum or an average of related rows, as an operand.

import type { Field } from "../../../query/contract.js";
import { holdsDigits } from "../../../query/scalars.js";
import { placeOf } from "../../storage.js";
import { createOperand } from "../columns/operand.js";
import type { SqlOperand } from "../dialect.js";
import type { Table } from "../table.js";
import { relationDialect } from "./dialects.js";

/** `field` is the aggregate in `owner`. `summed` is of the rows that `clauses` read; a count has none. */
export function totalOperand(
  { dialect, storage }: Table,
  field: Field,
  total: { summed: SqlOperand | undefined; average: boolean; clauses: string },
): SqlOperand {
  const { summed, average, clauses } = total;
  const traits = relationDialect(dialect);
  const place = { ...placeOf(storage, field), storage: undefined };
  const operandOf = (sql: string) => createOperand(dialect, field, place, sql);
  const selected = (sql: string) => operandOf(`(SELECT ${sql}${clauses})`);
  if (!summed) return selected("COUNT(*)");

  const { sql, held, type } = summed;
  if (holdsDigits(field)) {
    const digits = traits.decimalTotal(held, clauses, average);
    const asText = (text: string) =>
      createOperand(dialect, field, { ...place, storage: "text" }, text);
    return traits.namesValue
      ? evaluatedOnce(asText(digits), asText(VALUE))
      : asText(digits);
  }
  if (holdsDigits(summed.field)) {
    const digits = traits.decimalTotal(held, clauses, average);
    return operandOf(
      field.type === "integer"
        ? `CAST(${digits} AS DECIMAL(65, 0))`
        : traits.asDouble(digits),
    );
  }
  let sum = type === "integer" ? `SUM(${sql})` : traits.sumOfNumbers(sql);
  if (type === "integer" && field.type === "number") sum = traits.asDouble(sum);
  // One division of two doubles, which every engine rounds alike.
  return selected(
    average ? `${sum} / NULLIF(COUNT(${sql}), 0)` : `COALESCE(${sum}, 0)`,
  );
}

const VALUE = "ordery_value";

/** A form may name its value many times. `named` is the same operand, of `VALUE`. */
function evaluatedOnce(operand: SqlOperand, named: SqlOperand): SqlOperand {
  const form = named.form!;
  const over = (sql: string) =>
    `(SELECT ${sql} FROM (SELECT ${operand.held} AS ${VALUE}))`;
  const sorted = over(form.sorted);
  return {
    ...operand,
    sorted,
    form: {
      ...operand.form!,
      sorted,
      compare: (...asked) => over(form.compare(...asked)),
      among: (...asked) => over(form.among(...asked)),
    },
  };
}
