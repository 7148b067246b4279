import { EPOCHS, IN_INTEGERS, IN_TEXT, WHOLE, type FitRule } from "./rule.js";

export const MYSQL_RULES: readonly FitRule[] = [
  {
    types: ["tinyint(1)"],
    fits: WHOLE,
    fitsIf: ["boolean:native", ...IN_INTEGERS],
    pulls: ["boolean"],
  },
  {
    types: ["tinyint", "smallint", "mediumint", "int"],
    fits: WHOLE,
    fitsIf: ["boolean:native", ...IN_INTEGERS],
  },
  {
    types: ["bigint", "decimal(p, 0)"],
    fits: WHOLE,
    fitsIf: ["boolean:native", ...IN_INTEGERS],
    wide: true,
  },
  {
    types: ["decimal(p, s)"],
    fits: ["decimal:native", "decimal", "mixed"],
    fitsIf: ["number", "numeric enum", ...EPOCHS],
  },
  { types: ["float"], fits: ["number:float4"] },
  { types: ["double"], fits: ["number"], fitsIf: ["integer", "numeric enum"] },
  { types: ["year"], fits: ["integer"] },
  { types: ["bit(1)"], fits: ["boolean", "boolean:native"] },
  {
    types: ["varchar", "char", "tinytext", "text", "mediumtext", "longtext"],
    fits: ["string", "mixed"],
    fitsIf: [...IN_TEXT, "array", "object"],
  },
  { types: ["enum"], fits: ["enum"], shows: "string" },
  { types: ["set"], fits: ["array:set"], shows: "string" },
  { types: ["uuid"], fits: ["uuid"], shows: "string", ownOrder: true },
  { types: ["date"], fits: ["date", "date:text"], shows: "string" },
  {
    types: ["time"],
    fitsIf: ["time", "time:native", "time:text"],
    shows: "string",
    pulls: ["time:native"],
  },
  { types: ["datetime", "timestamp"], fits: ["date-time"], shows: "string" },
  { types: ["json"], fits: ["object"], fitsIf: ["array"], shows: "string" },
  { types: ["binary(16)"], fits: ["uuid:binary"] },
  { types: ["varbinary(16)"], fitsIf: ["uuid:binary"] },
  { types: ["inet4", "inet6"], shows: "string" },
  {
    types: [
      "bit",
      "binary",
      "varbinary",
      "tinyblob",
      "blob",
      "mediumblob",
      "longblob",
      "geometry",
      "other",
    ],
  },
];
