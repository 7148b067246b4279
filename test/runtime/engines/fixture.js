import { defineStorage } from "../../../templates/db/storage.js";
import { splitPointer } from "../../../templates/query/pointer.js";
import { summaries } from "../../../templates/query/summaries/members.js";
import { orderyStyle } from "../../../templates/url/styles/ordery/style.js";
import { defineResource } from "../../../templates/url/resource.js";

const DEFAULT_COLUMNS = {
  string: "text",
  integer: "int4",
  number: "float8",
  boolean: "boolean",
  date: "date",
  "date-time": "instant",
  uuid: "uuid",
  enum: "text",
  array: "jsonb",
};

/**
 * A resource, its storage and its table. A field is its spec, plus `as` (a column type of
 * column-types.js) and what x-ordery would say: `storage`, `stored`, `nulls`, `column`, `hidden`.
 * `objects` has the same for the properties that hold nested fields.
 */
export function fixture(name, fields, options = {}) {
  const { objects = {}, nulls, indexes = [], table, ...spec } = options;
  const [shown, hidden, properties, columns] = [{}, {}, {}, []];

  function addProperty(pointer, described) {
    const { type, as, column, storage, stored, nulls, nullable, tuple } =
      described;
    const names = splitPointer(pointer);
    const own = column ?? (names.length === 1 ? names[0] : undefined);
    properties[pointer] = {
      ...{ column: own, storage, stored, nulls, nullable, tuple },
      hidden: described.hidden,
    };
    if (own === undefined) return;
    const columnType = as ?? DEFAULT_COLUMNS[type] ?? "jsonb";
    columns.push({ ...described, name: own, names, pointer, as: columnType });
  }

  for (const entry of Object.entries(objects)) addProperty(...entry);
  for (const [pointer, field] of Object.entries(fields)) {
    const { type, items, values, format, order, wide, nullable } = field;
    (field.hidden ? hidden : shown)[pointer] = {
      type,
      items,
      values,
      ...{ format, order, wide },
      nullable,
    };
    addProperty(pointer, field);
  }

  const resource = defineResource(orderyStyle, {
    name,
    fields: shown,
    parts: Object.keys(objects),
    key: ["/id"],
    defaultSort: [],
    limit: { default: 100, max: 100 },
    summaries: summaries({
      facets: Object.keys(shown),
      stats: Object.keys(shown),
    }),
    ...spec,
  });
  const storage = defineStorage(resource, {
    table: table ?? [name.toLowerCase()],
    ...{ nulls, indexes, properties, hidden },
  });
  const pointers = Object.keys(fields);
  return { resource, storage, fields, pointers, columns, nulls };
}

export function valueAt(row, names) {
  return names.reduce(
    (holder, name) =>
      holder !== null && holder !== undefined && Object.hasOwn(holder, name)
        ? holder[name]
        : undefined,
    row,
  );
}

/** The query as a server gets it: written to a URL, and parsed. */
export function throughUrl({ resource }, query) {
  const url = new URL("https://shop.test/list?" + resource.stringify(query));
  const { error, value } = resource.parse(url);
  if (error) throw error;
  return value;
}
