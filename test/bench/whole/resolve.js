// Lets every module find Prisma and better-sqlite3, which are installed with the drivers' tests.

import { registerHooks } from "node:module";

const parentURL = new URL("../../runtime/drivers/package.json", import.meta.url)
  .href;

registerHooks({
  resolve: (specifier, context, next) =>
    next(
      specifier,
      /^(@prisma\/(client|adapter)|better-sqlite3$)/.test(specifier)
        ? { ...context, parentURL }
        : context,
    ),
});
