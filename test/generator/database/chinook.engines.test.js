import { expect, test } from "vitest";
import { chinook, hasChinook } from "../../support/chinook.js";
import { compile } from "../../support/compile.js";
import { project } from "../../support/harness.js";
import { FULL } from "../../support/tier.js";
import { database, ENGINES } from "./databases.js";
import { pull, relationsOf, schemaOf, verify, walkAll } from "./steps.js";

const COLUMNS = 64;

test.runIf(FULL && hasChinook("pull on Chinook")).each(ENGINES)(
  "Chinook on %s is pulled, generated, compiled, verified clean and walked",
  async (engine) => {
    const db = await database(engine, chinook(engine));
    const made = project();
    const out = await pull(made, db, "--relations");
    expect(out).toMatch(/^11 tables of .*\n\nNothing was left out\./);
    expect(relationsOf(schemaOf(made, "album"))).toEqual(["artist", "tracks"]);
    expect(await verify(made, db, "--scan")).toEqual([]);
    expect(await walkAll(made, db, 100)).toBe(COLUMNS * 2);
    expect(compile(made, { host: "node" })).toBe("");
    expect(await pull(made, db)).toContain("up to date");
  },
);
