// What is used of TanStack Router's `router` object, and which page it is showing.

import type { Address } from "../../../url/store/address.js";
import { decode } from "../../../url/text.js";

export type SearchValues = Readonly<Record<string, unknown>>;

/** A location as the router has parsed it. The path has no basepath. */
export interface TanStackLocation {
  readonly pathname: string;
  readonly search: SearchValues;
  readonly searchStr: string;
  readonly state: object;
  /** Set when the address bar shows another URL than the route's own. */
  readonly maskedLocation?: object | undefined;
}

export interface TanStackState {
  /** Where the router is, or is going while it loads. */
  readonly location: TanStackLocation;
  /** The last location that has finished loading and rendering. */
  readonly resolvedLocation?: TanStackLocation | undefined;
  /** The routes on the screen, outermost first. */
  readonly matches: readonly { routeId: string; pathname: string }[];
}

export interface TanStackRouter {
  readonly state: TanStackState;
  /** Unlike `state`, this changes as a navigation begins, and has the query string as typed. */
  readonly history: {
    readonly location: Address;
    subscribe(
      listener: (event: { action: { type: string } }) => void,
    ): () => void;
  };
  readonly options: {
    parseSearch(search: string): SearchValues;
    stringifySearch(values: SearchValues): string;
  };
  readonly routesById: Readonly<
    Record<string, { options: { validateSearch?: object } } | undefined>
  >;
  parseLocation(location: Address): TanStackLocation;
  commitLocation(location: object): unknown;
}

/** The router matches paths whatever their letter case, escapes and last slash. */
const comparablePath = (pathname: string) =>
  decode(pathname).toLowerCase().replace(/\/$/, "");

/** The path of the page on the screen. While the next page loads, that is still the old one. */
export function renderedPath(state: TanStackState): string {
  const { location, resolvedLocation = location, matches } = state;
  const matched = matches[matches.length - 1]?.pathname ?? "";
  return comparablePath(matched) === comparablePath(location.pathname)
    ? location.pathname
    : resolvedLocation.pathname;
}
