"use client";

// Copies state that a store or a parent owns into the URL. Nothing is read back.

import {
  createContext,
  createElement,
  useContext,
  useEffect,
  useMemo,
  useRef,
  useState,
  type ReactElement,
  type ReactNode,
} from "react";
import { writePairs, type Pair } from "../../url/text.js";
import { replaceOwn } from "../../url/store/edit.js";
import { ScopeContext } from "../context.js";
import { usePathname } from "../routes/use-pathname.js";

type UrlScalar = string | number | bigint | boolean;

/** Null keeps the parameter out of the URL. */
type UrlTexts = string | string[] | null;

interface ParamDeclaration {
  readonly name: string;
  readonly texts: UrlTexts;
  readonly depth: number;
}

interface Level {
  readonly depth: number;
  /** Gives the function that withdraws the declaration. */
  readonly declare: (declaration: ParamDeclaration) => () => void;
}

interface WrittenParams {
  readonly pathname: string;
  readonly key: string;
  readonly names: string[];
}

const LevelContext = /* @__PURE__ */ createContext<Level | undefined>(
  undefined,
);

export interface UrlQueryProps {
  /** Called with all that is declared, after mounting and after each change. */
  readonly onChange?:
    ((query: Record<string, string | string[]>) => void) | undefined;
  /** Default: `replaceIn`, since going back could not restore the state. */
  readonly updateType?: "pushIn" | "replaceIn" | undefined;
  /** False leaves the URL to `onChange`. */
  readonly write?: boolean | undefined;
  /** Which of two nested declarations of one name counts. Default: `inner`. */
  readonly wins?: "inner" | "outer" | undefined;
  readonly children?: ReactNode;
}

/**
 * Writes what each `<QueryParam>` beneath it declares to the URL.
 *
 * ```tsx
 * <UrlQuery><QueryParam name="tab" values="info" /></UrlQuery> // ?tab=info
 * ```
 */
export function UrlQuery({
  onChange,
  updateType,
  write = true,
  wins,
  children,
}: UrlQueryProps): ReactElement {
  const { store, options } = useContext(ScopeContext);
  const pathname = usePathname();
  const [declarations] = useState(() => new Set<ParamDeclaration>());
  const [, setVersion] = useState(0);
  const level = useMemo((): Level => {
    const changed = () => setVersion((version) => version + 1);
    return {
      depth: 0,
      declare(declaration) {
        declarations.add(declaration);
        changed();
        return () => (declarations.delete(declaration), changed());
      },
    };
  }, [declarations]);

  const last = useRef<WrittenParams | undefined>(undefined);
  useEffect(() => {
    const query = winners(declarations, wins === "outer" ? -1 : 1);
    const key = JSON.stringify([...query].sort());
    const before = last.current;
    const stayed = before?.pathname === pathname;
    if (stayed && before.key === key) return;
    last.current = { pathname, key, names: [...query.keys()] };

    // What is no longer declared is removed, but not from another page's URL.
    const owns = (name: string) =>
      query.has(name) || (stayed && before.names.includes(name));
    const given = [...query].filter(
      (entry): entry is [string, string | string[]] => entry[1] !== null,
    );
    const pairs = given.flatMap(([name, texts]) =>
      [texts].flat().map((text): Pair => [name, text]),
    );
    if (write)
      store.edit(
        () =>
          replaceOwn({ owns }, options?.prefix ?? "", writePairs(pairs), true),
        // The first write on a page never pushes, because the navigation has just added an entry.
        stayed && updateType === "pushIn",
        options?.debounce ?? 0,
      );
    if (before?.key !== key) onChange?.(Object.fromEntries(given));
  });

  return createElement(LevelContext.Provider, { value: level }, children);
}

function winners(
  declarations: Set<ParamDeclaration>,
  direction: number,
): Map<string, UrlTexts> {
  return new Map(
    [...declarations]
      .sort((a, b) => (a.depth - b.depth) * direction)
      .map(({ name, texts }) => [name, texts]),
  );
}

export interface QueryParamProps {
  readonly name: string;
  /** A list repeats the parameter. Null or undefined keeps it out of the URL. */
  readonly values: UrlScalar | readonly UrlScalar[] | null | undefined;
  readonly children?: ReactNode;
}

/**
 * Declares a parameter while it is mounted. Of two with one name, the more deeply nested wins.
 *
 * ```tsx
 * <QueryParam name="tag" values={["a", "b"]} /> // ?tag=a&tag=b
 * ```
 */
export function QueryParam({
  name,
  values,
  children,
}: QueryParamProps): ReactElement {
  const outer = useContext(LevelContext);
  if (!outer)
    throw new Error(`<QueryParam name="${name}"> needs a <UrlQuery> above it.`);
  const { depth, declare } = outer;

  // As text, so that a list written inline is not new at every render.
  const json = JSON.stringify(toTexts(values));
  useEffect(
    () => declare({ name, texts: JSON.parse(json) as UrlTexts, depth }),
    [declare, name, json, depth],
  );

  const level = useMemo(
    () => ({ depth: depth + 1, declare }),
    [depth, declare],
  );
  return createElement(LevelContext.Provider, { value: level }, children);
}

function toTexts(values: QueryParamProps["values"]): UrlTexts {
  if (values === null || values === undefined) return null;
  return typeof values === "object" ? values.map(String) : String(values);
}
