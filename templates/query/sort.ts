import {
  isOpen,
  pointersWhere,
  refusal,
  type Contract,
  type SortTerm,
} from "./contract.js";
import { checkLimit, MAX_SORT_FIELDS } from "./limits.js";
import { invalid, locate } from "./messages.js";
import {
  clauseError,
  DIRECTION_SUFFIX,
  isPointer,
  type Clause,
  type OrderOf,
} from "./order.js";
import { forEachItem, unescapeText } from "./pointer.js";

/** Appends the term for a clause such as `"/price:desc"`, if the whitelist has it. */
function addTerm(contract: Contract, terms: SortTerm[], clause: string): void {
  const term =
    contract.terms.get(clause) ??
    contract.terms.get(
      clause.replace(DIRECTION_SUFFIX, (suffix) => suffix.toLowerCase()),
    );
  if (!term || !isOpen(contract, term.field.pointer)) {
    const pointer = clause.replace(DIRECTION_SUFFIX, "");
    // A colon may be part of a name, but after a known field it starts a bad direction.
    const [head = "", tail] = pointer.split(":");
    if (
      !isPointer(head) ||
      (tail !== undefined && !term && contract.fields.has(head))
    )
      throw clauseError(clause);
    throw refusal(
      contract,
      "sort by",
      pointer,
      pointersWhere(contract, (field) => field.sortable),
    );
  }
  checkLimit(terms.push(term), MAX_SORT_FIELDS, "sort fields");
}

/** Reads an ordery expression. Repeats are kept. */
export function readSort(contract: Contract, text: string): SortTerm[] {
  const terms: SortTerm[] = [];
  forEachItem(text, (clause, position) => {
    try {
      addTerm(contract, terms, unescapeText(clause));
    } catch (error) {
      throw locate(error, "sort", position);
    }
  });
  return terms;
}

/** Checks a list of clauses, or an `Order`. */
export function checkSort(contract: Contract, sort: unknown): SortTerm[] {
  const clauses: unknown = Array.isArray(sort)
    ? sort
    : (sort as Partial<OrderOf<string>> | undefined)?.value;
  if (!Array.isArray(clauses))
    throw invalid("sort", "a list of clauses or an Order", sort);
  const terms: SortTerm[] = [];
  for (const clause of clauses as (string | Partial<Clause> | null)[]) {
    addTerm(
      contract,
      terms,
      typeof clause === "string"
        ? clause
        : `${clause?.target?.value}:${clause?.direction}`,
    );
  }
  return withoutRepeats(terms);
}

/** Keeps only the first term for each field. */
export function withoutRepeats(terms: SortTerm[]): SortTerm[] {
  const kept: SortTerm[] = [];
  for (const term of terms) appendIfNew(kept, term);
  return kept;
}

function appendIfNew(terms: SortTerm[], term: SortTerm): void {
  for (const { field } of terms) if (field === term.field) return;
  terms.push(term);
}

/**
 * The sort followed by the key, so that no two rows tie. The key takes the last term's
 * direction, which lets one index serve a sort both ways.
 */
export function totalOrder(
  contract: Contract,
  sort: readonly SortTerm[],
): SortTerm[] {
  const order = sort.slice();
  const descending = !!sort[sort.length - 1]?.descending;
  for (const term of contract.keyTerms) {
    if (term.descending === descending) appendIfNew(order, term);
  }
  return order;
}
