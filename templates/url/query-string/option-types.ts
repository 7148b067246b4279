export type ArrayFormat =
  | "repeat"
  | "none"
  | "bracket"
  | "index"
  | "colon-list-separator"
  | "comma"
  | "separator"
  | "bracket-separator";

/** How one parameter is read. A function is given each of its texts. */
export type ValueType =
  | "string"
  | "number"
  | "boolean"
  | "string[]"
  | "number[]"
  | ((text: string) => unknown);

/** One set serves both directions, so that what is written is read back. */
export interface QueryStringOptions {
  /**
   * `repeat` (`a=1&a=2`, the default), `bracket` (`a[]=1`), `index` (`a[0]=1`), `comma`
   * (`a=1,2`), `bracket-separator` (`a[]=1,2`) or `colon-list-separator` (`a:list=1`).
   */
  readonly arrayFormat?: ArrayFormat | undefined;
  /** Objects as `a[b]=1` (true or `bracket`) or as `a.b=1` (`dot`). */
  readonly nested?: boolean | "bracket" | "dot" | undefined;
  /** An index is an item's place, so that a list keeps its gaps: `a[1]=x`. */
  readonly sparse?: boolean | undefined;
  /** A name with no value is `true`, not null. */
  readonly flags?: boolean | undefined;
  /** Orders the names, which otherwise stay as they come. */
  readonly sort?: boolean | ((a: string, b: string) => number) | undefined;
  /** Between parameters: `&`. */
  readonly delimiter?: string | undefined;
  /** Between a name and its value: `=`. */
  readonly keyValueSeparator?: string | undefined;
  /** Between the items of a list that share one value: `,`. */
  readonly arrayFormatSeparator?: string | undefined;

  /** Reads text as a number where that loses nothing. With `any`, `007` and `0x11` too. */
  readonly parseNumbers?: boolean | "any" | undefined;
  /** Reads `true` and `false` as booleans. With `any`, in any letter case. */
  readonly parseBooleans?: boolean | "any" | undefined;
  /** Reads `null` and `undefined` as those values, and writes null as `null`. */
  readonly parseNull?: boolean | undefined;
  /** The types of single parameters, which come before the three options above. */
  readonly types?: Readonly<Record<string, ValueType>> | undefined;
  /** Makes `parseUrl` give the decoded hash as `fragmentIdentifier`. */
  readonly parseFragmentIdentifier?: boolean | undefined;
  /** False leaves names and values as they are in the URL. */
  readonly decode?: boolean | undefined;
  /** Replaces percent-decoding. */
  readonly decoder?: ((raw: string) => string) | undefined;
  /** Reads each parameter, still encoded, as a name or a path and a value. `undefined` skips it. */
  readonly decodePair?:
    | ((
        name: string,
        value: string | null,
        index: number,
      ) => readonly [string | readonly string[], unknown] | undefined)
    | undefined;

  /** Leaves null out. */
  readonly skipNull?: boolean | undefined;
  /** Leaves empty text out. */
  readonly skipEmptyString?: boolean | undefined;
  /** Gives what to write for each member, and then for each item of a list, as `name[0]`. */
  readonly replacer?: ((name: string, value: unknown) => unknown) | undefined;
  /** True encodes all that RFC 3986 reserves. False encodes as `encodeURIComponent` does. */
  readonly strict?: boolean | undefined;
  /** False writes names and values as they are. */
  readonly encode?: boolean | undefined;
  /** Replaces percent-encoding, and so must escape the separators itself. */
  readonly encoder?: ((text: string) => string) | undefined;
  /** Writes each parameter as a name and a value, both encoded. `undefined` skips it. */
  readonly encodePair?:
    | ((
        path: string[],
        value: unknown,
        index: number,
      ) => readonly [name: string, value: string | null] | undefined)
    | undefined;
}
