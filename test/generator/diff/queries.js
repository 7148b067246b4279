// Queries that ask for one thing each, worked out from the schemas alone. Some are not allowed.

import { isDeepStrictEqual } from "node:util";
import { valueFor } from "./values.js";

const OPERATORS = [
  "eq",
  "neq",
  "in",
  "gt",
  "lte",
  "between",
  "contains",
  "has",
  "hasAny",
];
const NAMES = {
  "book.json": "Book",
  "author.json": "Author",
  "review.json": "Review",
};

/** Each property within three relations, with a function that puts a condition on it in a filter. */
function pathsIn(
  project,
  schema,
  way = { pointer: "", local: "", wrap: (filter) => filter, hops: 0 },
) {
  const members = schema.additionalProperties
    ? { colour: schema.additionalProperties }
    : schema.properties;
  return Object.entries(members ?? {}).flatMap(([name, own]) => {
    const [pointer, local] = [`${way.pointer}/${name}`, `${way.local}/${name}`];
    const target = project[NAMES[(own.items ?? own).$ref]];
    const hops = way.hops + (target ? 1 : 0);
    if (hops > 3) return [];
    const inner = target ?? own.items ?? own;
    const within = own.items
      ? { local: "", wrap: (some) => way.wrap({ [local]: { some } }) }
      : { local, wrap: way.wrap };
    const filter = (condition) => way.wrap({ [local]: condition });
    const isHolder = inner.properties || inner.additionalProperties;
    return [
      { pointer, schema: own, filter, hops, isHolder },
      ...pathsIn(project, inner, { pointer, hops, ...within }),
    ];
  });
}

function queriesOn({ pointer, schema, filter, isHolder }, include, random) {
  if (isHolder)
    return [
      { filter: filter(schema.items ? { some: {} } : { eq: null }) },
      { fields: [pointer] },
    ];
  const value = () => valueFor([schema.items ?? schema], random);
  const operand = (operator) =>
    /^(in|hasAny|between)$/.test(operator) ? [value(), value()] : value();
  return [
    { sort: [pointer + random.pick(["", ":desc"])], limit: 4 },
    { fields: [pointer], ...(pointer.lastIndexOf("/") > 0 && { include }) },
    { facets: [pointer] },
    { stats: [pointer] },
    ...(schema.format === "date-time"
      ? [{ filter: filter({ eq: "2025-03-10" }) }]
      : []),
    ...["eq", ...random.some(OPERATORS, 0.4)].map((operator) => ({
      filter: filter({ [operator]: operand(operator) }),
    })),
  ];
}

/**
 * `{ query, pointer }`, where the pointer is what the query names, if it names one. There are too
 * many paths to try all, so it favours those that `later` declares otherwise.
 */
export function queriesFor(project, later, name, random) {
  const { include = [], require = [] } = project[name]["x-ordery"];
  const all = pathsIn(project, project[name]);
  const today = new Map(
    pathsIn(later, later[name]).map(({ pointer, schema }) => [pointer, schema]),
  );
  const isReset = !isDeepStrictEqual(
    project[name]["x-ordery"],
    later[name]["x-ordery"],
  );
  const edited = all.filter(
    ({ pointer, schema }) => !isDeepStrictEqual(schema, today.get(pointer)),
  );
  const paths = all.filter(({ pointer, hops }) => {
    const isEdited = edited.some((at) =>
      `${pointer}/`.startsWith(`${at.pointer}/`),
    );
    const share = isEdited ? 1 : isReset ? 0.6 : 0.1;
    return random.some([1], share * [1, 0.4, 0.06, 0.01][hops]).length > 0;
  });
  const required = all
    .filter(({ pointer }) => require.includes(pointer))
    .map(({ schema, filter }) =>
      filter({
        [schema.items ? "has" : "eq"]: valueFor(
          [schema.items ?? schema],
          random,
        ),
      }),
    );
  const general = [
    {},
    { limit: 4 },
    { sort: [], limit: 4 },
    { limit: 100 },
    { limit: 200 },
  ];
  const searches = ["red moon", "cafe", "sf", "10", "2025-03-10"].map(
    (search) => ({ search }),
  );
  return [
    ...[...general, ...searches].map((query) => ({ query })),
    ...include.map((path) => ({
      query: { include: [path] },
      pointer: `/${path.replace(".", "/")}`,
    })),
    ...paths.flatMap((path) =>
      queriesOn(path, include, random).map((query) => ({
        query,
        pointer: path.pointer,
      })),
    ),
  ].map(({ query, pointer }) => ({
    pointer: query.fields && query.include ? undefined : pointer,
    query:
      required.length > 0
        ? { ...query, filter: { and: [query.filter ?? {}, ...required] } }
        : query,
  }));
}
