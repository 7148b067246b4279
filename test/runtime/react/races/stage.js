// Runs app.jsx where nothing happens by itself: a test says when React may work, when a timer
// fires and when a loader answers.

import { setImmediate as microtasks } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { JSDOM } from "jsdom";
import { resolving } from "../versions.js";

/** Longer than React works without yielding. */
const SLICE_MS = 6;

/** Gives a function that opens the app on one of `VERSIONS`, and plays on it. */
export async function createStage(versions) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL("app.jsx", import.meta.url))],
    bundle: true,
    write: false,
    globalName: "app",
    jsx: "automatic",
    define: {
      "process.env.NODE_ENV": '"production"',
      globalThis: "window",
    },
    ...resolving(versions),
  });
  // A fresh React for each run, since it hands out its transition lanes in turn.
  const load = new Function(
    "{ window, document, setImmediate, setTimeout, clearTimeout, performance }",
    `{${outputFiles[0].text}} return app;`,
  );
  return async (host, play) => {
    const page = await open(load, host);
    try {
      await play(page);
    } finally {
      page.close();
    }
  };
}

async function open(load, { url, ...host }) {
  const { window } = new JSDOM("<div></div>", {
    url: `http://localhost${url}`,
  });
  const { document } = window;
  const tasks = [];
  const timers = new Set();
  const loaders = [];
  const thrown = [];
  let now = 0;
  window.addEventListener("error", ({ error }) => thrown.push(error));

  const { mount } = load({
    window,
    document,
    setImmediate: (task) => tasks.push(task),
    setTimeout: (timer) => (timers.add(timer), timer),
    clearTimeout: (timer) => timers.delete(timer),
    performance: { now: () => now },
  });
  const page = mount(document.querySelector("div"), {
    ...host,
    load: () => new Promise((answer) => loaders.push(() => answer(null))),
    spend: () => (now += SLICE_MS),
  });
  const input = document.querySelector("input");

  async function act(action) {
    action();
    await microtasks();
    if (thrown.length) throw thrown[0];
  }

  const background = {
    work: () => act(() => tasks.shift()?.()),
    load: () => act(() => loaders.splice(0).forEach((answer) => answer())),
    timer: () =>
      act(() =>
        [...timers].forEach((timer) => timers.delete(timer) && timer()),
      ),
  };

  /** Runs a handler, and waits for the `popstate` that jsdom sends on a timer of its own. */
  async function traverse(handler) {
    const popped = new Promise((done) => (window.onpopstate = done));
    await act(() => handler(page));
    await popped;
    await microtasks();
  }

  async function settle() {
    for (let round = 0; tasks.length + timers.size + loaders.length; round++) {
      if (round > 500) throw new Error("The page does not come to rest.");
      for (const step of Object.values(background)) await step();
    }
  }
  await settle();

  return {
    ...background,
    settle,
    async render() {
      while (tasks.length) await background.work();
    },
    /** Runs an event handler, which is given what the app exposes. */
    handle: (handler) => act(() => handler(page)),
    entries: () => window.history.length,
    text: () => input.value,
    location: () => document.querySelector("output").textContent,
    type: (character) =>
      act(() => {
        // Past React's own setter, as a key press goes.
        const { prototype } = window.HTMLInputElement;
        Reflect.set(prototype, "value", input.value + character, input);
        input.dispatchEvent(new window.Event("input", { bubbles: true }));
      }),
    navigate: (to) => act(() => page.navigate(to)),
    traverse,
    back: () =>
      host.kind.includes("Memory")
        ? act(() => page.navigate(-1))
        : traverse(() => page.navigate(-1)),
    close() {
      page.unmount();
      window.close();
    },
  };
}
