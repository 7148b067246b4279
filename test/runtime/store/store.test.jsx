// @vitest-environment jsdom

import { beforeEach, expect, test, vi } from "vitest";
import { searchForm } from "../../../generated/search-form.ts";
import { createQueryStore } from "../../../templates/url/store.js";
import {
  book,
  CHEAP,
  createProbe,
  mount,
  step,
  useBookQuery,
} from "../react/harness.jsx";

const here = () => location.href.slice(location.origin.length);
const go = (url) => history.replaceState(null, "", url);

let view;
beforeEach(async () => {
  go("/list");
  view = await mount(null);
});

test("changes at once, writes once, and keeps other parameters and the hash", async () => {
  go("/list?a=%7e+x&bare&limit=5&offset=10#top");
  const entries = history.length;
  const store = createQueryStore(book);
  const side = createQueryStore(book, { prefix: "side." });
  const form = createQueryStore(searchForm);
  store.set({ filter: CHEAP });
  side.set(({ limit }) => ({ limit: limit + 1 }));
  form.set({ text: "dune" });
  expect(store.get()).toEqual({ sort: ["/id"], filter: CHEAP, limit: 5 });
  await step();
  expect(here()).toBe(
    "/list?a=%7e+x&bare&filter=/price+lt+20&limit=5&side.limit=21&q=dune#top",
  );
  expect(history.length).toBe(entries + 1);
});

test("a listener is called at once, then only for the store's own changes", async () => {
  const store = createQueryStore(book, { updateType: "replaceIn" });
  const listener = vi.fn();
  const stop = store.subscribe(listener);
  const first = store.get();
  await step(() => go("/list?other=1"));
  expect(listener.mock.calls).toEqual([[first]]);
  expect(store.get()).toBe(first);

  await step(() => store.set({ limit: 5 }));
  await step(() => go("/list?limit=6"));
  stop();
  await step(() => go("/list?limit=7"));
  expect(listener.mock.calls.map(([{ limit }]) => limit)).toEqual([20, 5, 6]);
  expect(store.get().sort).toBe(first.sort);
});

test("a faulty parameter is reported, and a faulty change throws and changes nothing", async () => {
  const store = createQueryStore(book);
  const reports = [];
  store.subscribe(() => reports.push(store.ignored.map(({ code }) => code)));
  await step(() => go("/list?sort=/prize"));
  expect(reports).toEqual([[], ["nonallowed_field"]]);

  const edited = Object.assign(store.get(), { limit: 1000 });
  expect(() => store.set(edited)).toThrow(/At most 100/);
  expect(store.get().limit).toBe(20);
});

test("a hook and a store on one page see each other's waiting changes", async () => {
  const store = createQueryStore(book, { debounce: 100 });
  const probe = createProbe(() => ({ ...useBookQuery()[0] }));
  await view.render(<probe.Component />);
  await step(() => store.set({ limit: 5 }));
  expect([probe.result.limit, here()]).toEqual([5, "/list"]);
  await step(null, 100);
  expect(here()).toBe("/list?limit=5");
});
