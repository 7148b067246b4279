import { onTestFinished, expect } from "vitest";

/** Counts calls to the History API, and throws past the limit as older Safari does. */
function limitHistory() {
  window.historyCalls = [];
  for (const method of ["pushState", "replaceState"]) {
    const original = History.prototype[method];
    History.prototype[method] = function (...parameters) {
      const now = performance.now();
      window.historyCalls.push(now);
      if (window.historyCalls.filter((at) => now - at < 30_000).length > 100)
        throw new DOMException("More than 100 calls in 30 s", "SecurityError");
      original.apply(this, parameters);
    };
  }
}

/** A hydrated page. Any error or warning in its console fails the test. */
export async function openTab(browser, origin, path) {
  const page = await browser.newPage();
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.stack));
  page.on("console", (message) => {
    if (["error", "warning"].includes(message.type()))
      problems.push(message.text());
  });
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.addInitScript(limitHistory);
  const response = await page.goto(origin + path);
  const hydrated = () =>
    page.waitForFunction(() => window.hydrated && !window.hydrating);
  await hydrated();

  const text = (id) => page.locator(`#${id}`).textContent();
  const url = () =>
    page.evaluate(() => location.href.slice(location.origin.length));
  const query = async (id = "query") => JSON.parse(await text(id));
  const start = await page.evaluate(() => history.length);

  return {
    page,
    response,
    hydrated,
    text,
    url,
    query,
    run: (script, argument) => page.evaluate(script, argument),
    set: (...parameters) =>
      page.evaluate((given) => window.shop.setQuery(...given), parameters),
    click: (name) => page.getByText(name, { exact: true }).click(),
    newEntries: async () => (await page.evaluate(() => history.length)) - start,
    reaches: (expected) => expect.poll(url).toBe(expected),
    shows: (id, expected) => expect.poll(() => text(id)).toBe(expected),
    /** Waits on the page's own clock, so that its timers set before have fired. */
    wait: (ms) =>
      page.evaluate((ms) => new Promise((done) => setTimeout(done, ms)), ms),

    /** Holds back the requests whose URL has this text, until `release`. */
    async hold(part) {
      const { promise, resolve } = withResolvers();
      const held = { count: 0, release: resolve };
      await page.route(
        (url) => decodeURIComponent(url.href).includes(part),
        async (route) => {
          held.count++;
          await promise;
          await route.continue();
        },
      );
      return held;
    },
  };
}

function withResolvers() {
  let resolve;
  return { promise: new Promise((done) => (resolve = done)), resolve };
}
