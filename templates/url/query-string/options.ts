import { oneOf, show } from "../../query/messages.js";

/** How a list is spelt: what follows its name, and whether its items share one value. */
const ARRAY_FORMATS = {
  repeat: { suffix: "", joined: false },
  none: { suffix: "", joined: false },
  bracket: { suffix: "[]", joined: false },
  index: { suffix: "[]", joined: false },
  "colon-list-separator": { suffix: ":list", joined: false },
  comma: { suffix: "", joined: true },
  separator: { suffix: "", joined: true },
  "bracket-separator": { suffix: "[]", joined: true },
} as const;

export type ArrayFormat = keyof typeof ARRAY_FORMATS;

/** One set serves both directions, so that what is written is read back. */
export interface QueryStringOptions {
  /**
   * `repeat` (`a=1&a=2`, the default), `bracket` (`a[]=1`), `index` (`a[0]=1`), `comma`
   * (`a=1,2`), `bracket-separator` (`a[]=1,2`) or `colon-list-separator` (`a:list=1`).
   */
  readonly arrayFormat?: ArrayFormat | undefined;
  /** Objects as `a[b]=1` (true or `bracket`) or as `a.b=1` (`dot`). */
  readonly nested?: boolean | "bracket" | "dot" | undefined;
  /** Reads text as a number where that loses nothing: `007` stays text. */
  readonly parseNumbers?: boolean | undefined;
  /** Reads `true` and `false` as booleans. */
  readonly parseBooleans?: boolean | undefined;
  /** Orders the names, which otherwise stay as they come. */
  readonly sort?: boolean | ((a: string, b: string) => number) | undefined;
  /** Between parameters: `&`. */
  readonly delimiter?: string | undefined;
  /** Between a name and its value: `=`. */
  readonly keyValueSeparator?: string | undefined;
  /** Between the items of a list that share one value: `,`. */
  readonly arrayFormatSeparator?: string | undefined;
  /** Replaces percent-encoding, and so must escape the separators itself. */
  readonly encoder?: ((text: string) => string) | undefined;
  /** Replaces percent-decoding. */
  readonly decoder?: ((raw: string) => string) | undefined;
}

/** The punctuation that a set of options comes to. */
export interface Syntax {
  readonly delimiter: string;
  readonly equals: string;
  /** Undefined where each item has a parameter of its own. */
  readonly comma: string | undefined;
  readonly suffix: string;
  readonly indexed: boolean;
  readonly nested: boolean;
  readonly dots: boolean;
}

/** Throws a `TypeError` on options that could not work, whatever the input. */
export function toSyntax({
  arrayFormat = "repeat",
  nested = false,
  delimiter = "&",
  keyValueSeparator: equals = "=",
  arrayFormatSeparator = ",",
}: QueryStringOptions): Syntax {
  if (typeof ARRAY_FORMATS[arrayFormat]?.joined !== "boolean") {
    const formats = oneOf(Object.keys(ARRAY_FORMATS));
    throw new TypeError(
      `arrayFormat takes ${formats}, not ${show(arrayFormat)}.`,
    );
  }
  const { suffix, joined } = ARRAY_FORMATS[arrayFormat];
  const comma = joined ? arrayFormatSeparator : undefined;
  const marks = [delimiter, equals, ...(joined ? [arrayFormatSeparator] : [])];
  if (
    new Set(marks).size < marks.length ||
    !marks.every((mark) => /^[^a-z\d%+]/i.test(mark))
  ) {
    throw new TypeError(
      `Separators must differ, and start with punctuation other than % and +: ${marks.map(show).join(", ")}.`,
    );
  }
  return {
    delimiter,
    equals,
    comma,
    suffix,
    indexed: arrayFormat === "index",
    nested: !!nested,
    dots: nested === "dot",
  };
}

export function sortNames(
  names: string[],
  sort: QueryStringOptions["sort"],
): string[] {
  return sort ? names.sort(sort === true ? undefined : sort) : names;
}
