import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Imports run one way: `folder` may not import from any of `others`. */
function layer(folder, others) {
  const regex = `^(\\.\\./)+(${others.join("|")})/`;
  return {
    files: [`${folder}/**`],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex }] }] },
  };
}

export default defineConfig(
  { ignores: ["dist", "**/.scratch", "**/.next", "test/**/cases"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["{generator,templates,generated,examples}/**/*.{ts,tsx}"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ["{templates/react,examples}/**/*.{ts,tsx}"],
    plugins: { "react-hooks": reactHooks },
    rules: {
      "react-hooks/rules-of-hooks": "error",
      "react-hooks/exhaustive-deps": "error",
    },
  },
  layer("templates/query", ["generator", "url", "db", "orm", "react"]),
  layer("templates/url", ["generator", "db", "orm", "react"]),
  layer("templates/db", ["generator", "url", "orm", "react"]),
  layer("templates/orm", ["generator", "url", "react"]),
  layer("templates/http", ["generator", "db", "orm", "react"]),
  layer("templates/react", ["generator", "db", "orm"]),
  layer("generator/load", ["model", "emit", "write"]),
  layer("generator/model", ["emit", "write"]),
  layer("generator/emit", ["write"]),
);
