// What a query over related tables means, written from the manual and with none of the runtime's code.

import { functionOf, WORLD } from "./world.js";

const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

const POSITIVE = {
  gt: (value, operand) => value > operand,
  gte: (value, operand) => value >= operand,
  lt: (value, operand) => value < operand,
  lte: (value, operand) => value <= operand,
  between: (value, [a, b]) => compare(value, a) * compare(value, b) <= 0,
  contains: (value, operand) => value.includes(operand),
};

function holds(value, operator, operand) {
  if (operator === "neq") return value !== operand;
  if (operator[0] === "n") return !holds(value, operator.slice(1), operand);
  if (operator === "eq") return value === operand;
  if (operator === "in") return operand.includes(value);
  return value !== null && POSITIVE[operator](value, operand);
}

const sum = (values) => values.reduce((total, value) => total + value, 0);
const SUMMARIES = {
  sum,
  avg: (values) => (values.length ? sum(values) / values.length : null),
  min: (values) => values.toSorted(compare)[0] ?? null,
  max: (values) => values.toSorted(compare).at(-1) ?? null,
};

/** The answers for one request's scopes. A `name` of null stands for an item of a stored array. */
export class Oracle {
  #inScope = new Map();

  constructor(rows, listed, { scope, scopes = {} }) {
    this.rows = rows;
    this.scopeOf = (name) => ({
      and: [scopes[name] ?? {}, (name === listed && scope) || {}],
    });
  }

  inScope(name) {
    if (!this.#inScope.has(name)) {
      const scope = this.scopeOf(name);
      const rows = this.rows[name];
      this.#inScope.set(
        name,
        rows.filter((row) => this.matches(name, row, scope)),
      );
    }
    return this.#inScope.get(name);
  }

  related(name, row, relation) {
    const { target, through, ...ends } = WORLD[name].relations[relation];
    const { from = WORLD[name].key, to = WORLD[target].key } = ends;
    const joins = (other) =>
      through
        ? this.rows[through.table].some(
            (link) =>
              link[through.from] === row[from[0]] &&
              link[through.to] === other[to[0]],
          )
        : from.every(
            (own, at) => row[own] !== null && row[own] === other[to[at]],
          );
    return row ? this.inScope(target).filter(joins) : [];
  }

  /** Follows the to-one relations at the start of a pointer. `row` is undefined when one is absent. */
  follow(name, row, pointer) {
    const names = pointer.split("/").slice(1);
    while (names.length > 1 && WORLD[name]?.relations[names[0]]) {
      const relation = names.shift();
      [row] = this.related(name, row, relation);
      name = WORLD[name].relations[relation].target;
    }
    return { name, row, names };
  }

  read(start, startRow, pointer) {
    const { name, row, names } = this.follow(start, startRow, pointer);
    if (!row) return null;
    if (WORLD[name]?.relations[names[0]])
      return this.related(name, row, names[0])[0] ?? null;
    const aggregate = WORLD[name]?.aggregates[names[0]];
    if (!aggregate)
      return names.reduce((holder, key) => holder?.[key], row) ?? null;
    const [kind, relation] = functionOf(aggregate);
    const rows = this.related(name, row, relation);
    if (kind === "count") return rows.length;
    const values = rows.map((other) => other[aggregate.of]);
    return SUMMARIES[kind](values.filter((value) => value !== null));
  }

  quantify(start, startRow, pointer, quantifier, filter) {
    const { name, row, names } = this.follow(start, startRow, pointer);
    const target = WORLD[name].relations[names[0]]?.target ?? null;
    const rows = target
      ? this.related(name, row, names[0])
      : (row?.[names[0]] ?? []);
    const test = (other) => this.matches(target, other, filter);
    return quantifier === "none" ? !rows.some(test) : rows[quantifier](test);
  }

  matches(name, row, filter) {
    const test = (part) => this.matches(name, row, part);
    return Object.entries(filter).every(([key, given]) => {
      if (key === "and") return given.every(test);
      if (key === "or") return given.some(test);
      if (key === "not") return !test(given);
      return Object.entries(given).every(([operator, operand]) =>
        ["some", "every", "none"].includes(operator)
          ? this.quantify(name, row, key, operator, operand)
          : holds(
              this.read(name, row, key),
              operator,
              operand?.field ? this.read(name, row, operand.field) : operand,
            ),
      );
    });
  }

  sorted(name, rows, asked = []) {
    const { key, defaultSort } = WORLD[name];
    const sort = asked.length || !defaultSort ? asked : [defaultSort];
    const direction = sort.at(-1)?.endsWith(":desc") ? ":desc" : "";
    const clauses = [...sort, ...key.map((one) => `/${one}${direction}`)];
    return rows.toSorted((a, b) => {
      for (const [pointer, desc] of clauses.map((one) => one.split(":"))) {
        const [left, right] = [a, b].map((row) =>
          this.read(name, row, pointer),
        );
        const sign = desc ? -1 : 1;
        if (left === right) continue;
        if (left !== null && right !== null) return sign * compare(left, right);
        const end = this.follow(name, a, pointer);
        const last = WORLD[end.name].fields[end.names[0]]?.nulls === "last";
        return (left === null ? 1 : -1) * (last ? 1 : -sign);
      }
      return 0;
    });
  }

  record(name, row, include) {
    const { fields, lists = {}, maps = {}, aggregates } = WORLD[name];
    const shown = (described, holder) =>
      Object.fromEntries(
        Object.keys(described)
          .filter((one) => !described[one].hidden)
          .map((one) => [one, holder[one]]),
      );
    const record = shown({ ...fields, ...maps }, row);
    for (const [list, members] of Object.entries(lists))
      record[list] = row[list]?.map((item) => shown(members, item)) ?? null;
    for (const one of Object.keys(aggregates))
      record[one] = this.read(name, row, "/" + one);
    const paths = include.map((path) => path.split("."));
    for (const relation of new Set(paths.map(([first]) => first))) {
      const { target, many, sort, limit } = WORLD[name].relations[relation];
      const deeper = paths
        .filter((path) => path[0] === relation && path.length > 1)
        .map((path) => path.slice(1).join("."));
      const related = this.related(name, row, relation);
      const records = this.sorted(target, related, sort && [sort])
        .slice(0, limit)
        .map((other) => this.record(target, other, deeper));
      record[relation] = many ? records : (records[0] ?? null);
    }
    return record;
  }

  /** Every record that the query matches, in its order. */
  records(name, { filter = {}, sort, include = [], fields }) {
    const rows = this.inScope(name).filter((row) =>
      this.matches(name, row, filter),
    );
    const paths = fields?.map((pointer) => pointer.split("/").slice(1));
    return this.sorted(name, rows, sort)
      .map((row) => this.record(name, row, include))
      .map((record) => (paths ? pick(record, paths) : record));
  }
}

function pick(value, paths) {
  if (value === null || paths.some((path) => path.length === 0)) return value;
  if (Array.isArray(value)) return value.map((item) => pick(item, paths));
  const beneath = (name) =>
    paths.filter(([first]) => first === name).map((path) => path.slice(1));
  return Object.fromEntries(
    Object.entries(value)
      .filter(([name]) => beneath(name).length > 0)
      .map(([name, member]) => [name, pick(member, beneath(name))]),
  );
}
