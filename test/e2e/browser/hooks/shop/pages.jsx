"use client";

// The pages that every host shows. `window.shop` lets a test look inside them.

import {
  createContext,
  useContext,
  useEffect,
  useLayoutEffect as useBrowserLayoutEffect,
  useState,
} from "react";
import { useBookQuery } from "../generated/book.react";
import {
  QueryParam,
  UrlQuery,
  useQueryParam,
} from "../generated/runtime/react/index";
import { useSearchForm } from "../generated/search-form.react";
import { shelfRoute } from "./routes";

/** The host's `Link`, and a hook that gives its function for navigating. */
export const HostContext = createContext();

// React 18 warns of a layout effect on a server.
const useLayoutEffect =
  typeof window === "undefined" ? useEffect : useBrowserLayoutEffect;

const shop = { renders: {}, commits: { list: [], other: [] } };
if (typeof window !== "undefined") window.shop = shop;

function useRenderCount(name) {
  if (typeof window !== "undefined")
    shop.renders[name] = (shop.renders[name] ?? 0) + 1;
}

function useCommits(page, query) {
  const json = JSON.stringify(query);
  useLayoutEffect(
    () => void shop.commits[page].push(JSON.parse(json)),
    [page, json],
  );
  return json;
}

function useExposed(name, value) {
  useEffect(() => void (shop[name] = value), [name, value]);
}

function Whole() {
  const [query, setQuery, { ignored }] = useBookQuery();
  useExposed("setQuery", setQuery);
  return (
    <>
      <output id="query">{useCommits("list", query)}</output>
      <output id="ignored">
        {ignored.map((error) => `${error.parameter}:${error.code}`).join()}
      </output>
    </>
  );
}

function Sort() {
  useRenderCount("sort");
  const [query] = useBookQuery();
  const [open, setOpen] = useState(false);
  return (
    <p>
      <output id="sort">{query.sort.join()}</output>
      <button onClick={() => setOpen(true)}>Show filter</button>
      {open && <output id="filter">{JSON.stringify(query.filter)}</output>}
    </p>
  );
}

function Search({ label, options }) {
  const [query, setQuery] = useBookQuery(options);
  return (
    <input
      aria-label={label}
      value={query.search ?? ""}
      onChange={(event) => setQuery({ search: event.target.value })}
    />
  );
}

function Tab() {
  const [tab, setTab] = useQueryParam("tab");
  useExposed("setTab", setTab);
  return <output id="tab">{tab}</output>;
}

function Side() {
  const [query, setQuery] = useBookQuery({ prefix: "side." });
  useExposed("setSide", setQuery);
  return <output id="side">{query.sort.join()}</output>;
}

function Form() {
  const [{ genres, inStock }] = useSearchForm();
  return <output id="form">{[...genres, inStock].join(" ")}</output>;
}

function Links() {
  const { Link, useNavigate } = useContext(HostContext);
  useExposed("navigate", useNavigate());
  return (
    <nav>
      <Link to="/other?sort=/title">Other</Link>
      <Link to="/list?sort=/rating">By rating</Link>
      <Link to={shelfRoute.link({ id: 8 }, { limit: 8 })}>Shelf 8</Link>
      <a href="/plain?sort=/title">Plain</a>
    </nav>
  );
}

// One element for good, or a Server Component above would render all of it at each navigation.
const list = (
  <>
    <Whole />
    <Sort />
    <Search label="Search" options={{ updateType: "replaceIn" }} />
    <Search label="Debounced" options={{ debounce: 1000 }} />
    <Tab />
    <Side />
    <Form />
    <Links />
  </>
);

export const List = () => list;

export function Other() {
  const [query] = useBookQuery();
  return <output id="other">{useCommits("other", query)}</output>;
}

export function Shelf() {
  const { id, queryParams } = shelfRoute.useParams();
  const [open, setOpen] = useState(false);
  const json = useCommits("other", { id, limit: queryParams.limit });
  return (
    <UrlQuery>
      <output id="shelf">{json}</output>
      <button onClick={() => setOpen(!open)}>Details</button>
      {open && <QueryParam name="panel" values="details" />}
      <Links />
    </UrlQuery>
  );
}

/** Sets its query as soon as React allows. */
export function Eager() {
  const [query, setQuery] = useBookQuery();
  useLayoutEffect(() => setQuery({ limit: 7 }, "replaceIn"), [setQuery]);
  return <output id="eager">{JSON.stringify(query)}</output>;
}
