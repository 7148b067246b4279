// The spleen grammar, read in one pass and checked against the whitelist as it goes.
//
//   filter     = term { "or" term }
//   term       = factor { "and" factor }
//   factor     = [ "not" ] "(" [ filter ] ")" | pointer operator operand | literal operator pointer
//   operand    = pointer | literal | literal "," literal | "[" [ literal { "," literal } ] "]"

import {
  findFilterField,
  type Field,
  type Relations,
} from "../../query/contract.js";
import { InvalidValueError, ParserError } from "../../query/errors.js";
import {
  checkListLength,
  compare,
  countCondition,
  findOperator,
  join,
  negate,
  type FilterNode,
  type FilterReading,
} from "../../query/filter-tree.js";
import { checkDepth } from "../../query/limits.js";
import { readBoolean, readNumber } from "../../query/literals.js";
import { locate, show } from "../../query/messages.js";
import { FLIPPED, takesList, takesRange } from "../../query/operators.js";
import { isPointer } from "../../query/order.js";
import { unescapeText } from "../../query/pointer.js";
import { holdsDigits } from "../../query/scalars.js";
import type { FilterOperator } from "../../query/spec.js";

export interface ExpressionScanner {
  readonly reading: FilterReading;
  readonly text: string;
  /** The current token as typed; empty at the end. */
  token: string;
  start: number;
  end: number;
  /** The position for an error that is not one of syntax, such as an unknown field. */
  blame: number;
}

interface ExpressionRelations extends Relations {
  /** Reads a condition, if the pointer at which the scanner stands names a relation. */
  read(scanner: ExpressionScanner, depth: number): FilterNode | undefined;
}

export function readFilter(reading: FilterReading, text: string): FilterNode {
  const scanner: ExpressionScanner = {
    reading,
    text,
    token: "",
    start: 0,
    end: 0,
    blame: 0,
  };
  try {
    advance(scanner);
    const filter = scanner.token
      ? readJoined(scanner, "or", 0)
      : join("and", []);
    if (scanner.token) throw expected(scanner, '"and" or "or"');
    return filter;
  } catch (error) {
    throw locate(error, undefined, scanner.blame);
  }
}

function isPunctuation(code: number): boolean {
  // ( ) , [ ]
  return (
    code === 40 || code === 41 || code === 44 || code === 91 || code === 93
  );
}

/** Moves to the next token, and returns the one that it leaves. */
export function advance(scanner: ExpressionScanner): string {
  const { text, token } = scanner;
  const { length } = text;
  let at = scanner.end;
  while (at < length && text.charCodeAt(at) <= 32) at++;
  scanner.blame = scanner.start;
  const start = (scanner.start = at);
  const first = at < length ? text.charCodeAt(at) : 0;
  if (isPunctuation(first)) {
    at++;
  } else if (first === 34) {
    for (let code; ++at < length && (code = text.charCodeAt(at)) !== 34;)
      if (code === 92) at++;
    if (at++ >= length)
      throw new ParserError("Expected a closing quote.", undefined, start);
  } else {
    for (
      let code;
      at < length && (code = text.charCodeAt(at)) > 32 && !isPunctuation(code);
      at++
    ) {
      if (code === 92) at++;
    }
  }
  scanner.token = text.slice(start, (scanner.end = at));
  return token;
}

function skip(scanner: ExpressionScanner, token: string): boolean {
  return scanner.token === token && !!advance(scanner);
}

export function demand(scanner: ExpressionScanner, token: string): void {
  if (!skip(scanner, token)) throw expected(scanner, show(token));
}

export function expected(
  { token, start }: ExpressionScanner,
  what: string,
): ParserError {
  return new ParserError(
    `Expected ${what}, not ${token ? show(token) : "the end"}.`,
    undefined,
    start,
  );
}

function readJoined(
  scanner: ExpressionScanner,
  operator: "and" | "or",
  depth: number,
): FilterNode {
  const parts: FilterNode[] = [];
  do
    parts.push(
      operator === "or"
        ? readJoined(scanner, "and", depth)
        : readFactor(scanner, depth),
    );
  while (skip(scanner, operator));
  return parts.length > 1 ? join(operator, parts) : parts[0]!;
}

export function readFactor(
  scanner: ExpressionScanner,
  depth: number,
): FilterNode {
  if (scanner.token[0] === "/") {
    const relations = scanner.reading.contract.relations as
      ExpressionRelations | undefined;
    return relations?.read(scanner, depth) ?? readComparison(scanner);
  }
  const negated = skip(scanner, "not");
  if (!negated && scanner.token !== "(") return readFlipped(scanner);
  demand(scanner, "(");
  checkDepth(depth + 1);
  const empty = scanner.token === ")";
  if (empty) countCondition(scanner.reading);
  const inner = empty ? join("and", []) : readJoined(scanner, "or", depth + 1);
  demand(scanner, ")");
  return negated ? negate(inner) : inner;
}

const FIELD = 'a field such as "/name"';

function readField(scanner: ExpressionScanner) {
  const { contract } = scanner.reading;
  const pointer = unescapeText(scanner.token);
  const field = contract.fields.get(pointer);
  if (!field && !isPointer(pointer)) throw expected(scanner, FIELD);
  advance(scanner);
  return findFilterField(contract, field ? field.pointer : pointer);
}

function readComparison(scanner: ExpressionScanner): FilterNode {
  const field = readField(scanner);
  const first = scanner.token.charCodeAt(0);
  if (!(first > 64) || isPunctuation(first))
    throw expected(scanner, 'an operator such as "eq"');
  const operator = findOperator(field, advance(scanner));
  const { start } = scanner;
  const operand = readOperand(scanner, field, operator);
  scanner.blame = start;
  return compare(scanner.reading, field, operator, operand);
}

/** `10 lt /price`. */
function readFlipped(scanner: ExpressionScanner): FilterNode {
  const { start, token } = scanner;
  const operand = readLiteral(scanner, FIELD);
  const flipped = FLIPPED[scanner.token as FilterOperator];
  // The type is checked because `FLIPPED["constructor"]` is an inherited function.
  if (typeof flipped !== "string")
    throw expected(scanner, "a comparison with a field after a value");
  advance(scanner);
  const field = readField(scanner);
  scanner.blame = start;
  return compare(
    scanner.reading,
    field,
    findOperator(field, flipped),
    asTyped(field, token, operand),
  );
}

function readOperand(
  scanner: ExpressionScanner,
  field: Field,
  operator: FilterOperator,
): unknown {
  const literal = () => asTyped(field, scanner.token, readLiteral(scanner));
  if (takesRange(operator)) {
    const low = literal();
    demand(scanner, ",");
    return [low, literal()];
  }
  if (takesList(operator)) {
    const list: unknown[] = [];
    demand(scanner, "[");
    if (scanner.token !== "]") {
      do checkListLength(list.push(literal()));
      while (skip(scanner, ","));
    }
    demand(scanner, "]");
    return list;
  }
  return scanner.token[0] === "/" && FLIPPED[operator]
    ? { field: readField(scanner).pointer }
    : literal();
}

/** A decimal keeps the digits that were typed, which a double would round. */
function asTyped(field: Field, token: string, value: unknown): unknown {
  return holdsDigits(field) && /^[\d.e+-]+$/i.test(token) ? token : value;
}

function readLiteral(
  scanner: ExpressionScanner,
  what = "a number, true, false, nil or text in double quotes",
): unknown {
  const { token } = scanner;
  let value: unknown = null;
  if (token[0] === '"') {
    value = unescapeText(token.slice(1, -1));
  } else if (token !== "nil" && token !== "null") {
    value = readNumber(token);
    if (value === token) value = readBoolean(token);
    if (value === token) {
      if (!/^[\d+.-]/.test(token)) throw expected(scanner, what);
      throw new InvalidValueError(
        `${show(token)} is no number. Text goes in double quotes.`,
        undefined,
        scanner.start,
      );
    }
  }
  advance(scanner);
  return value;
}
