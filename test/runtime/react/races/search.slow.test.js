// Seeded searches through the orders in which keys, timers, loaders and React's work can come.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { VERSIONS } from "../versions.js";
import { createStage } from "./stage.js";

const START = "/list?q=A";
const bar = { kind: "BrowserRouter", url: START };
const data = { kind: "createBrowserRouter", url: START };
const memory = { url: "/", options: { initialEntries: [START] } };
const based = { url: `/shop${START}`, options: { basename: "/shop" } };

async function getContext() {
  for (let tick = 0; tick < 3; tick++) await null;
}

const HOSTS = {
  BrowserRouter: bar,
  "BrowserRouter with a base": { ...bar, ...based },
  HashRouter: { kind: "HashRouter", url: `/#${START}` },
  MemoryRouter: { kind: "MemoryRouter", ...memory },
  "data router": data,
  "data router with a base": { ...data, ...based },
  "data router with transitions": { ...data, props: { useTransitions: true } },
  "data router without them": { ...data, props: { useTransitions: false } },
  "data router with a context": { ...data, options: { getContext } },
  "hash data router with a base": {
    ...based,
    kind: "createHashRouter",
    url: `/#/shop${START}`,
  },
  "memory data router": { kind: "createMemoryRouter", ...memory },
};

const RUNS = { seed: 1, numRuns: Number(process.env.RACES ?? 5) };

const PATHS = { here: "/list", away: "/other" };
const BACKGROUND = ["timer", "load", "work", "work"];
const sequence = (steps, maxLength) =>
  fc.array(fc.constantFrom(...steps), { maxLength, size: "max" });
const typing = sequence(["type", ...BACKGROUND], 60);
const waiting = sequence(BACKGROUND, 10);

/** Orders that a short search can miss. React 19.3 commits all but the first out of turn. */
const RARE = [
  "type timer type work work",
  "type timer load type work timer load work work work",
  "type timer load type work work work timer load work",
  "type timer load type work work timer load work work work",
].map((steps) => steps.split(" "));

/** Takes the steps, and checks after each that the box has all that was typed. */
async function type(page, steps) {
  let typed = page.text();
  for (const step of steps) {
    if (step === "type") typed += "x";
    await page[step]("x");
    expect(page.text()).toBe(typed);
  }
  return typed;
}

async function expectToRestAt(page, path, text) {
  await page.settle();
  expect([page.location(), page.text()]).toEqual([`${path}?q=${text}`, text]);
}

describe.each(VERSIONS)(
  "React $react, React Router $router",
  async (versions) => {
    const visit = await createStage(versions);

    describe.each(Object.entries(HOSTS))("%s", (_, host) => {
      const check = (inputs, play, examples = []) =>
        fc.assert(
          fc.asyncProperty(...inputs, (...values) =>
            visit(host, (page) => play(page, ...values)),
          ),
          { ...RUNS, numRuns: RUNS.numRuns + examples.length, examples },
        );

      test("typing loses nothing", () =>
        check(
          [typing],
          async (page, steps) =>
            expectToRestAt(page, "/list", await type(page, steps)),
          RARE.map((steps) => [steps]),
        ));

      test("the box and the router agree in the end", () =>
        check(
          [sequence(["type", "away", "here", ...BACKGROUND], 40)],
          async (page, steps) => {
            for (const [at, step] of steps.entries()) {
              if (step in PATHS) await page.navigate(`${PATHS[step]}?q=${at}`);
              else await page[step]("x");
            }
            await page.settle();
            expect(page.location().split("=")[1]).toBe(page.text());
          },
        ));

      test("a navigation wins over what was typed before it", () =>
        check(
          [typing, fc.constantFrom(...Object.values(PATHS)), waiting, typing],
          async (page, before, path, after, again) => {
            await type(page, before);
            await page.navigate(`${path}?q=B`);
            for (const step of after) await page[step]();
            await expectToRestAt(page, path, "B");
            await expectToRestAt(page, path, await type(page, again));
          },
          Object.values(PATHS).flatMap((path) => [
            [["type"], path, ["timer"], []],
            [["type", "timer", "type"], path, ["timer"], []],
          ]),
        ));

      test("going back wins over what was typed before it", () =>
        check([typing, waiting], async (page, before, after) => {
          await page.navigate("/list?q=B");
          await page.settle();
          await type(page, before);
          await page.back();
          for (const step of after) await page[step]();
          await expectToRestAt(page, "/list", "A");
        }));
    });
  },
);
