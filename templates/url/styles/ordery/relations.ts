import type { Contract } from "../../../query/contract.js";
import { linkContract } from "../../../query/relations/link.js";
import type { RelationsSpec } from "../../../query/relations/spec.js";
import { readQuantifier } from "../../filter-expression/quantifiers.js";

/** What a resource in the default style has as its spec's `link`. */
export function orderyRelations(
  spec: RelationsSpec,
): (contract: Contract) => Contract {
  return (contract) => linkContract(contract, spec, { read: readQuantifier });
}
