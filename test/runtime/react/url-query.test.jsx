// @vitest-environment jsdom

import { renderToString } from "react-dom/server";
import { expect, test, vi } from "vitest";
import {
  createRoute,
  QueryParam,
  UrlQuery,
} from "../../../templates/react/index.js";
import { mountAt, step } from "./harness.jsx";

test("what is declared goes to the URL and to onChange, once", async () => {
  const onChange = vi.fn();
  const tree = () => (
    <UrlQuery onChange={(query) => onChange(query)}>
      <QueryParam name="q" values="a&b" />
      <QueryParam name="tag" values={["x", 2]}>
        <p>Shown</p>
      </QueryParam>
    </UrlQuery>
  );
  const { adapter, container, render } = await mountAt("/?utm=%7e#top", tree());
  await render(tree());
  expect(adapter.entries).toEqual(["/?utm=%7e&q=a%26b&tag=x&tag=2#top"]);
  expect(onChange.mock.calls).toEqual([[{ q: "a&b", tag: ["x", "2"] }]]);
  expect(container.textContent).toBe("Shown");
});

test("the innermost wins, whichever changed last, and gives way on unmounting", async () => {
  const tree = (outer, inner) => (
    <UrlQuery updateType="pushIn">
      {outer && (
        <QueryParam name="tab" values={outer}>
          {inner !== undefined && <QueryParam name="tab" values={inner} />}
        </QueryParam>
      )}
    </UrlQuery>
  );
  const { adapter, render } = await mountAt("/", tree("a", "in"));
  await render(tree("b", "in"));
  await render(tree("b", null));
  await render(tree("b"));
  await render(tree());
  expect(adapter.entries).toEqual(["/?tab=in", "/", "/?tab=b", "/"]);
});

test("what one page declared is not removed from the next", async () => {
  const first = createRoute("/a");
  const Page = () => first.useMatch() && <QueryParam name="tab" values="x" />;
  const { adapter } = await mountAt(
    "/a",
    <UrlQuery>
      <QueryParam name="theme" values="dark" />
      <Page />
    </UrlQuery>,
  );
  await step(() => adapter.navigate("/b?tab=mine"));
  await step();
  expect(adapter.entries).toEqual([
    "/a?theme=dark&tab=x",
    "/b?tab=mine&theme=dark",
  ]);
});

test("a QueryParam with no UrlQuery says so", () => {
  expect(() => renderToString(<QueryParam name="q" values="a" />)).toThrow(
    '<QueryParam name="q"> needs a <UrlQuery> above it.',
  );
});
