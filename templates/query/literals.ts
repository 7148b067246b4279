// Numbers and booleans, read from the text that spells them.

/** The number that the whole text spells, never rounding a 64-bit integer; else the text. */
export function readNumber(text: string): number | bigint | string {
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
