import { ANY_ONE, ANY_RUN, type Pattern } from "../pattern.js";

/** `$` would also match before a final line break. */
const END = "(?!.)";

/** The pattern as a regular expression that means the same to PCRE and to JavaScript. */
export function toRegex(
  pattern: Pattern,
  caseless: boolean,
): { regex: string; options: string } {
  const segments = [""];
  for (const part of pattern) {
    if (part === ANY_RUN) segments.push("");
    else
      segments.push(
        segments.pop()! + (part === ANY_ONE ? "." : escapeRegex(part)),
      );
  }
  const options =
    (caseless ? "is" : "s") + (pattern.includes(ANY_ONE) ? "u" : "");
  return { regex: joinSegments(segments), options };
}

/**
 * A plainer expression for the start that all matches share, where `toRegex` hides it from an
 * index: MongoDB takes no range from an expression with the option `u`.
 */
export function toPrefixRegex(pattern: Pattern): string | undefined {
  const [start] = pattern;
  if (start === ANY_RUN || start === ANY_ONE || !start) return undefined;
  return pattern.includes(ANY_ONE) ? "^" + escapeRegex(start) : undefined;
}

function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

function joinSegments([first = "", ...rest]: string[]): string {
  const last = rest.pop();
  if (last === undefined) return `^${first}${END}`;
  if (first === "" && rest.length === 0) return last && last + END;
  if (first === "" && last === "" && rest.length === 1) return rest[0]!;
  // Each segment takes its earliest match for good. A plain `.*` would backtrack exponentially.
  const middle = rest
    .map((segment, at) => `(?=(.*?${segment}))\\${at + 1}`)
    .join("");
  return `^${first}${middle}${last && `.*${last}${END}`}`;
}
