import { EPOCHS, IN_INTEGERS, IN_TEXT, WHOLE, type FitRule } from "./rule.js";

export const POSTGRES_RULES: readonly FitRule[] = [
  { types: ["smallint", "integer"], fits: WHOLE, fitsIf: IN_INTEGERS },
  {
    types: ["bigint", "numeric(p, 0)"],
    fits: WHOLE,
    fitsIf: IN_INTEGERS,
    wide: true,
  },
  {
    types: ["numeric"],
    fits: ["decimal", "decimal:native", "mixed"],
    fitsIf: [
      "number",
      "integer",
      "int64",
      "int64:native",
      "numeric enum",
      ...EPOCHS,
    ],
  },
  {
    types: ["numeric(p, s)"],
    fits: ["decimal", "decimal:native", "mixed"],
    fitsIf: ["number", "numeric enum", ...EPOCHS],
  },
  {
    types: ["real"],
    fits: ["number", "number:float4"],
  },
  {
    types: ["double precision"],
    fits: ["number"],
    fitsIf: ["integer", "numeric enum"],
  },
  { types: ["boolean"], fits: ["boolean", "boolean:native"] },
  {
    types: ["text", "character varying"],
    fits: ["string", "mixed"],
    fitsIf: IN_TEXT,
  },
  { types: ["character"], fits: ["string"], fitsIf: IN_TEXT },
  { types: ["name", '"char"'], fits: ["string"] },
  {
    types: ["citext"],
    fits: ["string:citext"],
    fitsIf: ["enum"],
    shows: "string",
  },
  { types: ["enum"], fits: ["enum", "string"] },
  { types: ["uuid"], fits: ["uuid", "uuid:text", "string"] },
  { types: ["date"], fits: ["date", "date:text"], shows: "string" },
  {
    types: ["time without time zone", "time with time zone"],
    fits: ["time:native", "time", "time:text"],
    shows: "string",
  },
  {
    types: ["timestamp with time zone", "timestamp without time zone"],
    fits: ["date-time"],
    shows: "string",
  },
  { types: ["jsonb", "json"], fits: ["object"], fitsIf: ["array"] },
  { types: ["array"], fits: ["array:array"], shows: "object" },
  { types: ["composite", "hstore", "other array"], shows: "object" },
  { types: ["bytea"], fitsIf: ["uuid:binary"] },
  {
    types: [
      ...[
        "money",
        "interval",
        "inet",
        "cidr",
        "macaddr",
        "macaddr8",
        "bit",
        "bit varying",
      ],
      ...[
        "tsvector",
        "tsquery",
        "xml",
        "jsonpath",
        "range",
        "multirange",
        "oid",
        "pg_lsn",
      ],
      ...["point", "line", "lseg", "box", "path", "polygon", "circle", "other"],
    ],
    shows: "string",
  },
];
