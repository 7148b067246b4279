// Sums and means in decimal, as a database has them for `numeric`: 0.1 and 0.2 make 0.3.

import type { Value } from "../query/values.js";

/** `digits` divided by ten to the power of `scale`. */
interface Decimal {
  readonly digits: bigint;
  readonly scale: number;
}

/** Where every back end cuts a mean off. */
export const MEAN_DECIMALS = 18;

const shifted = (digits: bigint, places: number) =>
  digits * BigInt("1" + "0".repeat(places));

function readDecimal(value: Value): Decimal {
  const [number, exponent = 0] = String(value).toLowerCase().split("e");
  const [whole, decimals = ""] = number!.split(".");
  const scale = decimals.length - Number(exponent);
  const digits = shifted(BigInt(whole + decimals), Math.max(-scale, 0));
  return { digits, scale: Math.max(scale, 0) };
}

function writeDecimal({ digits, scale }: Decimal): string {
  const sign = digits < 0 ? "-" : "";
  const text = String(sign ? -digits : digits).padStart(scale + 1, "0");
  const point = text.length - scale;
  return sign + text.slice(0, point) + (scale ? "." + text.slice(point) : "");
}

function add(values: readonly Value[]): Decimal {
  let sum = readDecimal(0);
  for (const term of values.map(readDecimal)) {
    const scale = Math.max(sum.scale, term.scale);
    const digits =
      shifted(sum.digits, scale - sum.scale) +
      shifted(term.digits, scale - term.scale);
    sum = { digits, scale };
  }
  return sum;
}

/** Decimal text, with as many decimals as the value that has most. */
export function exactSum(values: readonly Value[]): string {
  return writeDecimal(add(values));
}

/** Decimal text with no needless zeros. `count` is above 0. */
export function exactMean(
  values: readonly Value[],
  count = values.length,
): string {
  const { digits, scale } = add(values);
  return writeDecimal({
    digits: shifted(digits, MEAN_DECIMALS) / shifted(BigInt(count), scale),
    scale: MEAN_DECIMALS,
  }).replace(/\.?0+$/, "");
}
