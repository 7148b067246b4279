import { createRequire } from "node:module";
import type * as TsMorph from "ts-morph";

// `import` would first scan the compiler's 9 MB for export names, which doubles the wait.
export const tsMorph = createRequire(import.meta.url)(
  "ts-morph",
) as typeof TsMorph;
