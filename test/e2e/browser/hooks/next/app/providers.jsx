"use client";

import NextLink from "next/link";
import * as navigation from "next/navigation";
import { StrictMode, useEffect } from "react";
import { nextAdapter } from "../generated/runtime/react/adapters/next";
import { QueryParamProvider } from "../generated/runtime/react/index";
import { HostContext } from "../shop/pages";

const host = {
  Link: ({ to, children }) => (
    <NextLink href={to} prefetch={false}>
      {children}
    </NextLink>
  ),
  useNavigate: () => navigation.useRouter().push,
};

function RouterSearch() {
  return (
    <output id="router">{navigation.useSearchParams().get("limit")}</output>
  );
}

export function Providers({ shallow, children }) {
  useEffect(() => void (window.hydrated = true), []);
  return (
    <StrictMode>
      <QueryParamProvider adapter={nextAdapter(navigation, { shallow })}>
        <HostContext.Provider value={host}>{children}</HostContext.Provider>
        <RouterSearch />
      </QueryParamProvider>
    </StrictMode>
  );
}
