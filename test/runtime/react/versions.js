/** The major versions that the hooks are run on. React Router 8 needs React 19. */
export const VERSIONS = [
  { react: 19, router: 8 },
  { react: 19, router: 7 },
  { react: 18, router: 7 },
];

/** esbuild's `alias` for one of them. */
export const toAliases = ({ react, router }) => ({
  ...(react === 18 && { react: "react-18", "react-dom": "react-dom-18" }),
  ...(router === 8 && { "react-router": "react-router-8" }),
});
