// The store under real Vue, Vue Router and Svelte, each bundled and run in a page of its own.

import { buildSync } from "esbuild";
import { JSDOM } from "jsdom";
import { compile } from "svelte/compiler";
import { createSSRApp, h } from "vue";
import { renderToString } from "vue/server-renderer";
import { describe, expect, onTestFinished, test } from "vitest";
import { book } from "../../../generated/book.ts";
import { createQueryStore } from "../../../generated/runtime/url/store.ts";
import { ROOT } from "../../support/project.js";

const IMPORTS = `
  import { book } from "./generated/book.ts";
  import { createQueryStore } from "./generated/runtime/url/store.ts";`;

const vue = (routed) => `${IMPORTS}
  import { createApp, onScopeDispose, shallowRef } from "vue/dist/vue.esm-bundler.js";
  import { createRouter, createWebHistory } from "vue-router";
  const List = {
    setup() {
      const store = createQueryStore(book, { navigate });
      const query = shallowRef(store.get());
      onScopeDispose(store.subscribe((value) => (query.value = value)));
      return { query, set: store.set };
    },
    template: \`
      <input :value="query.search" @input="set({ search: $event.target.value })">
      <button @click="set({ sort: ['/price:desc'] })"></button>
      <output>{{ query.sort.join() }} {{ query.search }}</output>\`,
  };
  let navigate;
  if (${routed}) {
    const routes = [{ path: "/list", component: List }, { path: "/other", component: { template: "<p>Other</p>" } }];
    const router = (window.router = createRouter({ history: createWebHistory(), routes }));
    navigate = (to, { replace }) => router[replace ? "replace" : "push"](router.currentRoute.value.path + to.search + to.hash);
    createApp({ template: "<router-view />" }).use(router).mount("main");
  } else createApp(List).mount("main");`;

const svelte = `${
  compile(
    `<script>${IMPORTS}
       const query = createQueryStore(book);
     </script>
     <input bind:value={$query.search} />
     <button onclick={() => query.set({ sort: ["/price:desc"] })}>Sort</button>
     <output>{$query.sort.join()} {$query.search}</output>`,
    { name: "List" },
  ).js.code
}
  import { mount } from "svelte";
  mount(List, { target: document.querySelector("main") });`;

async function open(contents, path) {
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    write: false,
    alias: { vue: "./node_modules/vue" },
    absWorkingDir: ROOT,
    define: {
      "process.env.NODE_ENV": '"production"',
      __VUE_OPTIONS_API__: "true",
      __VUE_PROD_DEVTOOLS__: "false",
    },
  }).outputFiles;
  const { window } = new JSDOM("<main></main>", {
    url: `http://localhost${path}`,
    runScripts: "outside-only",
  });
  onTestFinished(() => window.close());
  window.eval(text);
  const find = (selector) => window.document.querySelector(selector);
  const poll = (read) => expect.poll(read, { timeout: 10_000 });
  return {
    window,
    click: () => find("button").click(),
    type(value) {
      find("input").value = value;
      find("input").dispatchEvent(new window.Event("input", { bubbles: true }));
    },
    shows: (text) =>
      poll(() => find("output, p")?.textContent.trim()).toBe(text),
    reaches: (url) =>
      poll(() => window.location.href).toBe(`http://localhost${url}`),
  };
}

test.each([
  ["Vue", vue(false)],
  ["Vue Router", vue(true)],
  ["Svelte", svelte],
])("%s shows the URL's state, changes it, and follows back", async (_, app) => {
  const page = await open(app, "/list?utm=a%20b&sort=/title&offset=40#top");
  await page.shows("/title");
  page.type("dune");
  await page.shows("/title dune");
  await page.reaches("/list?utm=a%20b&sort=/title&search=dune#top");
  page.click();
  await page.shows("/price:desc dune");
  await page.reaches("/list?utm=a%20b&sort=/price:desc&search=dune#top");
  page.window.history.back();
  await page.shows("/title dune");
});

describe("Vue Router", () => {
  test("hears of a write, and keeps it when the user comes back", async () => {
    const page = await open(vue(true), "/list");
    const { router } = page.window;
    await page.shows("/id");
    page.click();
    await page.reaches("/list?sort=/price:desc");
    expect(router.currentRoute.value.query.sort).toBe("/price:desc");
    await router.push("/other");
    await page.shows("Other");
    router.back();
    await page.shows("/price:desc");
  });

  test("a slow guard does not put the text back, and a refusal undoes it", async () => {
    const page = await open(vue(true), "/list");
    await page.shows("/id");
    const answers = [];
    page.window.router.beforeEach(
      () => new Promise((answer) => answers.push(answer)),
    );
    page.type("d");
    await expect.poll(() => answers.length).toBe(1);
    await page.shows("/id d");
    answers[0](false);
    await page.shows("/id");
  });
});

test("on a server each store has its request's URL, and shares nothing", async () => {
  const render = (url) =>
    renderToString(
      createSSRApp(() => h("p", createQueryStore(book, { url }).get().limit)),
    );
  createQueryStore(book).set({ limit: 9 });
  expect(await Promise.all([render("/list?limit=5"), render()])).toEqual([
    "<p>5</p>",
    "<p>20</p>",
  ]);
});
