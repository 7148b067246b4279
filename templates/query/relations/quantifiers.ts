// Conditions on a relation itself: `some`, `every` and `none`, and a to-one's test for nil.

import type { Contract, Relation } from "../contract.js";
import { checkFilter, isRecord } from "../filter-object.js";
import {
  countCondition,
  type FilterNode,
  type FilterReading,
  type Quantifier,
} from "../filter-tree.js";
import { invalid, oneOf } from "../messages.js";
import { isRelationOpen } from "./access.js";
import {
  countHops,
  followPath,
  originOf,
  relationIndexOf,
  relationsAlong,
} from "./paths.js";
import { fieldsWithin } from "./reached-fields.js";

/** A relation or JSON array that a filter has named, and may. */
export interface NamedRelation {
  readonly pointer: string;
  readonly relations: readonly Relation[];
  readonly many: boolean;
  readonly operators: readonly Quantifier["operator"][];
}

const QUANTIFIERS = ["some", "every", "none"] as const;
const NIL_TESTS = ["eq", "neq"] as const;

/** Undefined if the pointer names no open relation. It is then a field, or is refused as one. */
export function findRelation(
  contract: Contract,
  pointer: string,
): NamedRelation | undefined {
  const end = followPath(contract, pointer);
  if (!end.relation || end.crossed.some(({ many }) => many)) return undefined;
  const origin = originOf(contract);
  const path = origin.pointer + pointer;
  if (hopsLeft(origin.contract, path) < 0) return undefined;
  if (!isRelationOpen(origin.contract, path)) return undefined;
  const { many } = end.relation;
  const operators = many ? QUANTIFIERS : NIL_TESTS;
  return { pointer, relations: relationsAlong(end), many, operators };
}

export function hopsLeft(root: Contract, path: string): number {
  const used = countHops(relationsAlong(followPath(root, path)));
  return relationIndexOf(root)!.hops - used;
}

/** `name` and `prefix` are the relation and its operators as a URL style spells them. */
export function findQuantifier(
  { pointer, operators }: NamedRelation,
  word: string,
  name = pointer,
  prefix = "",
): Quantifier["operator"] {
  const operator = operators.find((known) => prefix + known === word);
  if (operator) return operator;
  const choices = oneOf(operators.map((known) => prefix + known));
  throw invalid(name, `as its operator ${choices}`, word);
}

/** `readInner` reads the filter on a to-many's rows, whose contract `reading` has meanwhile. */
export function quantify(
  reading: FilterReading,
  { pointer, relations, operators }: NamedRelation,
  operator: Quantifier["operator"],
  readInner?: () => FilterNode,
): Quantifier {
  countCondition(reading);
  const outer = reading.contract;
  let filter: FilterNode | undefined;
  if (readInner) {
    reading.contract = contractWithin(outer, pointer);
    try {
      filter = readInner();
    } finally {
      reading.contract = outer;
    }
  }
  return {
    kind: "quantifier",
    quantifier:
      operator === "eq" ? "none" : operator === "neq" ? "some" : operator,
    relations,
    filter,
    field: { pointer, index: outer.fields.size, operators },
    operator,
    operand: null,
    other: undefined,
  };
}

/** The contract of a to-many's rows, bound by the listed resource's whitelists and limits. */
export function contractWithin(outer: Contract, pointer: string): Contract {
  const target = followPath(outer, pointer).relation!.target();
  const { contract: root, pointer: start } = originOf(outer);
  const index = relationIndexOf(target);
  const relations = {
    ...relationIndexOf(root)!,
    spec: index?.spec ?? {},
    all: index?.all ?? [],
    origin: { contract: root, pointer: start + pointer },
  };
  const fields = fieldsWithin(target, hopsLeft(root, start + pointer));
  return { ...target, fields, relations };
}

/** Checks a member of a filter object, if its key names a relation. */
export function checkQuantifiers(
  reading: FilterReading,
  key: string,
  member: unknown,
  strict: boolean,
  depth: number,
): FilterNode[] | undefined {
  const named = findRelation(reading.contract, key);
  if (!named) return undefined;
  if (!isRecord(member)) throw invalid(key, "an object of operators", member);
  return Object.keys(member)
    .filter((word) => strict || member[word] !== undefined)
    .map((word) => {
      const operator = findQuantifier(named, word);
      const operand = member[word];
      if (named.many) {
        return quantify(reading, named, operator, () =>
          checkFilter(reading, operand, strict, depth + 1),
        );
      }
      if (operand !== null) throw invalid(`${key} ${word}`, "nil", operand);
      return quantify(reading, named, operator);
    });
}
