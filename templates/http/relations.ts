import type { Contract } from "../query/contract.js";
import { linkContract } from "../query/relations/link.js";
import type { RelationsSpec } from "../query/relations/spec.js";

/** What a client has as its spec's `link`. It reads no URL, so it needs no style's syntax. */
export function clientRelations(
  spec: RelationsSpec,
): (contract: Contract) => Contract {
  return (contract) => linkContract(contract, spec);
}
