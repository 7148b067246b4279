// Checks a literal sort expression at compile time.

import type { Refused } from "./types.js";

type Suffix = "asc" | "desc" | "ASC" | "DESC" | "Asc" | "Desc";

type Trim<Text> = Text extends ` ${infer Rest}`
  ? Trim<Rest>
  : Text extends `${infer Rest} `
    ? Trim<Rest>
    : Text;

type ClausePointer<Clause> = Clause extends `${infer Pointer}:${Suffix}`
  ? Pointer
  : Clause;

type Pointers<Text, Found = never> = Text extends `${infer Head},${infer Rest}`
  ? Pointers<Rest, Found | ClausePointer<Trim<Head>>>
  : Found | ClausePointer<Trim<Text>>;

type Unknown<Text, Field> = Exclude<Pointers<Text>, Field> & string;

/** Text that is no literal, or has escapes, is left to the check at run time. */
export type SortLiteral<Text extends string, Field> = string extends Text
  ? Text
  : Text extends "" | `${string}\\${string}`
    ? Text
    : [Unknown<Text, Field>] extends [never]
      ? Text
      : Refused<`cannot sort by ${Unknown<Text, Field>}`>;
