export { onRouterTransitionStart } from "./generated/runtime/react/adapters/next";
