import { oneOf, show } from "../../query/messages.js";
import { checkOptions } from "../known-options.js";
import type { QueryStringOptions } from "./option-types.js";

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

const OPTION_NAMES: readonly (keyof QueryStringOptions)[] = [
  "arrayFormat",
  "arrayFormatSeparator",
  "nested",
  "sparse",
  "flags",
  "sort",
  "delimiter",
  "keyValueSeparator",
  "parseNumbers",
  "parseBooleans",
  "parseNull",
  "types",
  "parseFragmentIdentifier",
  "decode",
  "decoder",
  "decodePair",
  "skipNull",
  "skipEmptyString",
  "replacer",
  "strict",
  "encode",
  "encoder",
  "encodePair",
];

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
export function toSyntax(options: QueryStringOptions): Syntax {
  checkOptions(options, OPTION_NAMES);
  const {
    arrayFormat = "repeat",
    nested = false,
    delimiter = "&",
    keyValueSeparator: equals = "=",
    arrayFormatSeparator = ",",
  } = options;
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
