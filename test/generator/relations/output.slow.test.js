import fs from "node:fs";
import { spawnSync } from "node:child_process";
import { Validator } from "@seriousme/openapi-schema-validator";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { compile } from "../../support/compile.js";
import { generateIn, project } from "../../support/harness.js";
import { load } from "../../support/load.js";
import { record } from "../../support/project.js";
import { music } from "./music.js";

const MINUTES = 180_000;
const USAGE = fs.readFileSync(new URL("usage.ts.txt", import.meta.url), "utf8");

test(
  "only valid targets compile, and each error has the words of its line's comment",
  async () => {
    const made = project({ ...music(), "usage.ts": USAGE });
    await generateIn(made, { db: ["sqlite", "memory"], client: true });
    const expected = USAGE.split("\n").flatMap((line, at) => {
      const [, words] = /; \/\/ (.*)/.exec(line) ?? [];
      return words
        ? [[`usage.ts(${at + 1}`, expect.stringContaining(words)]]
        : [];
    });
    for (const version of [5.4, 7]) {
      const errors = compile(made, { version }).split(/\n(?=\S)/);
      expect(errors.map((error) => [error.split(",")[0], error])).toEqual(
        expected,
      );
    }
  },
  MINUTES,
);

test.each(["ordery", "jsonapi", "nodebrick"])(
  "the %s style's client and OpenAPI agree with parse",
  async (style) => {
    const made = project(music());
    await generateIn(made, {
      db: ["none"],
      style,
      client: true,
      openapi: true,
    });
    const { track, trackClient, TrackFilterField } = await load(
      made,
      `export * from "./generated/track.js"; export * from "./generated/track.client.js";`,
    );
    expect(Object.keys(track.fields)).toEqual(Object.values(TrackFilterField));
    expect(track.fields["/album/title"]).toMatchObject({
      type: "string",
      nullable: true,
      sortable: true,
    });
    const query = {
      filter: { "/reviews": { some: { "/stars": { gte: 4 } } } },
      sort: ["/album/artist/name"],
      include: ["album"],
    };
    let received;
    const fetch = (url) => {
      received = track.parse(url).value;
      return Response.json({ data: [], next: null, prev: null });
    };
    await trackClient("/tracks", { fetch }).list(query);
    expect(received).toEqual({ ...query, limit: 20 });

    const document = JSON.parse(made.read("generated/openapi.json"));
    expect(await new Validator().validate(structuredClone(document))).toEqual({
      valid: true,
    });
    const { parameters, schemas } = document.components;
    expect(schemas.Track.properties.reviews.items).toEqual({
      $ref: "#/components/schemas/Review",
    });
    expect(JSON.stringify(document)).not.toMatch(
      /tbl_|royaltyRate|tenantId|"fee"/,
    );
    expect(
      JSON.stringify(
        parameters[style === "nodebrick" ? "Track.options" : "Track.filter"],
      ),
    ).toContain(
      "`stars`, `body`".replaceAll(/`(?=\w)/g, style === "ordery" ? "`/" : "`"),
    );
    if (style === "nodebrick") return;
    const sorts = parameters["Track.sort"].schema.items.enum;
    expect(sorts).toContain(
      style === "ordery" ? "/album/artist/name:desc" : "-album.artist.name",
    );
    for (const sort of sorts) expect(track.parse({ sort }).error).toBeNull();
  },
  MINUTES,
);

test(
  "modules load in any order, as ES modules and as CommonJS",
  async () => {
    const made = project({ ...music(), "cjs/package.json": {} });
    await generateIn(made, { db: ["sqlite"], client: true });
    const files = Object.keys(made.files("generated")).filter((name) =>
      name.endsWith(".ts"),
    );
    const entryPoints = files.map((name) => made.path("generated", name));
    const firsts = files.filter((name) => !name.startsWith("runtime/"));
    for (const format of ["esm", "cjs"]) {
      buildSync({ entryPoints, format, outdir: made.path(format) });
      const load = format === "esm" ? "await import" : "require";
      made.write({
        [`${format}/first.js`]: `${load}("./" + process.argv[2].replace(/ts$/, "js"));
        const { album } = ${load}("./album.js");
        const { albumSqlite } = ${load}("./album.db.js");
        console.log(albumSqlite.select(album.parse("").value).text);`,
      });
      for (const first of firsts) {
        const { stdout, stderr } = spawnSync(
          process.execPath,
          [made.path(format, "first.js"), first],
          { encoding: "utf8" },
        );
        // Album's default sort is by its artist's name.
        expect([first, stderr, stdout]).toEqual([
          first,
          "",
          expect.stringContaining("tbl_artist"),
        ]);
      }
    }

    const { outputFiles } = buildSync({
      entryPoints: ["index.ts", "track.client.ts"].map((name) =>
        made.path("generated", name),
      ),
      bundle: true,
      format: "esm",
      write: false,
      outdir: "out",
    });
    for (const { text } of outputFiles) {
      expect(text).toContain("/reviews");
      expect(text).not.toMatch(
        /tbl_|album_id|track_id|royaltyRate|tenantId|trackId|\/fee/,
      );
    }
  },
  MINUTES,
);

test(
  "a run for one resource leaves a folder that compiles, as relations come and go",
  async () => {
    const plain = {
      "schemas/a.json": record(),
      "schemas/b.json": record(),
      "schemas/c.json": record(),
    };
    const made = project(plain);
    await generateIn(made);
    const b = { $ref: "b.json", "x-ordery": { relation: { from: "/bId" } } };
    for (const a of [record({ bId: { type: "integer" }, b }), record()]) {
      made.write({ "schemas/a.json": a });
      await generateIn(made, { resource: ["A"] });
      expect(made.has("generated/c.db.ts")).toBe(true);
      expect(compile(made)).toBe("");
    }
  },
  MINUTES,
);

/** Each has two relations to one and two to many, in circles. */
function circles(count) {
  const file = (at) => `item${(at + count) % count}.json`;
  const one = (at, from) => ({
    $ref: file(at),
    "x-ordery": { relation: { from } },
  });
  const many = (at, to) => ({
    type: "array",
    items: { $ref: file(at) },
    "x-ordery": { relation: { to } },
  });
  const schemas = Array.from({ length: count }, (_, at) => [
    `schemas/${file(at)}`,
    record(
      {
        name: { type: "string" },
        secret: { type: "string", writeOnly: true },
        nextId: { type: "integer" },
        farId: { type: "integer" },
        next: one(at + 1, "/nextId"),
        far: one(at + 7, "/farId"),
        earlier: many(at - 1, "/nextId"),
        distant: many(at - 7, "/farId"),
      },
      { "x-ordery": { include: ["next", "next.far", "earlier"] } },
    ),
  ]);
  return project(Object.fromEntries(schemas));
}

test(
  "the output grows in line with the number of resources, and compiles",
  async () => {
    const bytesEach = [];
    for (const count of [20, 200]) {
      const made = circles(count);
      await generateIn(made, { db: ["postgres"] });
      const own = Object.entries(made.files("generated")).filter(
        ([name]) => !name.startsWith("runtime/"),
      );
      bytesEach.push(
        own.reduce((sum, [, text]) => sum + text.length, 0) / count,
      );
      if (count === 200) expect(compile(made)).toBe("");
    }
    // Longer numbers make longer names.
    expect(bytesEach[1] / bytesEach[0]).toBeLessThan(1.05);
  },
  MINUTES,
);
