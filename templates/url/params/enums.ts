// Params for a fixed set of texts. Any other text reads as absent, so that a default applies.

import {
  decodeArray,
  decodeDelimitedArray,
  encodeArray,
  encodeDelimitedArray,
} from "./lenient-lists.js";
import { decodeString, encodeString, ifGiven } from "./lenient.js";
import type { Encoded, Maybe, Param } from "./param.js";

type MembersParam<Member> = Param<Maybe<readonly Member[]>, Maybe<Member[]>>;

/** `decodeEnum("asc", ["asc", "desc"])` is `"asc"`, and any other text is `undefined`. */
export function decodeEnum<Member extends string>(
  input: Encoded,
  members: readonly Member[],
): Maybe<Member> {
  return ifGiven(decodeString(input), (text) =>
    members.find((member) => member === text),
  );
}

/** `decodeArrayEnum("a", ["a", "b"])` is `["a"]`. It is `undefined` unless all are members. */
export function decodeArrayEnum<Member extends string>(
  input: Encoded,
  members: readonly Member[],
): Maybe<Member[]> {
  return ifGiven(decodeArray(input), (texts) =>
    texts.length && texts.every((text) => members.includes(text as Member))
      ? (texts as Member[])
      : undefined,
  );
}

/** `decodeDelimitedArrayEnum("b_a", ["a", "b"])` is `["b", "a"]`. */
export function decodeDelimitedArrayEnum<Member extends string>(
  input: Encoded,
  members: readonly Member[],
  separator = "_",
): Maybe<Member[]> {
  if (Array.isArray(input) && !input.length) return undefined;
  return decodeArrayEnum(decodeDelimitedArray(input, separator), members);
}

/**
 * One of the members.
 *
 * ```ts
 * createEnumParam(["asc", "desc"]).decode("up"); // undefined
 * ```
 */
export function createEnumParam<const Member extends string>(
  members: readonly Member[],
): Param<Maybe<Member>> {
  return {
    encode: encodeString,
    decode: (input) => decodeEnum(input, members),
  };
}

/**
 * Members in a repeated parameter.
 *
 * ```ts
 * createEnumArrayParam(["sf", "crime"]).decode("sf"); // ["sf"]
 * ```
 */
export function createEnumArrayParam<const Member extends string>(
  members: readonly Member[],
): MembersParam<Member> {
  return {
    encode: encodeArray,
    decode: (input) => decodeArrayEnum(input, members),
  };
}

/**
 * Members in one parameter. Throws if one holds the separator, since it could not be read back.
 *
 * ```ts
 * createEnumDelimitedArrayParam(["sf", "crime"], ",").encode(["sf", "crime"]); // "sf,crime"
 * ```
 */
export function createEnumDelimitedArrayParam<const Member extends string>(
  members: readonly Member[],
  separator = "_",
): MembersParam<Member> {
  const clash = members.find((member) => member.includes(separator));
  if (clash !== undefined)
    throw new TypeError(
      `"${clash}" holds "${separator}". Give another separator.`,
    );
  return {
    encode: (items) => encodeDelimitedArray(items, separator),
    decode: (input) => decodeDelimitedArrayEnum(input, members, separator),
  };
}
