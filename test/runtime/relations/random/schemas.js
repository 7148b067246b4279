import { aggregateField, functionOf, HOPS, tableOf, WORLD } from "./world.js";

const mapValues = (object = {}, change) =>
  Object.fromEntries(
    Object.entries(object).map(([name, value]) => [name, change(value)]),
  );
const pointers = (names) => names?.map((name) => "/" + name);

function scalar({ type, nullable, hidden, nulls }, annotation) {
  const json = type === "date" ? "string" : type;
  return {
    type: nullable ? [json, "null"] : json,
    ...(type === "date" && { format: "date" }),
    "x-ordery": { hidden, nulls, ...annotation },
  };
}

function relation({ target, many, from, to, through, sort, limit }) {
  const other = { $ref: `${tableOf(target)}.json` };
  const declared = { from: pointers(from), to: pointers(to), through };
  return {
    ...(many ? { type: "array", items: other } : other),
    "x-ordery": { relation: { ...declared, sort, limit } },
  };
}

function aggregate(name, described) {
  const [kind, over] = functionOf(described);
  const pointer = `/${over}` + (described.of ? `/${described.of}` : "");
  return scalar(aggregateField(name, described), {
    aggregate: { [kind]: pointer },
  });
}

const storedList = (fields) => ({
  type: ["array", "null"],
  items: {
    type: "object",
    required: Object.keys(fields),
    properties: mapValues(fields, scalar),
  },
  "x-ordery": { filter: true },
});

const storedMap = ({ type }) => ({
  type: ["object", "null"],
  additionalProperties: { type },
  "x-ordery": { filter: true },
});

function schemaOf(name, resource) {
  const stored = {
    ...mapValues(resource.fields, scalar),
    ...mapValues(resource.lists, storedList),
    ...mapValues(resource.maps, storedMap),
    ...mapValues(resource.aggregates, (one) => aggregate(name, one)),
  };
  const { relations } = resource;
  return {
    title: name,
    type: "object",
    "x-ordery": {
      table: tableOf(name),
      key: pointers(resource.key),
      defaultSort: resource.defaultSort,
      include: resource.include,
      facets: resource.facets,
      stats: resource.stats,
      hops: HOPS,
    },
    required: [
      ...Object.keys(stored),
      ...Object.keys(relations).filter((one) => relations[one].required),
    ],
    properties: { ...stored, ...mapValues(relations, relation) },
  };
}

/** The files of a project's `schemas` folder. */
export const SCHEMAS = Object.fromEntries(
  Object.entries(WORLD).map(([name, resource]) => [
    `schemas/${tableOf(name)}.json`,
    schemaOf(name, resource),
  ]),
);
