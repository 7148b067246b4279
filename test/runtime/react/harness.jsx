import { act, StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { onTestFinished, vi } from "vitest";
import { memoryAdapter } from "../../../templates/react/adapters/memory.js";
import { QueryParamProvider } from "../../../templates/react/index.js";
import { createQueryHook } from "../../../templates/react/query-hook.js";
import { orderyStyle } from "../../../templates/url/styles/ordery/style.js";
import { defineResource } from "../../../templates/url/resource.js";

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

export const spec = {
  name: "Book",
  fields: {
    "/id": { type: "integer" },
    "/title": { type: "string" },
    "/price": { type: "number" },
  },
  key: ["/id"],
  defaultSort: ["/id"],
  limit: { default: 20, max: 100 },
  search: ["/title"],
};
export const book = defineResource(orderyStyle, spec);
export const useBookQuery = createQueryHook(book);

export const CHEAP = { "/price": { lt: 20 } };

/** Runs the action, and then the timers of so many milliseconds. */
export const step = (action, ms = 0) =>
  act(async () => {
    action?.();
    await vi.advanceTimersByTimeAsync(ms);
  });

/** Renders under StrictMode, on a clock that only `step` moves. */
export async function mount(element) {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  const container = document.createElement("div");
  const root = createRoot(container);
  onTestFinished(async () => {
    await step(() => root.unmount());
    vi.useRealTimers();
  });
  async function render(next) {
    await step(() => root.render(<StrictMode>{next}</StrictMode>));
    await step();
  }
  await render(element);
  return { container, render };
}

/** `mount`, with the URL in memory. */
export async function mountAt(url, element, providerProps) {
  const adapter = memoryAdapter(url);
  const provide = (children) => (
    <QueryParamProvider adapter={adapter} {...providerProps}>
      {children}
    </QueryParamProvider>
  );
  const { container, render } = await mount(provide(element));
  return { adapter, container, render: (next) => render(provide(next)) };
}

/** A component that calls the hook, and keeps its last result and a count of its renders. */
export function createProbe(useHook) {
  const probe = { renders: 0, result: undefined, Component };
  function Component() {
    probe.renders++;
    probe.result = useHook();
    return null;
  }
  return probe;
}

export async function mountHook(url, useHook, providerProps) {
  const probe = createProbe(useHook);
  const view = await mountAt(url, <probe.Component />, providerProps);
  return Object.assign(probe, view, {
    rerender: () => view.render(<probe.Component />),
    set: (...parameters) => step(() => probe.result[1](...parameters)),
  });
}
