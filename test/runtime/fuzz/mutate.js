/** A seeded source of whole numbers below a bound (xorshift32). */
export function createRandom(seed) {
  let state = seed >>> 0 || 1;
  const below = (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const SPLINTERS = [
  ..."()[]{},:/\\\"'&=?#%+-_*$~. \t\n\0",
  ...[
    "%00",
    "%2C",
    "%5C",
    "%22",
    "%E0%A4",
    "%ED%A0%80",
    "\ud800",
    "😀",
    "İ",
    "\u2028",
  ],
  ...[
    "__proto__",
    "constructor",
    "prototype",
    "toString",
    "[__proto__]",
    "[999999999]",
    "[]",
    "[0]",
  ],
  ...[
    " and ",
    " or ",
    "not (",
    "nil",
    "null",
    "true",
    ":desc",
    "[or]",
    "[not]",
    "$in_",
    "$like_%",
  ],
  ...[
    "0",
    "-0",
    "1e400",
    "1e-400",
    "1e300",
    "0x",
    "NaN",
    "3000000000",
    "9223372036854775808",
    "18446744073709551615",
  ],
  ...[
    " some (",
    " every ",
    " none ()",
    " empty ",
    "[some]",
    "[none]",
    "$every:",
    "{}",
  ],
  ...[
    "/parent",
    "parent.",
    "[parent]",
    "/children",
    "children.",
    "/acts",
    "/labels/",
  ],
  ...[
    "=&",
    "&view[x]=1",
    "&utm_a=",
    "&per_page=5",
    "&facets=",
    "&page[stats]=",
    "on",
    "“",
    "\u0301",
    "ß",
  ],
  ...["T00:30", "Z", ":60", "-23:59", "e999", "e-999", ".", "9".repeat(70)],
  ...[
    "0000",
    "9999",
    "-02-30",
    "T24:00:00",
    "+23:59",
    ".9999999",
    "0001-01-01",
  ],
];

/** One to three small edits; `others` lend pieces to splice in. */
export function mutate(random, text, others) {
  let result = text;
  for (
    let edits = 1 + (random.below(4) === 0 ? random.below(3) : 0);
    edits > 0;
    edits--
  ) {
    const from = random.below(result.length + 1);
    const to = from + random.below(9);
    const other = random.pick(others);
    const start = random.below(other.length + 1);
    const [head, middle, tail] = [
      result.slice(0, from),
      result.slice(from, to),
      result.slice(to),
    ];
    result = random.pick([
      () => head + tail,
      () => head + random.pick(SPLINTERS) + middle + tail,
      () => head + random.pick(SPLINTERS) + tail,
      () => head + other.slice(start, start + 30) + tail,
      () => head + middle.repeat(random.below(200) === 0 ? 5000 : 2) + tail,
      () => head + (middle + tail).replace(/\d+/, random.pick(SPLINTERS)),
      () => `${result}&${other}`,
      () => head,
      // A form sends a control that was left blank.
      () => head + (middle + tail).replace(/=[^&]*/, "="),
    ])();
  }
  return result;
}
