// Days and local times on a date-time field, and `empty`, against an oracle.

import { describe, expect, it } from "vitest";
import { FULL, runs } from "../../support/tier.js";
import { fixture } from "../engines/fixture.js";
import { seeded } from "../engines/random-query.js";
import { dayAfter, spanOf } from "./calendar.js";
import { idsInStyle, STYLE_NAMES } from "./in-style.js";

/** Each zone, with days on which its clocks change. */
const ZONES = {
  // Midnight is skipped, and then repeated.
  "America/Havana": ["2025-03-09", "2025-11-02"],
  ...(FULL && {
    UTC: ["2024-02-29"],
    "Asia/Kathmandu": ["2025-01-01"],
    "America/Los_Angeles": ["2025-03-09", "2025-11-02"],
    // Midnight is skipped, and then the last hour of a day is repeated.
    "America/Santiago": ["2025-09-07", "2025-04-05"],
    // The clocks move by half an hour.
    "Australia/Lord_Howe": ["2025-10-05", "2025-04-06"],
    // A whole day is skipped.
    "Pacific/Apia": ["2011-12-30"],
  }),
};
const TIMES = [
  "00:00",
  "00:30",
  "01:30",
  "01:45:10",
  "02:15",
  "02:30",
  "23:30",
  "23:59:59.999",
];

export const event = fixture(
  "Event",
  {
    "/id": { type: "integer" },
    "/at": { type: "date-time", nullable: true },
    "/log/at": { type: "date-time", nullable: true },
    "/times": { type: "array", items: "date-time", nullable: true },
    "/stamps": {
      type: "array",
      items: "date-time",
      as: "instant[]",
      storage: "array",
      nullable: true,
    },
  },
  { objects: { "/log": {} }, limit: { default: 500, max: 500 } },
);

/** What may be typed around each change of the clocks. */
const SCENES = Object.entries(ZONES).flatMap(([timeZone, days]) =>
  days.map((day) => ({
    timeZone,
    days: [-1, 0, 1].map((step) => dayAfter(day, step)),
    times: TIMES.map((time) => `${day}T${time}`),
  })),
);

/** A row at each edge of each day and at each local time. */
export const EVENTS = SCENES.flatMap(({ timeZone, days, times }) => {
  const edges = [...days, ...times].flatMap((text) => spanOf(text, timeZone));
  const instants = [...new Set(edges)].map((time) =>
    new Date(time).toISOString(),
  );
  return instants.map((at, index) => {
    const some = [null, [], [at], instants.slice(index, index + 3)];
    return {
      at: index === 7 ? null : at,
      log: index === 9 ? {} : { at },
      times: some[index % 4],
      stamps: some[(index + 2) % 4],
    };
  });
}).map((row, index) => ({ id: index + 1, ...row }));

function holds(stored, operator, operand, timeZone) {
  const again = (other, given = operand, value = stored) =>
    holds(value, other, given, timeZone);
  if (operator[0] === "n")
    return !again(operator === "neq" ? "eq" : operator.slice(1));
  if (operator === "empty") return !stored?.length === operand;
  if (operator === "in") return operand.some((one) => again("eq", one));
  if (operand === null || stored === null) return operand === stored;
  if (operator === "has")
    return stored.some((item) => again("eq", operand, item));
  if (operator === "hasAny") return operand.some((one) => again("has", one));
  if (operator === "hasAll") return operand.every((one) => again("has", one));
  if (operator === "between") {
    const [a, b] = operand;
    const isInOrder = spanOf(a, timeZone)[0] <= spanOf(b, timeZone)[1];
    return again("gte", isInOrder ? a : b) && again("lte", isInOrder ? b : a);
  }
  const time = Date.parse(stored);
  const [first, last] = spanOf(operand, timeZone);
  const eq = time >= first && time <= last;
  return {
    eq,
    gt: time > last,
    gte: time >= first,
    lt: time < first,
    lte: time <= last,
  }[operator];
}

function matches(row, filter, timeZone) {
  const [[key, given]] = Object.entries(filter);
  if (key === "not") return !matches(row, given, timeZone);
  if (key === "or") return given.some((part) => matches(row, part, timeZone));
  const stored = key === "/log/at" ? row.log.at : row[key.slice(1)];
  return holds(stored ?? null, ...Object.entries(given)[0], timeZone);
}

function randomFilter(random, scene) {
  const { pick, chance, list } = random;
  if (chance(0.15)) return { not: randomFilter(random, scene) };
  if (chance(0.1)) return { or: list(2, 2, () => randomFilter(random, scene)) };
  const typed = () =>
    chance(0.6)
      ? pick(scene.days)
      : pick(scene.times) + pick(["", "", "", "Z", "-03:00"]);
  const operands = {
    one: typed,
    two: () => list(2, 2, typed),
    some: () => list(1, 3, typed),
    orNil: () => list(1, 3, () => (chance(0.2) ? null : typed())),
    flag: () => chance(0.5),
  };
  const isArray = chance(0.35);
  const [operators, kind] = pick(
    isArray
      ? [
          ["has", "one"],
          ["hasAny hasAll", "some"],
          ["empty", "flag"],
        ]
      : [
          ["eq neq", "one"],
          ["gt gte", "one"],
          ["lt lte", "one"],
          ["between nbetween", "two"],
          ["in nin", "orNil"],
        ],
  );
  const pointer = pick(
    isArray ? ["/times", "/stamps"] : ["/at", "/at", "/log/at"],
  );
  return { [pointer]: { [pick(operators.split(" "))]: operands[kind]() } };
}

export async function checkRandomDays(list, count) {
  const random = seeded(Number(process.env.SEED ?? 1));
  let telling = 0;
  for (let run = 0; run < count; run++) {
    const scene = SCENES[run % SCENES.length];
    const { timeZone } = scene;
    const filter = randomFilter(random, scene);
    const wanted = EVENTS.filter((row) => matches(row, filter, timeZone));
    const style = random.pick(STYLE_NAMES);
    expect(
      await idsInStyle(
        style,
        event,
        list,
        { filter, fields: ["/id"] },
        { timeZone },
      ),
      JSON.stringify({ style, timeZone, filter }),
    ).toEqual(wanted.map(({ id }) => id));
    if (wanted.length > 0 && wanted.length < EVENTS.length) telling++;
  }
  expect(telling).toBeGreaterThan(count / 2);
}

export function dayCases(engine) {
  describe("days and local times", () => {
    it("agree with the oracle across changes of the clocks, as `empty` does", async () => {
      await checkRandomDays(await engine().load(event, EVENTS), runs(30, 400));
    });

    it("reach the first and the last day in any zone", async () => {
      const edge = fixture("Edge", {
        "/id": { type: "integer" },
        "/at": { type: "date-time" },
      });
      const list = await engine().load(edge, [
        { id: 1, at: "2025-03-10T12:00:00Z" },
      ]);
      for (const timeZone of ["Pacific/Kiritimati", "Pacific/Pago_Pago"]) {
        const count = async (condition) =>
          (await list({ filter: { "/at": condition } }, { timeZone })).data
            .length;
        expect(await count({ between: ["0001-01-01", "9999-12-31"] })).toBe(1);
        expect(await count({ gt: "9999-12-31" })).toBe(0);
        expect(await count({ lt: "0001-01-01" })).toBe(0);
      }
    });
  });
}
