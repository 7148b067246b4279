import { format, type Options } from "prettier";

const MAX_PASSES = 4;

/**
 * The brace of an object that is spread over lines. Imports, interfaces and the rows of a table of
 * pointers are left out: spreading them changes nothing around them.
 */
const SPREAD =
  /\{[\r\n](?<!(?:(?:import|export|type) |^(?:export )?interface .*|^\s*["']\/.*["']: )\{[\r\n])/gm;

/**
 * Formats until `prettier --check` agrees. Prettier keeps an object spread once it is, so a
 * pass that spreads one can change what the next pass does around it.
 */
export async function formatFully(
  code: string,
  options: Options,
): Promise<string> {
  // Babel reads TypeScript in a third of the compiler's time, but plugins attach to the latter.
  const style = options.plugins?.length
    ? options
    : { ...options, parser: "babel-ts" };
  let text = code;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const before = text.match(SPREAD)?.length;
    text = await format(text, style);
    if (text.match(SPREAD)?.length === before) break;
  }
  return text;
}
