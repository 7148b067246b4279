import { refusal, type Contracted, type Field } from "../../query/contract.js";
import { isRecord } from "../../query/filter-object.js";
import { show } from "../../query/messages.js";
import { splitPointer } from "../../query/pointer.js";
import type { ResourceTypes } from "../../query/types.js";
import type { Column, ColumnId } from "./column-types.js";

/** What the row has at the pointer: undefined beyond a nil object, and a list beyond an array. */
export function valueAt(row: unknown, pointer: string): unknown {
  return splitPointer(pointer).reduce(memberOf, row);
}

function memberOf(value: unknown, name: string): unknown {
  if (Array.isArray(value)) return value.map((item) => memberOf(item, name));
  return isRecord(value) && {}.hasOwnProperty.call(value, name)
    ? value[name]
    : undefined;
}

/** An included to-one is a record or null. Without this, a forgotten `include` would show as blank cells. */
function checkIncluded(
  row: unknown,
  field: Field | undefined,
  id: string,
): void {
  if (!field?.through || !row) return;
  const { relation, field: inner } = field.through;
  const related = valueAt(row, relation.pointer);
  if (related === undefined)
    throw new Error(
      `The column ${show(id)} reads the relation ${show(relation.pointer)}. Add it to the query's include.`,
    );
  checkIncluded(related, inner, id);
}

/**
 * Makes the function that starts a column's definition.
 *
 * ```ts
 * createColumnMaker(book)("/inStock"); // { id: "/inStock", accessorFn, enableSorting: false, … }
 * ```
 */
export function createColumnMaker<Types extends ResourceTypes>({
  "~contract": contract,
}: Contracted<Types>): <Id extends ColumnId<Types>>(
  id: Id,
) => Column<Types, Id> {
  return <Id extends string>(id: Id) => {
    const { fields, spec, relations } = contract;
    const field = fields.get(id);
    const parts = spec.parts ?? [];
    if (!field && !parts.includes(id) && !relations?.selects(contract, id))
      throw refusal(contract, "make a column of", id, [
        ...fields.keys(),
        ...parts,
      ]);
    return {
      id,
      accessorFn(row: unknown) {
        checkIncluded(row, field, id);
        return valueAt(row, id);
      },
      enableSorting: contract.terms.has(`${id}:asc`),
      enableColumnFilter: !!field?.operators.length,
      // The table would guess both from its first row, and drop a value that its guess does not take.
      sortDescFirst: false,
      filterFn: () => true,
    } as Column<Types, Id>;
  };
}
