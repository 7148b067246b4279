import { BROWSER_PACKAGES } from "../../support/project.js";
import { FULL } from "../../support/tier.js";

/** The major versions that the hooks are run on. React Router 8 needs React 19. */
export const VERSIONS = [
  { react: 19, router: 7 },
  ...(FULL
    ? [
        { react: 19, router: 8 },
        { react: 18, router: 7 },
      ]
    : []),
];

/** The options that make esbuild bundle one of them. */
export const resolving = ({ react, router }) => ({
  alias: {
    ...(react === 18 && { react: "react-18", "react-dom": "react-dom-18" }),
    ...(router === 8 && { "react-router": "react-router-8" }),
  },
  nodePaths: [BROWSER_PACKAGES],
});
