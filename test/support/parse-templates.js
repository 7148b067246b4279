// Parses the templates once for the whole run, as the build does, rather than in each process.

import { rmSync } from "node:fs";
import { prebuildTemplates } from "../../generator/emit/runtime/prebuilt.ts";

export default function setup() {
  const file = prebuildTemplates();
  return () => rmSync(file, { force: true });
}
