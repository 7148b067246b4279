// Path patterns: `/books/:id`, an optional `/:lang?`, and a last `/*` for all the rest.

import { InvalidValueError, ParserError } from "../../query/errors.js";
import { show } from "../../query/messages.js";
import { decode } from "../../url/text.js";

export interface Segment {
  /** A parameter's name, or the text itself. */
  readonly text: string;
  readonly named: boolean;
  readonly optional: boolean;
}

/** The decoded text of each parameter that a path has. */
export type PathTexts = ReadonlyMap<string, string>;

const split = (path: string) => path.split("/").filter(Boolean);

export function readPattern(pattern: string): Segment[] {
  const parts = split(pattern);
  return parts.map((part, at) => {
    if (part === "*" && at === parts.length - 1)
      return { text: part, named: true, optional: true };
    const [, name, text, mark] =
      /^(?::([\w-]+)|([^:*?][^*?]*))(\?)?$/.exec(part) ?? [];
    if (name || text)
      return { text: name ?? text!, named: !!name, optional: !!mark };
    throw new ParserError(
      `A route cannot have ${show(part)}. Use text, :name, :name? or a last *.`,
    );
  });
}

/** With `whole`, the pattern must match the entire path. Without, it may match just the start. */
export function matchPattern(
  segments: readonly Segment[],
  path: string,
  whole: boolean,
): PathTexts | undefined {
  // In a path, unlike a query string, `+` does not stand for a space.
  const parts = split(path).map((part) => decode(part.replace(/\+/g, "%2B")));

  function match(at: number, from: number): Map<string, string> | undefined {
    const segment = segments[at];
    if (!segment) return whole && from < parts.length ? undefined : new Map();
    const { text, named, optional } = segment;
    const part = parts[from];
    if (part && text === "*")
      return new Map([[text, parts.slice(from).join("/")]]);
    const fits = part && (named || part.toLowerCase() === text.toLowerCase());
    const rest = fits ? match(at + 1, from + 1) : undefined;
    if (rest) return named ? rest.set(text, part!) : rest;
    return optional ? match(at + 1, from) : undefined;
  }
  return match(0, 0);
}

/** Throws rather than give a path that would be read back as something else. */
export function fillPattern(
  segments: readonly Segment[],
  texts: PathTexts,
): string {
  const parts = segments.flatMap(({ text, named, optional }) => {
    if (!named) return optional ? [] : [encodeURI(text)];
    const value = texts.get(text);
    if (!value && optional) return [];
    if (!value) throw new InvalidValueError(`The path needs ${text}.`, text);
    return (text === "*" ? split(value) : [value]).map((part) => {
      // A browser removes `.` and `..` segments, even escaped ones. A lone surrogate cannot be encoded.
      if (/^\.\.?$/.test(part) || new RegExp("\\p{Cs}", "u").test(part))
        throw cannotHold(text, value);
      return encodeURIComponent(part);
    });
  });
  const path = "/" + parts.join("/");
  const read = matchPattern(segments, path, true);
  for (const [name, value] of texts) {
    if (value && read?.get(name) !== value) throw cannotHold(name, value);
  }
  return path;
}

const cannotHold = (name: string, value: string) =>
  new InvalidValueError(
    `The path cannot hold ${show(value)} as ${name}.`,
    name,
  );
