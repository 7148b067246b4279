// Numbers and booleans, read from the text that spells them.

/** The number that the whole text spells, never rounding a 64-bit integer; else the text. */
export function readNumber(text: string): number | bigint | string {
  const plain = readPlainNumber(text);
  if (plain >= 0) return plain;
  const number = +text;
  if (
    Math.abs(number) > Number.MAX_SAFE_INTEGER &&
    Math.abs(number) <= 2 ** 64 &&
    /^[ +-]?\d+$/.test(text)
  ) {
    return BigInt(text);
  }
  return isNaN(number) || (number === 0 && !text.trim()) ? text : number;
}

/**
 * Digits with at most one point, or else -1. It is several times faster than `Number`, and as
 * exact: both sides of the division are whole numbers below 2^53.
 */
function readPlainNumber(text: string): number {
  let digits = 0;
  let scale = 0;
  if (text.length === 0 || text.length > 15) return -1;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit === -2 && scale === 0 && at > 0) {
      scale = 1;
    } else if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else {
      return -1;
    }
  }
  return scale ? digits / scale : digits;
}

/** The boolean that the text spells; else the text. */
export function readBoolean(text: string): boolean | string {
  return text === "true" || (text !== "false" && text);
}

/** The boolean that a checkbox or a person may send, in any letter case; else the text. */
export function readSwitch(text: string): boolean | string {
  return (
    /^(true|on|1)$/i.test(text) || (!/^(false|off|0)$/i.test(text) && text)
  );
}
