"use client";

import { createContext } from "react";
import type { ParamMap } from "../../url/params/param.js";

/** The params of all the providers above. */
export const InheritedParams = /* @__PURE__ */ createContext<ParamMap>({});
