const members = (values) => values.map((value) => `'${value}'`).join(", ");

/** Each column type of the fixtures as PostgreSQL, MySQL and SQLite spell it. */
export function columnType(
  dialect,
  { as, values, labels = values },
  collation,
) {
  const text = (length) => `VARCHAR(${length}) COLLATE ${collation}`;
  const types = {
    int2: ["smallint", "SMALLINT", "INTEGER"],
    int4: ["integer", "INT", "INTEGER"],
    int8: ["bigint", "BIGINT", "INTEGER"],
    decimal: ["numeric(40, 20)", "DECIMAL(40, 20)", "NUMERIC"],
    float4: ["real", "FLOAT", "REAL"],
    float8: ["double precision", "DOUBLE", "REAL"],
    "float(10,6)": ["real", "FLOAT(10, 6)", "REAL"],
    "float(7,2)": ["real", "FLOAT(7, 2)", "REAL"],
    "double(10,6)": ["numeric(10, 6)", "DOUBLE(10, 6)", "REAL"],
    "double(7,2)": ["numeric(7, 2)", "DOUBLE(7, 2)", "REAL"],
    boolean: ["boolean", "BOOLEAN", "INTEGER"],
    bit: ["boolean", "BIT(1)", "INTEGER"],
    text: ["text", text(100), "TEXT"],
    varchar: ["varchar(100)", text(100), "TEXT"],
    "varchar(700)": ["varchar(700)", "VARCHAR(700)", "TEXT"],
    longText: ["text", "TEXT", "TEXT"],
    caseBlind: [
      "text COLLATE case_blind",
      "VARCHAR(100) COLLATE utf8mb4_general_ci",
      "TEXT COLLATE NOCASE",
    ],
    enum: ["native_enum", `ENUM(${members(labels ?? [])})`, "TEXT"],
    uuid: ["uuid", `CHAR(36) COLLATE ${collation}`, "TEXT"],
    date: ["date", "DATE", "TEXT"],
    instant: ["timestamptz", "DATETIME(6)", "TEXT"],
    // The other kind: PostgreSQL's has no zone, and MySQL's follows the session's.
    timestamp: ["timestamp", "TIMESTAMP(6) NULL", "TEXT"],
    money: ["numeric(30, 8)", "DECIMAL(30, 8)", "DECIMAL(30, 8)"],
    uint8: ["numeric(20)", "BIGINT UNSIGNED", "TEXT"],
    time: ["time", "TIME(6)", "TEXT"],
    timetz: ["timetz", text(40), "TEXT"],
    char: ["char(5)", "CHAR(5)", "TEXT"],
    "decimal(65)": [undefined, "DECIMAL(65)"],
    latin1: [undefined, "VARCHAR(20) CHARACTER SET latin1"],
    citext: ["citext"],
    utf8mb3: [undefined, "VARCHAR(20) CHARACTER SET utf8mb3"],
    bytes: ["bytea", "BINARY(16)", "BLOB"],
    set: ["jsonb", `SET(${members(labels ?? [])})`, "TEXT"],
    "decimal[]": ["numeric[]", "JSON", "TEXT"],
    json: ["json", "JSON", "TEXT"],
    jsonb: ["jsonb", "JSON", "TEXT"],
    "varchar[]": ["varchar(100)[]", "JSON", "TEXT"],
    "int4[]": ["integer[]", "JSON", "TEXT"],
    "instant[]": ["timestamptz[]", "JSON", "TEXT"],
  };
  return types[as][["postgres", "mysql", "sqlite"].indexOf(dialect)];
}

export function createEnum(values) {
  return `CREATE TYPE native_enum AS ENUM (${members(values)})`;
}

/** In UTC with six decimals and no zone: `2025-07-17T09:30:00.086068`. */
export function utc(dateTime) {
  const [, fraction = ""] = /\.(\d+)/.exec(dateTime) ?? [];
  const seconds = new Date(dateTime.replace(/\.\d+/, "")).toISOString();
  return `${seconds.slice(0, 19)}.${fraction.padEnd(6, "0")}`;
}

/** The row with what a database holds for each field that has `stored`, or a `storage` that changes values. */
export function encode({ fields }, row) {
  const encoded = structuredClone(row);
  for (const [pointer, field] of Object.entries(fields)) {
    const names = pointer.split("/").slice(1);
    const holder = names.slice(0, -1).reduce((on, name) => on?.[name], encoded);
    const value = holder?.[names.at(-1)] ?? null;
    if (value === null || !(field.stored || field.storage || field.truths))
      continue;
    const one = (item) => encodeValue(field, item, row);
    holder[names.at(-1)] = Array.isArray(value) ? value.map(one) : one(value);
  }
  return encoded;
}

function encodeValue({ stored, storage, truths }, value, { id }) {
  if (stored) return new Map(stored).get(value) ?? value;
  if (truths) return value ? truths.at(id % truths.length) : 0;
  if (storage === "uppercase") return value.toUpperCase();
  if (storage === "epochMillis") return Date.parse(value);
  return storage === "epochSeconds" ? Date.parse(value) / 1000 : value;
}

function toJson(value) {
  return JSON.stringify(value, (_, member) =>
    typeof member === "bigint" ? `bigint:${member}` : member,
  ).replace(/"bigint:(-?\d+)"/g, "$1");
}

function toArrayLiteral(items) {
  const quoted = items.map(
    (item) => `"${String(item).replace(/["\\]/g, "\\$&")}"`,
  );
  return `{${quoted.join()}}`;
}

/** What to bind when inserting. In a JSON column null is JSON's own, and absence is NULL. */
export function toStored(dialect, { as }, value) {
  if (value === undefined) return null;
  if (as === "set" && value !== null)
    return dialect === "mysql" ? value.join() : toJson(value);
  if (as === "bytes" && value !== null) {
    const hex = value.replaceAll("-", "");
    return dialect === "postgres" ? "\\x" + hex : Buffer.from(hex, "hex");
  }
  if (as.startsWith("json")) return toJson(value);
  if (value === null) return null;
  if (as.endsWith("[]"))
    return dialect === "postgres" ? toArrayLiteral(value) : toJson(value);
  if (dialect !== "sqlite" && (as === "instant" || as === "timestamp"))
    return utc(value) + (dialect === "postgres" ? "Z" : "");
  if (typeof value === "boolean" && dialect !== "postgres") return +value;
  return typeof value === "bigint" ? String(value) : value;
}
