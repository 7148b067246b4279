import type { Codec } from "../codec.js";
import type { Input, ReadingOptions } from "../input.js";
import type { LenientResult, Result, StandardSchema } from "../result.js";

/** A state as written by hand: each property is optional, at any depth outside lists and maps. */
export type StateInput<Value> = Value extends readonly unknown[]
  ? Readonly<Value>
  : Value extends object
    ? string extends keyof Value
      ? Readonly<Value>
      : { readonly [Name in keyof Value]?: StateInput<Value[Name]> | undefined }
    : Value;

/** What a hook gives where a parameter is required: the page's URL may still lack it. */
export type Incomplete<State> = Partial<State>;

/** Reads and writes a page's state in its URL. `Shown` is the type that its hook returns. */
export interface PageState<State, Shown = State> extends Codec<
  Shown,
  StateInput<State>
> {
  /**
   * Reads the state and fills in the defaults. Never throws. Unless `strict`, it passes over
   * parameters that are not its own.
   *
   * ```ts
   * searchForm.parse("?q=dune").value?.text; // "dune"
   * ```
   */
  parse(
    input: Input,
    options: ReadingOptions & { lenient: true },
  ): LenientResult<State>;
  parse(input: Input, options?: ReadingOptions): Result<State>;

  /**
   * The query string, without `?` or defaults. Throws a `QueryError` on what `parse` would refuse.
   *
   * ```ts
   * searchForm.stringify({ text: "dune" }); // "q=dune"
   * ```
   */
  stringify(state: StateInput<State>): string;

  /**
   * The URL with these changes; `undefined` removes a parameter. All others, and the hash, stay
   * as they are.
   *
   * ```ts
   * searchForm.update("/find?utm=1&q=a", { text: "b" }); // "/find?utm=1&q=b"
   * ```
   */
  update(
    url: string | { readonly href: string },
    changes: StateInput<State>,
  ): string;

  readonly "~standard": StandardSchema<State>;
}
