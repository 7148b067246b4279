// What the hooks do in every host.

import { expect, test } from "vitest";

const DEFAULTS = { sort: ["/id"], filter: {}, limit: 20 };
const CHEAP = { "/price": { lt: 20 } };

/** Longer than the debounced box waits. */
const QUIET = 1400;

/**
 * `open(path)` gives a tab. Of the host: `server`, it renders the URL's state on the server;
 * `router`, it shows its router's `limit`; `waits`, a write waits for a request;
 * `strict`, StrictMode takes effect.
 */
export function behaves(open, { server = true, strict = true, router, waits }) {
  test(`renders ${strict ? "twice, under StrictMode" : "once"}`, async () => {
    const tab = await open("/list");
    const renders = () => tab.run(() => window.shop.renders.sort);
    const before = await renders();
    await tab.click("Show filter");
    await tab.shows("filter", "{}");
    expect((await renders()) - before).toBe(strict ? 2 : 1);
  });

  test("reads the URL, and writes to it without defaults", async () => {
    const tab = await open("/list?sort=/price:desc&limit=5");
    await tab.shows("sort", "/price:desc");
    await tab.set({ limit: 20, filter: CHEAP });
    await tab.reaches("/list?sort=/price:desc&filter=/price+lt+20");
    await tab.page.reload();
    await tab.shows("sort", "/price:desc");
    expect((await tab.query()).filter).toEqual(CHEAP);
  });

  test("follows back and forward", async () => {
    const tab = await open("/list");
    for (const field of ["/price", "/title"]) {
      await tab.set({ sort: [field] });
      await tab.reaches(`/list?sort=${field}`);
    }
    for (const [step, sort] of [
      [-1, "/price"],
      [-1, "/id"],
      [1, "/price"],
      [1, "/title"],
    ]) {
      await tab.run((step) => history.go(step), step);
      await tab.shows("sort", sort);
    }
  });

  test.each([
    ["pushIn", "?other=1&limit=5&search=a", 1],
    ["replaceIn", "?other=1&limit=5&search=a", 0],
    ["push", "?search=a", 1],
    ["replace", "?search=a", 0],
  ])("%s gives %s", async (type, expected, entries) => {
    const tab = await open("/list?other=1&limit=5");
    await tab.set({ search: "a" }, type);
    const sorted = (search) => search.split(/[?&]/).sort();
    await expect
      .poll(async () => sorted(await tab.url()))
      .toEqual(sorted("/list" + expected));
    expect(await tab.newEntries()).toBe(entries);
  });

  test("a new sort drops the offset", async () => {
    const tab = await open("/list?offset=40");
    await tab.set({ limit: 10 });
    await tab.reaches("/list?limit=10&offset=40");
    await tab.set({ sort: ["/price"] });
    await tab.reaches("/list?sort=/price&limit=10");
  });

  test("two functional updates in one tick both count, in one entry", async () => {
    const tab = await open("/list");
    await tab.run(() => {
      window.shop.setQuery((query) => ({ limit: query.limit + 10 }));
      window.shop.setQuery((query) => ({ limit: query.limit + 10 }));
    });
    await tab.reaches("/list?limit=40");
    expect(await tab.newEntries()).toBe(1);
  });

  test("components that set different keys in one tick all count, in one entry", async () => {
    const tab = await open("/list");
    await tab.run(() => {
      window.shop.setQuery({ sort: ["/price"] });
      window.shop.setTab("reviews", "replaceIn");
      window.shop.setSide({ sort: ["/title"] });
    });
    await tab.reaches("/list?sort=/price&tab=reviews&side.sort=/title");
    expect(await tab.newEntries()).toBe(1);
    await tab.shows("sort", "/price");
    await tab.shows("side", "/title");
    await tab.shows("tab", "reviews");
  });

  test("B stays when the navigation of an earlier A ends last", async () => {
    const tab = await open("/list");
    const a = await tab.hold("sort=/price");
    await tab.set({ sort: ["/price"] });
    if (waits) await expect.poll(() => a.count).toBeGreaterThan(0);
    else await tab.reaches("/list?sort=/price");
    await tab.shows("sort", "/price");
    await tab.set({ sort: ["/title"] }, "replaceIn");
    await tab.reaches("/list?sort=/title");
    a.release();
    await tab.wait(500);
    expect(await tab.url()).toBe("/list?sort=/title");
    const commits = await tab.run(() => window.shop.commits.list);
    expect(commits.slice(-2).map(({ sort }) => sort[0])).toEqual([
      "/price",
      "/title",
    ]);
    // A's entry is made, even if A itself was overtaken.
    expect(await tab.newEntries()).toBe(1);
  });

  test("a change that is undone before it arrives leaves the hook following the URL", async () => {
    const tab = await open("/list");
    const slow = await tab.hold("sort=/price");
    await tab.set({ sort: ["/price"] });
    await tab.wait(100);
    await tab.set({ sort: undefined });
    await tab.wait(500);
    slow.release();
    await tab.wait(200);
    expect(await tab.url()).toBe("/list");
    await tab.click("By rating");
    await tab.shows("sort", "/rating");
  });

  test.each([
    ["Other", "/other?sort=/title"],
    ["By rating", "/list?sort=/rating"],
  ])(
    "a pending write leaves the URL of the link %s alone",
    async (link, to) => {
      const tab = await open("/list");
      const slow = await tab.hold(to);
      await tab.run((link) => {
        window.shop.setQuery({ search: "dune" }, { debounce: 300 });
        [...document.links].find((a) => a.text === link).click();
      }, link);
      await tab.wait(600);
      slow.release();
      await tab.reaches(to);
      await tab.wait(300);
      expect(await tab.url()).toBe(to);
      const shown = await tab.query(link === "Other" ? "other" : "query");
      expect(shown).toEqual({ ...DEFAULTS, sort: [to.split("=")[1]] });
    },
  );

  test("a pending write does not cancel the loading of another document", async () => {
    const tab = await open("/list");
    const slow = await tab.hold("/plain");
    await tab.run(() => {
      window.shop.setQuery({ search: "dune" }, { debounce: 300 });
      document.querySelector('a[href^="/plain"]').click();
    });
    await new Promise((done) => setTimeout(done, 800));
    slow.release();
    await tab.page.waitForURL("**/plain?sort=/title");
    expect(await tab.url()).toBe("/plain?sort=/title");
  });

  test.each([0, 300])(
    "a write that waits %i ms leaves alone the URL that code navigates to",
    async (debounce) => {
      const tab = await open("/list");
      const slow = await tab.hold("/other");
      await tab.run((debounce) => {
        window.shop.setQuery({ search: "dune" }, { debounce });
        window.shop.navigate("/other?sort=/title");
      }, debounce);
      await tab.wait(600);
      slow.release();
      await tab.reaches("/other?sort=/title");
      await tab.wait(300);
      expect(await tab.url()).toBe("/other?sort=/title");
      expect(await tab.query("other")).toEqual({
        ...DEFAULTS,
        sort: ["/title"],
      });
    },
  );

  if (router) {
    test("a change made on the way to another page does not call the user back", async () => {
      const tab = await open("/list");
      const slow = await tab.hold("/other");
      await tab.run(() => {
        window.shop.navigate("/other?sort=/title");
        window.shop.setQuery({ search: "dune" });
      });
      await tab.wait(300);
      slow.release();
      await tab.text("other");
      await tab.wait(300);
      expect(await tab.url()).toBe("/other?sort=/title");

      await tab.run(() => history.back());
      await tab.shows("sort", "/id");
      await tab.set({ limit: 5 });
      await tab.reaches("/list?limit=5");
    });
  }

  test("a pending write leaves alone the URL that the user goes back to", async () => {
    const tab = await open("/list?limit=5");
    await tab.set({ limit: 6 });
    await tab.reaches("/list?limit=6");
    const slow = await tab.hold("limit=5");
    await tab.run(() => {
      window.shop.setQuery({ search: "dune" }, { debounce: 1000 });
      history.back();
    });
    await tab.wait(QUIET);
    slow.release();
    await tab.wait(300);
    expect(await tab.url()).toBe("/list?limit=5");
    expect(await tab.query()).toEqual({ ...DEFAULTS, limit: 5 });
  });

  test("going back wins over a write that is on its way", async () => {
    const tab = await open("/list?limit=5");
    await tab.set({ limit: 6 });
    await tab.reaches("/list?limit=6");
    const slow = await tab.hold("limit=7");
    await tab.set({ limit: 7 }, "replaceIn");
    await tab.wait(200);
    await tab.run(() => history.back());
    await tab.reaches("/list?limit=5");
    await expect.poll(tab.query).toEqual({ ...DEFAULTS, limit: 5 });
    slow.release();
    await tab.wait(300);
    expect(await tab.url()).toBe("/list?limit=5");
    expect((await tab.query()).limit).toBe(5);
  });

  test("a page never shows the query of the page before or after it", async () => {
    const tab = await open("/list?sort=/price");
    await tab.shows("sort", "/price");
    await tab.run(() => (window.shop.commits.list = []));
    await tab.click("Other");
    await tab.text("other");
    const { list, other } = await tab.run(() => window.shop.commits);
    expect(list).toEqual([]);
    expect(new Set(other.map(({ sort }) => sort[0]))).toEqual(
      new Set(["/title"]),
    );
  });

  test("a page can set its query as it arrives", async () => {
    const tab = await open("/list?sort=/price");
    await tab.run(() => window.shop.navigate("/eager?search=a"));
    await tab.reaches("/eager?search=a&limit=7");
    await tab.page.goto(new URL("/eager?search=b", tab.page.url()).href);
    await tab.reaches("/eager?search=b&limit=7");
  });

  test("a route's path and query change together", async () => {
    const tab = await open("/shelves/7?limit=7");
    await tab.shows("shelf", '{"id":7,"limit":7}');
    await tab.run(() => (window.shop.commits.other = []));
    await tab.click("Shelf 8");
    await tab.shows("shelf", '{"id":8,"limit":8}');
    for (const commit of await tab.run(() => window.shop.commits.other))
      expect(commit).toEqual({ id: 8, limit: 8 });
  });

  test("declared state is in the URL while it is mounted", async () => {
    const tab = await open("/shelves/7?limit=7");
    await tab.click("Details");
    await tab.reaches("/shelves/7?limit=7&panel=details");
    await tab.click("Details");
    await tab.reaches("/shelves/7?limit=7");
    expect(await tab.newEntries()).toBe(0);
  });

  test("a component that read only sort does not render when filter changes", async () => {
    const tab = await open("/list");
    const renders = () => tab.run(() => window.shop.renders.sort);
    const before = await renders();
    await tab.set({ filter: CHEAP });
    await tab.reaches("/list?filter=/price+lt+20");
    await tab.wait(200);
    expect((await tab.query()).filter).toEqual(CHEAP);
    expect(await renders()).toBe(before);

    await tab.set({ sort: ["/price"] });
    await tab.shows("sort", "/price");
    expect(await renders()).toBeGreaterThan(before);
  });

  test("a member that is read late is fresh, and followed from then on", async () => {
    const tab = await open("/list");
    await tab.set({ filter: CHEAP });
    await tab.click("Show filter");
    expect(await tab.query("filter")).toEqual(CHEAP);
    await tab.set({ filter: undefined });
    await tab.shows("filter", "{}");
  });

  test("198 fast characters are all kept, at the caret, under the rate limit", async () => {
    const tab = await open("/list?search=AZ");
    // With the two that are there, this is the longest search that Book takes.
    const typed = "the quick & brown fox + 100% #1 é=? "
      .repeat(6)
      .slice(0, 198);
    const box = tab.page.getByLabel("Search");
    await tab.shows("query", JSON.stringify({ ...DEFAULTS, search: "AZ" }));
    await box.focus();
    await box.evaluate((input) => input.setSelectionRange(1, 1));
    await tab.page.keyboard.type(typed, { delay: 10 });

    expect(await box.inputValue()).toBe(`A${typed}Z`);
    expect(await box.evaluate((input) => input.selectionStart)).toBe(199);
    await expect
      .poll(() => new URL(tab.page.url()).searchParams.get("search"))
      .toBe(`A${typed}Z`);
    expect(await box.inputValue()).toBe(`A${typed}Z`);
    const calls = await tab.run(() => window.historyCalls);
    const within = (from) =>
      calls.filter((at) => at >= from && at < from + 30_000);
    expect(Math.max(...calls.map((at) => within(at).length))).toBeLessThan(100);
    expect(await tab.newEntries()).toBe(0);
  });

  test("a debounced box shows its text at once, and makes one entry", async () => {
    const tab = await open("/list");
    await tab.page.getByLabel("Debounced").pressSequentially("dune");
    expect(
      await tab.run(() => [
        location.search,
        document.querySelector("[aria-label=Search]").value,
      ]),
    ).toEqual(["", "dune"]);
    await tab.reaches("/list?search=dune");
    expect(await tab.newEntries()).toBe(1);
  });

  test("one bad parameter is ignored and reported, and the rest is kept", async () => {
    const tab = await open("/list?sort=/prize&limit=5&filter=/price+lt+20");
    await tab.shows("ignored", "sort:nonallowed_field");
    expect(await tab.query()).toEqual({ ...DEFAULTS, limit: 5, filter: CHEAP });
    await tab.set({ sort: ["/price"] });
    await tab.shows("ignored", "");
  });

  test("other code's parameters and the hash survive, byte for byte", async () => {
    const others = "a=%7e%20+x&bare&b=&b=2&c[]=1,2&d=%2525&__proto__=1";
    const hash = "#part?sort=/title&x=%20";
    const tab = await open(`/list?${others}${hash}`);
    await tab.set({ limit: 5 }, "pushIn");
    await tab.reaches(`/list?${others}&limit=5${hash}`);
    await tab.set({ limit: 6 }, "replaceIn");
    await tab.reaches(`/list?${others}&limit=6${hash}`);
    await tab.wait(200);
    await tab.run(() => (location.hash = "#later"));
    await tab.set({ limit: undefined }, "replaceIn");
    await tab.reaches(`/list?${others}#later`);
  });

  test("other code's pushState and replaceState are noticed", async () => {
    const tab = await open("/list");
    await tab.run(() => history.pushState(null, "", "?sort=/price&utm=1"));
    await tab.shows("sort", "/price");
    await tab.run(() => history.replaceState(null, "", "?sort=/title&utm=2"));
    await tab.shows("sort", "/title");
    await tab.set({ limit: 5 });
    await tab.reaches("/list?utm=2&sort=/title&limit=5");
  });

  test("a pending write is made on top of other code's replaceState", async () => {
    const tab = await open("/list");
    await tab.run(() => {
      window.shop.setQuery({ search: "dune" }, { debounce: 300 });
      history.replaceState(null, "", "?utm=1");
    });
    await tab.reaches("/list?utm=1&search=dune");
  });

  test("hydrates what the server rendered with no mismatch", async () => {
    const tab = await open("/list?sort=/price:desc&genres=sf,crime&inStock");
    const html = await tab.response.text();
    expect(html.includes('id="sort">/price:desc<')).toBe(server);
    expect(html.includes('id="form">sf crime true<')).toBe(server);
    await tab.shows("form", "sf crime true");
    await tab.shows("sort", "/price:desc");
  });

  if (server) {
    test("requests to the server share no state", async () => {
      const { page } = await open("/list");
      const sorts = ["/price", "/title", undefined, "/rating:desc", undefined];
      const pages = await Promise.all(
        [...sorts, ...sorts].map(async (sort) => {
          const url = new URL(
            sort ? `/list?sort=${sort}` : "/list",
            page.url(),
          );
          return (await fetch(url)).text();
        }),
      );
      expect(pages.map((html) => /id="sort">(.*?)</.exec(html)[1])).toEqual(
        [...sorts, ...sorts].map((sort) => sort ?? "/id"),
      );
    });
  }

  if (router) {
    test("the router's own hooks see a write", async () => {
      const tab = await open("/list");
      await tab.set({ limit: 5 });
      await tab.shows("router", "5");
    });
  }
}
