// No Couchbase server runs in the tests. This evaluates the conditions that we write by the
// reference manual's rules for NULL (null) and MISSING (undefined), which is where they could err.

const TOKEN =
  /`[^`]*`|"(?:\\.|[^"\\])*"|\$\d+|-?\d[\d.]*(?:e[+-]?\d+)?|[=!<>]=|\|\||\w+|\S/g;
const isNil = (value) => value === null || value === undefined;
const strictly =
  (compute) =>
  (...values) =>
    values.includes(undefined)
      ? undefined
      : values.includes(null)
        ? null
        : compute(...values);
const not = strictly((value) => !value);
const and = (a, b) =>
  a === false || b === false ? false : strictly(() => true)(a, b);
const or = (a, b) => not(and(not(a), not(b)));
const order = (a, b) =>
  typeof a === "string"
    ? Buffer.compare(Buffer.from(a), Buffer.from(b))
    : a - b;
const SIGNS = {
  "==": (d) => d === 0,
  "!=": (d) => d !== 0,
  ">": (d) => d > 0,
  ">=": (d) => d >= 0,
  "<": (d) => d < 0,
  "<=": (d) => d <= 0,
};
const OPERATORS = [
  { "||": (a, b) => a + b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b },
];
const trimmed = (pattern) =>
  strictly((text, characters) =>
    text.replace(new RegExp(pattern(characters.replace("-", "\\-"))), ""),
  );
const FUNCTIONS = {
  TO_STRING: strictly(String),
  TO_NUMBER: strictly(Number),
  LTRIM: trimmed((characters) => `^[${characters}]+`),
  RTRIM: trimmed((characters) => `[${characters}]+$`),
  POSITION: strictly((text, part) => text.indexOf(part)),
  SUBSTR: strictly((text, start, length) => text.slice(start, start + length)),
  REPLACE: strictly((text, from, to) => text.replaceAll(from, to)),
  REGEXP_REPLACE: strictly((text, source, to) =>
    text.replace(new RegExp(source, "gu"), to),
  ),
  REGEXP_CONTAINS: strictly((text, source) =>
    new RegExp(source, "u").test(text),
  ),
  LOWER: strictly((text) => text.toLowerCase()),
  // As before 8.0.1, which rounds the fraction alone: 59.9995 gives 59.000.
  STR_TO_MILLIS: strictly((text) => {
    const [fraction = ""] = /\.\d+/.exec(text) ?? [];
    const seconds = Date.parse(text.replace(fraction, ""));
    return seconds + (Math.round(Number(fraction) * 1000) % 1000);
  }),
};

function like(text, pattern) {
  const literal = (character) =>
    `\\u{${character.codePointAt(0).toString(16)}}`;
  const source = pattern.replace(/\\(.)|./gsu, (one, escaped) =>
    escaped ? literal(escaped) : ({ "%": ".*", _: "." }[one] ?? literal(one)),
  );
  return new RegExp(`^${source}$`, "su").test(text);
}

/** A function from a document to true, false, null or undefined. */
export function readCondition(text, parameters) {
  const tokens = text.match(TOKEN);
  const skip = (token) => tokens[0] === token && tokens.shift();
  const demand = (token) => {
    if (!skip(token))
      throw new Error(`Expected ${token} at ${tokens.join(" ")} in ${text}`);
  };
  const until = (token, read) => {
    const value = read();
    demand(token);
    return value;
  };
  const apply =
    (compute, ...operands) =>
    (scope) =>
      compute(...operands.map((operand) => operand(scope)));

  function chain(word, combine, read) {
    let left = read();
    while (skip(word)) left = apply(combine, left, read());
    return left;
  }
  const expression = () => chain("OR", or, () => chain("AND", and, comparison));

  function comparison() {
    if (skip("NOT")) return apply(not, comparison());
    const left = term();
    if (tokens[0] in SIGNS) {
      const holds = SIGNS[tokens.shift()];
      return apply(
        strictly((a, b) => holds(order(a, b))),
        left,
        term(),
      );
    }
    const is = skip("IS");
    const sign = skip("NOT") ? not : (value) => value;
    if (is && skip("MISSING"))
      return apply((value) => sign(value === undefined), left);
    if (is && skip("NULL"))
      return apply(
        (value) => (value === undefined ? value : sign(value === null)),
        left,
      );
    if (skip("IN"))
      return apply(
        strictly((value, list) => sign(list.includes(value))),
        left,
        term(),
      );
    if (skip("LIKE"))
      return apply(
        strictly((value, pattern) => sign(like(value, pattern))),
        left,
        term(),
      );
    if (!skip("BETWEEN")) return left;
    return apply(
      strictly((value, low, high) =>
        sign(order(value, low) >= 0 && order(value, high) <= 0),
      ),
      left,
      until("AND", term),
      term(),
    );
  }

  function term(level = 0) {
    const operators = OPERATORS[level];
    if (!operators) return primary();
    let left = term(level + 1);
    while (tokens[0] in operators)
      left = apply(strictly(operators[tokens.shift()]), left, term(level + 1));
    return left;
  }

  function cases() {
    if (!skip("WHEN")) return (demand("ELSE"), until("END", expression));
    const [test, result, rest] = [
      until("THEN", expression),
      expression(),
      cases(),
    ];
    return (scope) => (test(scope) === true ? result : rest)(scope);
  }

  function primary() {
    const token = tokens.shift();
    if (token === "CASE") return cases();
    if (token === "(") return until(")", expression);
    if (token in FUNCTIONS) {
      demand("(");
      const operands = [expression()];
      while (skip(",")) operands.push(expression());
      return until(")", () => apply(FUNCTIONS[token], ...operands));
    }
    if (token === "IFMISSING") {
      demand("(");
      const [value, other] = [until(",", term), until(")", term)];
      return apply((a, b) => (a === undefined ? b : a), value, other);
    }
    if (token === "[") {
      const items = [term()];
      while (skip(",")) items.push(term());
      return until("]", () => apply(Array.of, ...items));
    }
    if (token === "ANY") {
      const name = until("IN", () => tokens.shift()).slice(1, -1);
      const [list, test] = [until("SATISFIES", term), until("END", expression)];
      return (scope) =>
        strictly((items) =>
          items.some((item) => test({ ...scope, [name]: item }) === true),
        )(list(scope));
    }
    if (token[0] !== "`") {
      const value =
        token[0] === "$"
          ? parameters[token.slice(1) - 1]
          : JSON.parse(token[0] === '"' ? token : token.toLowerCase());
      return () => value;
    }
    const path = [token.slice(1, -1)];
    while (tokens[0] === "." || tokens[0] === "[")
      path.push(
        tokens.shift() === "."
          ? tokens.shift().slice(1, -1)
          : until("]", () => tokens.shift()),
      );
    return (scope) =>
      path.reduce(
        (value, name) => (isNil(value) ? undefined : value[name]),
        scope,
      );
  }

  tokens.push("the end");
  return until("the end", expression);
}
