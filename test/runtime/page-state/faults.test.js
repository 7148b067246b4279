import { expect, test } from "vitest";
import {
  array,
  boolean,
  codec,
  codecOf,
  encoded,
  integer,
  noted,
  nullable,
  object,
  state,
  string,
} from "./codec.js";

const kind = { enum: ["print", "ebook"] };
const when = (condition, rest) => noted(string, { when: condition, ...rest });

function faultsOf(schema) {
  try {
    codecOf(schema);
  } catch (error) {
    if (error.faults) return error.faults;
    throw error;
  }
  return [];
}

test.each([
  [
    { a: string, b: noted(string, { param: "a" }) },
    '/b has the key "a", which /a reads too.',
  ],
  [
    { a: array(string), "a[0]": string },
    'has the key "a[0]", which /a reads too.',
  ],
  [
    {
      kind,
      a: when({ "/kind": "print" }),
      b: when({ "/kind": "print" }, { param: "a" }),
    },
    "reads too",
  ],
  [
    { kind: noted(kind, { aliases: { prnt: "p" } }) },
    'none of its values. Did you mean "print"?',
  ],
  [
    { kind: noted(kind, { aliases: { print: "ebook" } }) },
    'spells both "print" and "ebook" as "ebook"',
  ],
  [
    { a: noted(object({ b: string }), { aliases: { x: "y" } }) },
    "/a has aliases, which suit only",
  ],
  [
    { kind, a: when({ "/knd": "print" }) },
    'no scalar in the URL. Did you mean "/kind"?',
  ],
  [
    { kind, a: when({ "/kind": "audio" }) },
    'never holds. /kind takes one of "print", "ebook"',
  ],
  [{ a: when({ "/a": "x" }) }, "depends on itself"],
  [
    { a: noted(object({ b: string }), { when: { "/a/b": "x" } }) },
    "depends on itself",
  ],
  [{ a: encoded(string, "comma") }, "only arrays, objects and booleans"],
  [
    { a: encoded(array(string), "dot") },
    'cannot have the encoding "dot". Its type can have "repeat"',
  ],
  [
    { a: encoded(array(object({ b: string })), "comma") },
    'can have "index", "json".',
  ],
  [{ a: encoded(nullable(boolean), "flag") }, "is a flag"],
  [
    { a: array(object({ b: noted(string, { param: "b" }) })) },
    "/a/*/b lies within a list or a map",
  ],
  [
    { a: { ...integer, default: "1" } },
    "/a has a default that does not fit it. a takes",
  ],
  [
    { a: object({ size: integer }, { default: { sise: 1 } }) },
    'Did you mean "size"?',
  ],
  [{ a: { oneOf: [integer, string] } }, "it has several types"],
  [{ a: {} }, 'Give it one type, or the encoding "json".'],
  [{ a: { $ref: "#" } }, "/a holds itself"],
  [{}, "must be one object with named properties"],
])("%j", (properties, wording) => {
  const faults = faultsOf(state(properties));
  expect(faults.map(({ cause, mend }) => `${cause} ${mend}`)).toEqual([
    expect.stringContaining(wording),
  ]);
});

test("all faults are listed, each at its line", () => {
  const schema = state({
    a: encoded(string, "comma"),
    b: { ...integer, default: "x" },
  });
  const lines = JSON.stringify(schema, null, 2).split("\n");
  expect(
    faultsOf(schema).map(({ location }) => lines[location.line - 1].trim()),
  ).toEqual(['"encoding": "comma"', '"b": {']);
});

test("conditions that exclude each other through their targets may share a key", () => {
  const form = codec({
    kind,
    binding: when({ "/kind": "print" }),
    a: when({ "/binding": "hard" }),
    b: when({ "/kind": "ebook" }, { param: "a" }),
  });
  expect(form.parse("a=x&kind=ebook").value).toEqual({ kind: "ebook", b: "x" });
});
