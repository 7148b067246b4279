import { isRecord } from "../../query/filter-object.js";
import { invalid } from "../../query/messages.js";
import type { Pair } from "../text.js";
import {
  checkCount,
  joinEntries,
  joinItems,
  splitEntries,
  splitItems,
} from "./delimited.js";
import { checkDate, checkList, checkText } from "./checks.js";
import { textParam, type Maybe, type Param } from "./param.js";
import { repeatedParam, type ListParam } from "./repeated.js";
import { readScalar, scalarParam } from "./scalar.js";

type MapParam<Item> = Param<Maybe<Record<string, Item | undefined>>>;

/**
 * Text, as it is.
 *
 * ```ts
 * StringParam.decode("dune"); // "dune"
 * ```
 */
export const StringParam: Param<Maybe<string>> = /* @__PURE__ */ textParam(
  (text) => text,
  checkText,
);

/**
 * A finite number.
 *
 * ```ts
 * NumberParam.decode("2"); // 2
 * ```
 */
export const NumberParam = /* @__PURE__ */ scalarParam<number>({
  type: "number",
});

/**
 * A boolean, written as `1` or `0`.
 *
 * ```ts
 * BooleanParam.encode(true); // "1"
 * ```
 */
export const BooleanParam = /* @__PURE__ */ scalarParam<boolean>({
  type: "boolean",
  aliases: [
    [true, "1"],
    [false, "0"],
  ],
});

/**
 * A day, read as a `Date` at its start in local time.
 *
 * ```ts
 * DateParam.encode(new Date(2025, 6, 17)); // "2025-07-17"
 * ```
 */
export const DateParam = /* @__PURE__ */ textParam<Date>(
  (text, name) =>
    text ? new Date(`${readScalar({ type: "date" }, text, name)}T00:00`) : null,
  (date, name) => {
    const day = new Date(0);
    checkDate(date, name);
    day.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
    return `${readScalar({ type: "date" }, day.toISOString().slice(0, 10), name)}`;
  },
);

/**
 * An instant, written in UTC.
 *
 * ```ts
 * DateTimeParam.encode(new Date(0)); // "1970-01-01T00:00:00.000Z"
 * ```
 */
export const DateTimeParam = /* @__PURE__ */ textParam<Date>(
  (text, name) =>
    text ? new Date(`${readScalar({ type: "date-time" }, text, name)}`) : null,
  (date, name) =>
    `${readScalar({ type: "date-time" }, checkDate(date, name).toISOString(), name)}`,
);

/**
 * Texts in a repeated parameter: `tag=a&tag=b`.
 *
 * ```ts
 * ArrayParam.decode("a"); // ["a"]
 * ```
 */
export const ArrayParam = /* @__PURE__ */ repeatedParam(StringParam);

/**
 * Numbers in a repeated parameter. An empty item is null.
 *
 * ```ts
 * NumericArrayParam.decode(["1", "2"]); // [1, 2]
 * ```
 */
export const NumericArrayParam = /* @__PURE__ */ repeatedParam(NumberParam);

/**
 * Texts in one parameter, joined by `_`.
 *
 * ```ts
 * DelimitedArrayParam.decode("a_b"); // ["a", "b"]
 * ```
 */
export const DelimitedArrayParam: ListParam<string> = /* @__PURE__ */ textParam(
  splitItems,
  (items: readonly string[], name) =>
    joinItems(checkList(items, name).map((item) => checkText(item, name))),
);

/**
 * Numbers in one parameter, joined by `_`. An empty item is null.
 *
 * ```ts
 * DelimitedNumericArrayParam.decode("1_2"); // [1, 2]
 * ```
 */
export const DelimitedNumericArrayParam: ListParam<number | null> =
  /* @__PURE__ */ textParam(
    (text, name) =>
      splitItems(text).map((item) => NumberParam.decode(item, name) ?? null),
    (items: readonly (number | null)[], name) =>
      joinItems(
        checkList(items, name).map(
          (item) => (NumberParam.encode(item, name) ?? "") as string,
        ),
      ),
  );

/**
 * A map of texts in one parameter.
 *
 * ```ts
 * ObjectParam.decode("first-Mira_last-Holt"); // { first: "Mira", last: "Holt" }
 * ```
 */
export const ObjectParam: MapParam<string | null> =
  /* @__PURE__ */ mapParam(StringParam);

/**
 * A map of numbers in one parameter.
 *
 * ```ts
 * NumericObjectParam.decode("x-1_y-2"); // { x: 1, y: 2 }
 * ```
 */
export const NumericObjectParam: MapParam<number | null> =
  /* @__PURE__ */ mapParam(NumberParam);

function mapParam<Item>(item: Param<Maybe<Item>>): MapParam<Item | null> {
  return textParam<Record<string, Maybe<Item>>>(
    (text, name) =>
      Object.fromEntries(
        splitEntries(text, name).map(([key, value]) => [
          key,
          item.decode(value, name),
        ]),
      ),
    (map, name) => {
      if (!isRecord(map)) throw invalid(name, "an object", map);
      const entries = Object.entries(map)
        .filter(([, value]) => value !== undefined)
        .map(([key, value]) => [key, item.encode(value, name)] as Pair);
      checkCount(entries.length);
      return joinEntries(entries);
    },
  );
}
