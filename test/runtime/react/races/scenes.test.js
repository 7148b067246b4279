// The hook beside an app's own use of React Router, one order of events at a time.

import { describe, expect, test } from "vitest";
import { VERSIONS } from "../versions.js";
import { createStage } from "./stage.js";

const PLAIN = ["BrowserRouter", "HashRouter"];
const DATA = ["createBrowserRouter", "createHashRouter"];

const addTab = (options) => (app) =>
  app.setSearchParams((params) => (params.set("tab", "1"), params), options);

/** Steps that are the app's own code. Any other is a method of the page. */
const HANDLERS = {
  push: (app) => app.setText("B"),
  pushTab: addTab(),
  replaceTab: addTab({ replace: true }),
  replaceText: (app) => app.navigate("?q=M", { replace: true }),
  clear: (app) => app.navigate("/list", { replace: true }),
  rename: ({ window }) =>
    window.history.replaceState(
      window.history.state,
      "",
      "/slug" + window.location.search + window.location.hash,
    ),
  submitIndex: (app) =>
    app.data.navigate("/list?index&q=A", { formMethod: "post", body: {} }),
  leave: (app) => app.navigate("/other"),
  leaveSlowly: (app) => app.navigate("/lazy"),
  revalidate: (app) => app.data.revalidate(),
  submit: (app) =>
    app.data.navigate("/list?q=A", { formMethod: "post", body: {} }),
};

/** Each starts at `/list?q=A`, with one entry in the history. */
const SCENES = [
  ["a replace that sets a new value wins", "type replaceText", "/list?q=M"],
  ["also over a write", "type timer replaceText", "/list?q=M"],
  ["and so does one that removes it", "type timer clear", "/list"],
  [
    "writing goes on after other code renames the page",
    "rename type settle type",
    "/list?q=Axx",
  ],
  [
    "a waiting write goes on top of a replace",
    "type replaceTab render",
    "/list?tab=1&q=Ax",
  ],
  [
    "so does one that has not rendered",
    "type timer replaceTab render",
    "/list?tab=1&q=Ax",
  ],
  [
    "a replace can change what has rendered",
    "type settle replaceTab",
    "/list?q=Ax&tab=1",
  ],
  [
    "a change goes on top of a push before it",
    "pushTab type timer",
    "/list?tab=1&q=Ax",
    2,
  ],
  [
    "also when React renders first",
    "pushTab type render timer",
    "/list?tab=1&q=Ax",
    2,
  ],
  ["a change does not cancel leaving", "leave type timer", "/other", 2],
  ["nor do later ones", "leaveSlowly render type timer type timer", "/lazy", 2],
  [
    "a push that has ended is not made again",
    "push timer load type timer",
    "/list?q=Bx",
    2,
  ],
  [
    "a push that is cut short is made",
    "type timer load push timer render type timer",
    "/list?q=Bx",
    2,
  ],
];

const DATA_SCENES = [
  [
    "a change waits for a submission that pushes",
    "submitIndex render type timer",
    "/list?index&q=Ax",
    2,
  ],
  [
    "revalidating keeps a write",
    "type timer render revalidate render type",
    "/list?q=Axx",
  ],
  [
    "and a waiting one",
    "type timer render type revalidate render",
    "/list?q=Axx",
  ],
];

const start = ({ url = "/list?q=A", ...host }) => ({
  ...host,
  url: host.kind.includes("Hash") ? `/#${url}` : url,
});

async function take(page, steps) {
  for (const step of steps.split(" "))
    await (step in HANDLERS ? page.handle(HANDLERS[step]) : page[step]("x"));
}

describe.each(VERSIONS)(
  "React $react, React Router $router",
  async (versions) => {
    const visit = await createStage(versions);

    /** Takes the steps, and gives the state in which the page comes to rest. */
    async function play(host, steps) {
      let end;
      await visit(start(host), async (page) => {
        await take(page, steps);
        await page.settle();
        end = { location: page.location(), entries: page.entries() };
        expect(page.text()).toBe(/q=(\w*)/.exec(end.location)?.[1] ?? "");
      });
      return end;
    }

    test("a memory router ignores the address bar, even one that looks like its own", () =>
      visit({ kind: "createMemoryRouter", url: "/" }, async (page) => {
        await page.handle(({ window }) =>
          window.history.pushState(null, "", "/?q=B&tab=1"),
        );
        await take(page, "type settle");
        expect(page.location()).toBe("/?q=x");
      }));

    describe.each([...PLAIN, ...DATA])("%s", (kind) => {
      const isData = DATA.includes(kind);

      test.for(isData ? [...SCENES, ...DATA_SCENES] : SCENES)(
        "%s: %s",
        async ([, steps, location, entries = 1]) => {
          expect(await play({ kind }, steps)).toEqual({ location, entries });
        },
      );

      test.each(["/shop", "/shop/"])(
        "typing at the root of the base %s",
        async (basename) => {
          const host = { kind, url: "/shop/?q=A", options: { basename } };
          const { location } = await play(host, "type timer type load render");
          expect(location).toBe("/?q=Axx");
        },
      );

      test.for([
        ["/a//list", "/a/list"],
        ["//list", "/list"],
        ["/list///", "/list/"],
        ["/a/./b/../list", "/a/list"],
        ["/a/%2E%2e/list", "/list"],
        ["/a\\list", "/a/list"],
        ["/a.b/.../%2Ec", "/a.b/.../%2Ec"],
        ["/shop//list", "/list", "/shop"],
      ])("typing at %s goes on at %s", async (paths) => {
        const [path, written, basename] = paths;
        const host = { kind, url: `${path}?q=A`, options: { basename } };
        expect(await play(host, "type timer type load type render")).toEqual({
          location: `${written}?q=Axxx`,
          entries: 1,
        });
      });

      if (!kind.includes("Hash")) {
        test.each(["type", "type timer render"])(
          "a link within the page keeps the text: %s",
          (steps) =>
            visit(start({ kind }), async (page) => {
              await take(page, steps);
              await page.traverse(
                ({ window }) => (window.location.hash = "#part"),
              );
              await page.settle();
              expect([page.location(), page.text()]).toEqual([
                "/list?q=Ax",
                "Ax",
              ]);
            }),
        );
      }

      if (!isData) return;

      test("going back drops nothing when it is blocked", () => {
        const blocks = ({ historyAction }) => historyAction === "POP";
        return visit(start({ kind, blocks }), async (page) => {
          await take(page, "push settle type back");
          // The router returns to its entry.
          await page.traverse(() => {});
          await page.settle();
          expect([page.location(), page.text()]).toEqual(["/list?q=Bx", "Bx"]);
        });
      });

      test("a change waits for a form's action, and does not abort it", () =>
        visit(start({ kind }), async (page) => {
          await take(page, "submit type timer render load load");
          await page.handle(({ data }) =>
            expect(data.state.actionData).toEqual({ 0: "saved" }),
          );
          await page.settle();
          expect(page.location()).toBe("/list?q=Ax");
        }));

      test("typing goes on through a loader's redirect", async () => {
        const redirect = ({ pathname, search }) =>
          !search.includes("page") && `${pathname}${search}&page=1`;
        const steps = "type timer render type load render load render";
        const { location } = await play({ kind, redirect }, steps);
        expect(location).toBe("/list?page=1&q=Axx");
      });

      test("a write that waits for its context survives revalidating", async () => {
        const options = { getContext: async () => void (await null) };
        const steps = "type timer render type revalidate render";
        expect((await play({ kind, options }, steps)).location).toBe(
          "/list?q=Axx",
        );
      });
    });
  },
);
