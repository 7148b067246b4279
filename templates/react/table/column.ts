import { refusal, type Contracted } from "../../query/contract.js";
import { splitPointer } from "../../query/pointer.js";
import type { ResourceTypes } from "../../query/types.js";
import type { Column, ColumnId } from "./column-types.js";

/** What the row has at the pointer. Undefined if an object on the way is nil. */
export function valueAt(row: unknown, pointer: string): unknown {
  return splitPointer(pointer).reduce(
    (value, name) => (value as Record<string, unknown> | undefined)?.[name],
    row,
  );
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
      accessorFn: (row: unknown) => valueAt(row, id),
      enableSorting: contract.terms.has(`${id}:asc`),
      enableColumnFilter: !!field?.operators.length,
      // The table would guess both from its first row, and drop a value that its guess does not take.
      sortDescFirst: false,
      filterFn: () => true,
    } as Column<Types, Id>;
  };
}
