// Each built-in column type, with the samples that it is filled with in turn. A sample is a list
// of values as text, or as numbers or bytes where SQLite must be told so.

const numbers = (...values) => values.map((digits) => ({ digits }));
const bytes = (...values) =>
  values.map((hex) => Buffer.from(hex.replaceAll("-", ""), "hex"));

const UUIDS = [
  "f0000000-0000-4000-8000-00000000000a",
  "0a000000-0000-4000-8000-0000000000ff",
  "90000000-ffff-4000-8000-000000000001",
];
const FLAGS = numbers("1", "0");
const SMALL = numbers("10", "9", "-2", "100");
const SECONDS = numbers("1700000001", "999999999", "1700000000");
const MILLISECONDS = numbers("1700000000001", "999999999999", "1700000000000");
const WIDE = numbers(
  "9007199254740993",
  "9007199254740992",
  "-9223372036854775808",
  "9",
);
const CENTS = numbers("9.50", "10.00", "100.25", "-0.10");
const FINE = numbers("123456789.00000002", "123456789.00000001", "9.50000000");
const FLOATS = numbers("0.1", "-2.5", "16.3", "9");
const WORDS = ["pear", "apple", "fig"];
const MEMBERS = ["low", "medium", "high"];
const DAYS = ["2025-03-10", "0999-12-31", "2025-03-09"];
const TIMES = ["09:00:00", "23:59:59", "00:00:01"];
const LOCAL = [
  "2025-03-09 02:30:00",
  "1999-12-31 23:59:59",
  "2025-03-09 02:30:01",
];
const PRECISE = [
  "2025-03-09 02:30:00.000002",
  "2025-03-09 02:30:00.000001",
  "1999-12-31 23:59:59.500000",
];
const ZONED = [
  "2025-03-10T01:00:00+05:00",
  "2025-03-09T23:00:00Z",
  "2025-03-09T23:00:00.000001Z",
];
const ARRAYS = ['["a", "b"]', "[]", '["b"]'];
const OBJECTS = ['{"a": 1}', '{"a": 2}'];
const BYTES = bytes("ff00", "c328");

const asText = (sample) => sample.map(({ digits }) => digits);
const INTEGERS = [SMALL, FLAGS, SECONDS];
const BIG = [...INTEGERS, MILLISECONDS, WIDE];
const TEXTS = [
  ...[
    WORDS,
    UUIDS,
    UUIDS.map((uuid) => uuid.toUpperCase()),
    DAYS,
    TIMES,
    LOCAL,
    ZONED,
    ARRAYS,
    OBJECTS,
  ],
  ...[WIDE, CENTS].map(asText),
];
const each = (types, ...samples) =>
  Object.fromEntries(types.map((type) => [type, samples]));

const POSTGRES = {
  smallint: [SMALL, FLAGS],
  integer: INTEGERS,
  bigint: BIG,
  "numeric(20, 0)": BIG,
  "numeric(10, 2)": [CENTS],
  numeric: [...BIG, FINE],
  real: [FLOATS, SMALL],
  "double precision": [FLOATS, SMALL],
  boolean: [["true", "false"]],
  text: TEXTS,
  "varchar(40)": [WORDS, UUIDS],
  "char(40)": TEXTS,
  "char(10)": [DAYS],
  "char(19)": [LOCAL],
  name: [WORDS],
  '"char"': [["b", "a"]],
  citext: [WORDS],
  level: [MEMBERS],
  uuid: [UUIDS],
  date: [DAYS],
  time: [TIMES],
  timetz: [["09:00:00+05:30", "08:00:00+01:00", "23:00:00-02:30"]],
  timestamp: [LOCAL, PRECISE],
  timestamptz: [ZONED],
  json: [ARRAYS, OBJECTS],
  jsonb: [ARRAYS, OBJECTS],
  bytea: [bytes(...UUIDS), BYTES],
  money: [["$9.50", "$100.00"]],
  interval: [["10 days", "9 days"]],
  inet: [["10.0.0.1/32", "9.0.0.1/8"]],
  cidr: [["10.0.0.0/8", "9.0.0.0/8"]],
  macaddr: [["08:00:2b:01:02:03"]],
  macaddr8: [["08:00:2b:01:02:03:04:05"]],
  "bit(3)": [["101", "011"]],
  varbit: [["101", "11"]],
  tsvector: [["'a' 'b'"]],
  tsquery: [["'a' & 'b'"]],
  xml: [["<a>1</a>"]],
  jsonpath: [['$."a"']],
  ...each(["int4range", "int8range", "numrange"], ["[9,10)"]),
  ...each(["int4multirange", "int8multirange", "nummultirange"], ["{[9,10)}"]),
  ...each(["daterange", "tsrange", "tstzrange"], ["empty"]),
  ...each(["datemultirange", "tsmultirange", "tstzmultirange"], ["{}"]),
  ...each(["oid", "xid", "xid8", "cid"], ["10", "9"]),
  ...each(["point", "tid"], ["(1,2)"]),
  ...each(["lseg", "path"], ["[(1,2),(3,4)]"]),
  ...each(["pg_snapshot", "txid_snapshot"], ["10:20:"]),
  pg_lsn: [["16/B374D848"]],
  line: [["{1,2,3}"]],
  box: [["(3,4),(1,2)"]],
  polygon: [["((1,2),(3,4),(5,1))"]],
  circle: [["<(1,2),3>"]],
  regclass: [["pg_class"]],
};

const MYSQL = {
  "tinyint(1)": [FLAGS, SMALL],
  ...each(["tinyint", "smallint", "mediumint"], SMALL, FLAGS),
  int: INTEGERS,
  bigint: BIG,
  "bigint unsigned": [
    numbers("18446744073709551615", "18446744073709551614", "9"),
  ],
  "int(5) zerofill": [numbers("10", "9", "100")],
  "decimal(20, 0)": BIG,
  "decimal(10, 2)": [CENTS],
  "decimal(30, 8)": [FINE],
  float: [FLOATS],
  double: [FLOATS, SMALL],
  year: [numbers("2006", "1901", "2155")],
  "bit(1)": [FLAGS],
  "bit(8)": [numbers("10", "9")],
  "varchar(40)": TEXTS,
  "varchar(40) CHARACTER SET latin1": [WORDS, UUIDS],
  ...each(
    ["char(40)", "tinytext", "text", "mediumtext", "longtext"],
    WORDS,
    UUIDS,
  ),
  "enum('low', 'medium', 'high')": [MEMBERS],
  "set('a', 'b')": [["a,b", "", "b"]],
  date: [DAYS],
  time: [TIMES, ["100:00:00", "-01:00:00"]],
  ...each(["datetime", "timestamp NULL"], LOCAL),
  ...each(["datetime(6)", "timestamp(6) NULL"], PRECISE),
  json: [ARRAYS, OBJECTS],
  "binary(16)": [bytes(...UUIDS)],
  "varbinary(16)": [bytes(...UUIDS), BYTES],
  ...each(
    ["binary(2)", "varbinary(9)", "tinyblob", "blob", "mediumblob", "longblob"],
    BYTES,
  ),
  ...each(["geometry", "point", "linestring", "polygon"], []),
  ...each(
    ["multipoint", "multilinestring", "multipolygon", "geometrycollection"],
    [],
  ),
};

/** MySQL itself lacks these. */
export const MARIADB = {
  uuid: [UUIDS],
  inet4: [["10.0.0.1", "9.0.0.1"]],
  inet6: [["::10", "::9"]],
};

/** Any column may hold anything. Text, numeric and no affinity get every sample, and each name that `pull` knows its own. */
const ANYTHING = [...BIG, CENTS, FLOATS, ...TEXTS, bytes(...UUIDS), BYTES];
const SQLITE = {
  ...each(["TEXT", "INTEGER", "BLOB"], ...ANYTHING),
  REAL: [...INTEGERS, CENTS, FLOATS, WORDS],
  NUMERIC: [SMALL, WIDE, CENTS, WORDS],
  "": [WORDS, SMALL, FLOATS],
  "VARCHAR(40)": [WORDS],
  BIGINT: [WIDE],
  "DECIMAL(10, 2)": [CENTS],
  BOOLEAN: [FLAGS],
  DATE: [DAYS],
  TIME: [TIMES],
  DATETIME: [LOCAL, PRECISE, SECONDS],
  UUID: [UUIDS],
  JSON: [ARRAYS, OBJECTS],
  STRING: [WORDS],
};

export const COLUMNS = { postgres: POSTGRES, mysql: MYSQL, sqlite: SQLITE };

/** Native arrays of PostgreSQL, by their items' type. */
export const ITEMS = {
  ...{
    text: WORDS,
    "varchar(40)": WORDS,
    level: MEMBERS,
    uuid: UUIDS,
    boolean: ["true", "false"],
  },
  ...{
    integer: SMALL,
    bigint: WIDE,
    numeric: CENTS,
    real: FLOATS,
    "double precision": FLOATS,
  },
  ...{
    date: DAYS,
    time: TIMES,
    timestamp: LOCAL,
    timestamptz: ZONED,
    inet: ["10.0.0.1/8", "9.0.0.1/8"],
  },
};

export const SET_UP = {
  postgres:
    "CREATE EXTENSION citext; CREATE TYPE level AS ENUM ('low', 'medium', 'high')",
};
