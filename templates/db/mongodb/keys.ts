// Expressions under which decimals, times and members order as they should.

import type { Field } from "../../query/contract.js";
import { holdsDigits, type Value } from "../../query/scalars.js";
import { needsText } from "../columns/as-text.js";
import { decimalOf } from "../columns/decimals.js";
import type { Encoding } from "../columns/encodings.js";
import {
  memberKey,
  rankedMembers,
  rankKey,
  RETIRED,
} from "../columns/members.js";
import { OFFSET_ROOM, timeOf } from "../columns/times.js";
import type { StoredMembers } from "../storage-spec.js";

/** Turns an expression for a stored value into its key, and null into null. Undefined if the value is its own key. */
export function keyMaker(
  field: Field,
  encoding: Encoding,
): ((held: unknown) => unknown) | undefined {
  if (needsText(field))
    return encoding.storage === "text"
      ? undefined
      : (held) => ({ $toString: held });
  if (holdsDigits(field)) return (held) => ({ $toDecimal: held });
  if (field.format) return (held) => unlessNull(held, timeKey());
  const members = rankedMembers(field, encoding);
  return members && ((held) => unlessNull(held, rankOf(members)));
}

/** An expression for an operand's key. Undefined if the field has none. */
export function operandKey(
  field: Field,
  encoding: Encoding,
  value: Value,
): unknown {
  if (holdsDigits(field)) return { $toDecimal: decimalOf(value) };
  if (field.format) return timeOf(value).key;
  const members = rankedMembers(field, encoding);
  return members && { $literal: memberKey(members, value) };
}

function unlessNull(held: unknown, key: unknown): unknown {
  return {
    $let: {
      vars: { held },
      in: { $cond: [{ $eq: ["$$held", null] }, null, key] },
    },
  };
}

function rankOf(members: StoredMembers): unknown {
  const branches = members.map(([, code], at) => ({
    case: { $eq: ["$$held", { $literal: code }] },
    then: rankKey(at),
  }));
  return {
    $switch: {
      branches,
      default: { $concat: [RETIRED, { $toString: "$$held" }] },
    },
  };
}

/** The same as `toTime` gives. */
function timeKey(): unknown {
  const regex = "^(\\d*):?(\\d*):?(\\d*)\\.?(\\d*)([+-]?)(\\d*):?(\\d*)";
  const part = (at: number) => ({
    $ifNull: [{ $arrayElemAt: ["$$time.captures", at] }, ""],
  });
  const times = (digits: unknown, scale: number) => ({
    $multiply: [{ $toDouble: { $concat: ["0", digits] } }, scale],
  });
  const sign = { $cond: [{ $eq: [part(4), "-"] }, 1, -1] };
  const key = [
    times(part(0), 3600e6 * OFFSET_ROOM),
    times(part(1), 60e6 * OFFSET_ROOM),
    times(part(2), 1e6 * OFFSET_ROOM),
    times({ $substrCP: [{ $concat: [part(3), "000000"] }, 0, 6] }, OFFSET_ROOM),
    {
      $multiply: [
        sign,
        { $add: [times(part(5), 60), times(part(6), 1)] },
        60e6 * OFFSET_ROOM + 1,
      ],
    },
  ];
  return {
    $let: {
      vars: { time: { $regexFind: { input: "$$held", regex } } },
      in: { $add: key },
    },
  };
}
