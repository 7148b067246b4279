import { renderToString } from "react-dom/server";
import { expect, test } from "vitest";
import { historyAdapter } from "../../../templates/react/adapters/history.js";
import { memoryAdapter } from "../../../templates/react/adapters/memory.js";
import {
  createRoute,
  QueryParamProvider,
} from "../../../templates/react/index.js";
import { useBookQuery } from "./harness.jsx";

const shelf = createRoute("/shelves/:id");
const Page = () => `${shelf.useParams().id} ${useBookQuery()[0].sort}`;

const render = (adapter) =>
  renderToString(
    <QueryParamProvider adapter={adapter}>
      <Page />
    </QueryParamProvider>,
  );

test.each([historyAdapter, memoryAdapter])(
  "%o renders each request's own URL",
  (adapter) => {
    const first = adapter("/shelves/1?sort=/price:desc");
    const second = adapter("https://shop.example/shelves/2?sort=/title");
    expect(
      [second, first, adapter("/"), adapter("//[?sort=%")].map(render),
    ).toEqual(["2 /title", "1 /price:desc", "undefined /id", "undefined /id"]);
    expect(renderToString(<Page />)).toBe("undefined /id");
  },
);
