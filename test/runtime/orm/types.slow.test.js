import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

it("takes each ORM's real builders, and keeps their row types", () => {
  const tsc = path("../../../node_modules/typescript-7/bin/tsc");
  const { stdout, status } = spawnSync(
    process.execPath,
    [tsc, "-p", path("tsconfig.json")],
    { encoding: "utf8" },
  );
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
